import { BatchStoppedError, type ClientOptions, HttpError, ServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { type CsvOptions, csv, type Format } from "@aerogram/text";
import * as z from "zod";
import { hyphenated, SPELLING_OPTIONS } from "../common/csv-flags.js";
import { optionNamesToFlags } from "../common/errors.js";
import type { FileBatch, FileRow } from "./batches.js";
import { toCsvLines } from "./cells.js";

/** Why nothing more should be sent: a failure that no row caused. */
export interface FatalFailure {
  readonly reason: string;
  readonly line: number;
}

/** Sends the rows of a batch that have no error yet, and notes on each row that fails why it did. */
export type SendBatch = (batch: FileBatch) => Promise<FatalFailure | undefined>;

export function createBatchSender(
  url: string,
  name: string,
  options: ClientOptions,
  csvOptions: CsvOptions,
): SendBatch {
  const Send = message(name, { request: z.unknown() });
  // Not the exact profile: the service knows the types, so it is the one to read `1,5` and `31.12.2024`.
  const parameters = SPELLING_OPTIONS.flatMap((option) =>
    csvOptions[option] === undefined ? [] : `${hyphenated(option)}="${csvOptions[option]}"`,
  );
  const contentType = ["text/csv; charset=utf-8", ...parameters].join("; ");
  const statuses = new Set<number>();
  let current: FileBatch;

  const format: Format = {
    ...csv,
    codec: (schema, codecOptions) => ({
      decode: (input) => csv.codec(schema, codecOptions).decode(input),
      encode(rows) {
        const lines = ([rows].flat() as FileRow[]).map(({ cells }) => cells);
        return Buffer.from(toCsvLines([current.headings, ...lines], detectableSeparator(current)));
      },
    }),
  };
  const client = new ServiceClient(url, {
    ...options,
    format,
    onRequest: ({ headers }) =>
      Object.assign(headers, { "content-type": contentType + decimalParameterOf(current, contentType) }),
    onResponse: ({ status }) => statuses.add(status),
  });

  /** The errors of single rows come inside a 207, or name their item. */
  const isRowError = (error: unknown): boolean =>
    error instanceof BatchStoppedError ||
    (error instanceof HttpError && (!statuses.has(error.status) || error.batch !== undefined || error.status === 413));

  return async (batch) => {
    current = batch;
    statuses.clear();
    const rows = batch.rows.filter(({ error }) => error === undefined);
    const outcomes = await client.sendAllSettled(
      rows.map((row) => Send(row)),
      { maxSize: Infinity },
    );
    let stop: FatalFailure | undefined;
    outcomes.forEach((outcome, index) => {
      if (outcome.status === "fulfilled") return;
      const [row, error] = [rows[index] as FileRow, outcome.reason as Error];
      row.error = reasonOf(error);
      if (!isRowError(error)) stop ??= { reason: row.error, line: row.line };
    });
    return stop;
  };
}

/** Beside a text such as `0,15`, a host would take the `1.234` of a workbook's number for thousands. */
function decimalParameterOf({ isTyped, rows }: FileBatch, contentType: string): string {
  const isInDoubt = (cell: string | null): boolean => /^-?[1-9]\d{0,2}\.\d{3}$/.test(cell ?? "");
  const isNeeded = isTyped && !contentType.includes("decimal=") && rows.some(({ cells }) => cells.some(isInDoubt));
  return isNeeded ? '; decimal="."' : "";
}

/** A host detects only the usual ones. A comma cannot stand in for another, since beside it `1.234` is never in doubt. */
function detectableSeparator({ separator }: FileBatch): string {
  return /^[,;\t|]$/.test(separator) ? separator : ";";
}

function reasonOf(error: Error): string {
  if (error instanceof BatchStoppedError) return error.message;
  if (!(error instanceof HttpError)) {
    const unsent = /\b(ECONNREFUSED|ENOTFOUND|EAI_AGAIN)\b/.test(error.message);
    return `${unsent ? "Not sent" : "No answer, so this may or may not have run"}: ${error.message}`;
  }
  const details = error.errors
    .map(({ fieldName, message }) => (message.includes(fieldName) ? message : `${fieldName}: ${message}`))
    .join("; ");
  return optionNamesToFlags(`${error.status} ${details || error.message}`);
}

import { type ClientOptions, getJsonFromUrl, type ResponseHead, ServiceClient } from "@aerogram/client";
import { IDEMPOTENCY_EXPIRES_HEADER, IDEMPOTENCY_PATH, message } from "@aerogram/contract";
import { csv, type Format } from "@aerogram/text";
import * as z from "zod";
import { hyphenated } from "../common/csv-flags.js";
import { answerOf, type FailedAnswer } from "./answers.js";
import { toCsvLines } from "./cells.js";
import type { FileBatch, FileRow, SpellingValues } from "./rows.js";
import type { FileSpelling } from "./spelling.js";

const PROBE_TIMEOUT_MS = 5000;

/** Sends rows to one message of a service, once and as text. */
export class RowSender {
  /** For how long the host keeps keys: 0 if it has no ledger, and undefined until it has shown which. */
  keepsKeysMs: number | undefined;
  readonly #client: ServiceClient;
  readonly #message;
  #current: FileBatch | undefined;

  constructor(
    url: string,
    name: string,
    private readonly options: ClientOptions,
    private readonly spelling: FileSpelling,
  ) {
    const format: Format = {
      ...csv,
      codec: (schema, codecOptions) => ({
        decode: (input) => csv.codec(schema, codecOptions).decode(input),
        encode: (rows) => encodeRows(this.#current as FileBatch, [rows].flat() as FileRow[]),
      }),
    };
    this.#message = message(name, { request: z.unknown() });
    this.#client = new ServiceClient(url, { ...options, format, retry: 0 });
  }

  /** Returns what became of each row. The same rows always make the same bytes, as a ledger needs. */
  async send(batch: FileBatch, key: string, signal: AbortSignal): Promise<(FailedAnswer | undefined)[]> {
    const { spelling, refused } = this.spelling.ofRequest(batch);
    const statuses = new Set<number>();
    const calls = batch.rows.filter((row) => !refused.has(row)).map((row) => this.#message(row));
    this.#current = batch;
    const outcomes = await this.#client
      .sendAllSettled(calls, {
        maxSize: Infinity,
        idempotencyKey: key,
        signal,
        onRequest: ({ headers }) => Object.assign(headers, { "content-type": contentTypeOf(spelling) }),
        onResponse: (response) => {
          statuses.add(response.status);
          this.#learnFrom(response, response.status < 300);
        },
      })
      .catch((reason: unknown) => calls.map(() => ({ status: "rejected" as const, reason })));

    let next = 0;
    return batch.rows.map((row) => {
      const reason = refused.get(row);
      if (reason) return { fate: "rejected", reason, isFinal: true };
      const outcome = outcomes[next++];
      return outcome?.status === "rejected" ? answerOf(outcome.reason as Error, statuses) : undefined;
    });
  }

  /** Asks whether the host has a ledger, which risks no row. Returns why it cannot be reached, if it cannot. */
  async probe(signal: AbortSignal): Promise<string | undefined> {
    let isReached = false;
    const onResponse = (response: ResponseHead): void => {
      const { status, headers } = response;
      isReached = !!headers.get(IDEMPOTENCY_EXPIRES_HEADER) || (status <= 501 && status !== 408 && status !== 429);
      this.#learnFrom(response, isReached);
    };
    const options = { ...this.options, retry: 0, timeoutMs: PROBE_TIMEOUT_MS, signal, onResponse };
    const failure = await getJsonFromUrl(this.#client.baseUrl + IDEMPOTENCY_PATH, options).then(
      () => undefined,
      (error: Error) => error.message,
    );
    return isReached ? undefined : failure;
  }

  /** A proxy's own answer lacks the header, whatever is behind it. */
  #learnFrom({ headers }: ResponseHead, isFromHost: boolean): void {
    const seconds = Number(headers.get(IDEMPOTENCY_EXPIRES_HEADER));
    if (seconds > 0 || isFromHost) this.keepsKeysMs = seconds * 1000 || 0;
  }
}

function encodeRows({ headings, separator }: FileBatch, rows: readonly FileRow[]): Uint8Array {
  // A host detects only the usual ones. A comma cannot stand in for another, since beside it `1.234` is seldom in doubt.
  const detectable = /^[,;\t|]$/.test(separator) ? separator : ";";
  return new TextEncoder().encode(toCsvLines([headings, ...rows.map(({ cells }) => cells)], detectable));
}

/** Not the exact profile: the service knows the types, so it is the one to read `1,5` and `31.12.2024`. */
function contentTypeOf(spelling: SpellingValues): string {
  const parameters = Object.entries(spelling).map(([option, value]) => `${hyphenated(option)}="${value}"`);
  return ["text/csv; charset=utf-8", ...parameters].join("; ");
}

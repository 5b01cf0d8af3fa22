import { IDEMPOTENCY_EXPIRES_HEADER, IDEMPOTENCY_PATH, message } from "@aerogram/contract";
import { csv } from "@aerogram/text";
import * as z from "zod/mini";
import type { ServiceClient } from "../client.js";
import { isCallError } from "../errors/call-errors.js";
import { showsLedger } from "../http/idempotency.js";
import type { Sendable } from "../types/sendable.js";
import type { ResponseHead } from "../types/transport.js";
import { ConfiguredFormat } from "../wire/format.js";
import type { RequestTarget } from "../wire/target.js";
import { answerOf, type FailedAnswer } from "./answers.js";
import { encodeCsvLines } from "./cells.js";
import { parameterNameOf } from "./options.js";
import type { FileBatch, FileRow, SpellingValues } from "./rows.js";
import type { FileSpelling } from "./spelling.js";

const PROBE_TIMEOUT_MS = 5000;
/** How long an aborted import waits for the answer that is due, so that its rows are not left in doubt. */
const GRACE_MS = 3000;

/** No row fits it, so none can leave in any format but that of its file. */
const NoOtherFormat = z.boolean();
const AskForLedger = message("AskForLedger", { route: `GET ${IDEMPOTENCY_PATH}` });

/** Sends rows to one message of a service, once and as text. */
export class RowSender {
  /** For how long the host keeps keys: 0 if it has no ledger, and undefined until it has shown which. */
  keepsKeysMs: number | undefined;
  /** One message serves all requests, since each new one would have the engine optimise the client again. */
  readonly #callOf: (row: FileRow) => Sendable;
  /** That of the request in progress. */
  #format!: ConfiguredFormat;

  constructor(
    private readonly client: ServiceClient,
    name: string,
    private readonly spelling: FileSpelling,
  ) {
    const batchTarget = (usual: RequestTarget): RequestTarget => {
      if (usual.server) throw new TypeError("importFile needs a client without the option server");
      return { ...usual, format: this.#format };
    };
    this.#callOf = Object.assign(message(name, { request: NoOtherFormat as z.ZodMiniType }), { batchTarget });
  }

  /** Returns what became of each row. The same rows always make the same bytes, as a ledger needs. */
  async send(batch: FileBatch, key: string, signal: AbortSignal): Promise<(FailedAnswer | undefined)[]> {
    const { spelling, refused } = this.spelling.ofRequest(batch);
    const statuses = new Set<number>();
    this.#format = formatOf(batch, spelling);
    const due = batch.rows.filter((row) => !refused.has(row));
    const onResponse = (response: ResponseHead): void => {
      statuses.add(response.status);
      this.#learnFrom(response, response.status < 300);
    };
    const options = { maxSize: Infinity, retry: 0, idempotencyKey: key, onResponse };
    const outcomes = await withGrace(signal, (later) =>
      this.client.sendAllSettled(this.#callsOf(due), { ...options, signal: later }),
    ).catch((reason: unknown) => {
      if (!isCallError(reason)) throw reason;
      return due.map(() => ({ status: "rejected" as const, reason }));
    });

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
      const { status } = response;
      isReached = showsLedger(response) || (status <= 501 && status !== 408 && status !== 429);
      this.#learnFrom(response, isReached);
    };
    const options = { idempotencyKey: false, retry: 0, timeoutMs: PROBE_TIMEOUT_MS, signal, onResponse };
    const failure = await this.client.send(AskForLedger(), options).then(
      () => undefined,
      (error: Error) => error.message,
    );
    return isReached ? undefined : failure;
  }

  /** One at a time, so that V8 never finds a whole batch of them alive. `FileRow` says why. */
  *#callsOf(rows: readonly FileRow[]): Iterable<Sendable> {
    for (const row of rows) yield this.#callOf(row);
  }

  /** A proxy's own answer lacks the header, whatever is behind it. */
  #learnFrom({ headers }: ResponseHead, isFromHost: boolean): void {
    const seconds = Number(headers.get(IDEMPOTENCY_EXPIRES_HEADER));
    if (seconds > 0 || isFromHost) this.keepsKeysMs = seconds * 1000 || 0;
  }
}

async function withGrace<Result>(signal: AbortSignal, work: (later: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const startTimer = (): void => void (timer = setTimeout(() => controller.abort(), GRACE_MS));
  if (signal.aborted) startTimer();
  signal.addEventListener("abort", startTimer);
  try {
    return await work(controller.signal);
  } finally {
    signal.removeEventListener("abort", startTimer);
    clearTimeout(timer);
  }
}

/** Writes the cells of rows under their file's headings, and reads answers as any CSV client does. */
function formatOf(batch: FileBatch, spelling: SpellingValues): ConfiguredFormat {
  const format = new ConfiguredFormat({
    ...csv,
    codec: (schema, options) => ({
      decode: (input) => csv.codec(schema, options).decode(input),
      encode: (rows) => encodeRows(batch, (Array.isArray(rows) ? rows : [rows]) as FileRow[]),
    }),
  });
  return Object.assign(format, { contentType: contentTypeOf(spelling) });
}

function encodeRows({ headings, separator }: FileBatch, rows: readonly FileRow[]): Uint8Array {
  // A host detects only the usual ones. A comma cannot stand in for another, since beside it `1.234` is seldom in doubt.
  const detectable = /^[,;\t|]$/.test(separator) ? separator : ";";
  return encodeCsvLines([headings, ...rows.map(({ cells }) => cells)], detectable);
}

/** Not the exact profile: the service knows the types, so it is the one to read `1,5` and `31.12.2024`. */
function contentTypeOf(spelling: SpellingValues): string {
  const parameters = Object.entries(spelling).map(([option, value]) => `${parameterNameOf(option)}="${value}"`);
  return ["text/csv; charset=utf-8", ...parameters].join("; ");
}

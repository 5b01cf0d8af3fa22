import { BATCH_COMPLETED_HEADER, BATCH_INDEX_KEY, type MessageInfo } from "@aerogram/contract";
import type { Channel } from "../call/caller.js";
import { HttpError } from "../errors/call-errors.js";
import type { Attempt, Exchange } from "../http/sender.js";
import type { HttpRequest } from "../types/transport.js";
import type { BatchLimits } from "../types/options.js";
import { successful } from "../wire/response-errors.js";
import type { Target } from "../wire/request.js";

/** What the HTTP requests of one batch have in common. */
export interface Batch {
  readonly channel: Channel;
  readonly message: MessageInfo;
  readonly target: Target;
  readonly attempt: Attempt;
  readonly maxBytes: number;
}

/** A successful answer to a batch. */
export interface Answer {
  readonly exchange: Exchange;
  readonly body: Uint8Array;
}

export function limitsOf({ maxSize = 1000, maxBytes = 1_000_000 }: BatchLimits): Required<BatchLimits> {
  if (!(maxSize >= 1 && maxBytes >= 1)) throw new RangeError("A batch's maxSize and maxBytes must be at least 1");
  return { maxSize, maxBytes };
}

export function exchangeBatch(batch: Batch, request: HttpRequest, signal: AbortSignal): Promise<Answer> {
  const { channel, message, target, attempt } = batch;
  const read = async (exchange: Exchange) => {
    await successful(exchange, target.dialect, message.errorCodes).catch(rethrowWithStop);
    return { exchange, body: await exchange.bytes() };
  };
  return channel.connection.send(request, attempt, signal, read);
}

/** Whether the server refused the batch for its size, before running any of it. */
export function isTooLarge(error: unknown): boolean {
  return error instanceof HttpError && error.status === 413 && !error.batch;
}

/** How many parts a request must be cut into to keep within the limit. */
export function partsNeeded({ maxBytes }: Batch, { body }: HttpRequest): number {
  return Math.ceil((body as Uint8Array).length / maxBytes);
}

export function split<T>(items: readonly T[], parts: number): T[][] {
  const size = Math.ceil(items.length / parts);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, part) =>
    items.slice(part * size, (part + 1) * size),
  );
}

function rethrowWithStop(error: HttpError): never {
  const completed = countIn(error.headers.get(BATCH_COMPLETED_HEADER));
  const index = countIn(error.meta?.[BATCH_INDEX_KEY]) ?? completed;
  if (index !== undefined) error.batch = { index, completed: completed ?? 0 };
  throw error;
}

function countIn(text: string | null | undefined): number | undefined {
  return text && /^\d+$/.test(text) ? Number(text) : undefined;
}

// Batches that the caller asks for. They are sent a part at a time, so a source of any length needs little memory.
import type { RowSource } from "@aerogram/text";
import type { Caller } from "../call/caller.js";
import { HttpError, isPredefinedRouteOff } from "../errors/call-errors.js";
import { abortError, withDeadline } from "../http/deadline.js";
import { withRetries } from "../http/retry.js";
import type { BatchOptions } from "../types/options.js";
import type { Sendable } from "../types/sendable.js";
import type { OutgoingRequest } from "../types/transport.js";
import { CallTable, FailedCall } from "./call-table.js";
import { skipCalls } from "./context.js";
import { needsHalving, partsNeeded, splitEvenly } from "./limits.js";
import { type BatchPart, prefetchParts, splitIntoParts } from "./parts.js";
import { canBatch, sendBatchRequest, encodeBatch } from "./send.js";
import { settleAll, settleOneByOne } from "./settle.js";

/** It has no `request` if its calls cannot go into one. */
type WrittenPart = BatchPart & { readonly request?: OutgoingRequest | undefined };

/** Yields the responses, a part at a time, until the first error. */
export async function* sendInParts(
  caller: Caller,
  source: RowSource<Sendable>,
  options: BatchOptions,
  oneWay: boolean,
  nextTask: (task: () => void) => void,
): AsyncGenerator<unknown[]> {
  // An array is validated as a whole before any of it runs, and may be one transaction. Only its sender may split it.
  const inOneRequest = Array.isArray(source) && options.maxSize === undefined && options.maxBytes === undefined;
  const limits = inOneRequest ? { maxSize: Infinity, maxBytes: Infinity } : {};
  const parts = (isAbandoned: () => boolean) =>
    splitIntoParts(caller, source, { ...options, ...limits }, oneWay, isAbandoned);
  let completed = 0;
  try {
    for await (const part of prefetchParts(parts, writePart, nextTask)) {
      for await (const responses of sendInOrder(part, !inOneRequest)) {
        completed += responses.length;
        options.onProgress?.({ completed, failed: 0 });
        yield responses;
      }
    }
  } catch (error) {
    throw withBatchStop(error, completed);
  }
}

/** Yields the outcomes, a part at a time. */
export async function* settleInParts(
  caller: Caller,
  source: RowSource<Sendable>,
  options: BatchOptions,
  nextTask: (task: () => void) => void,
): AsyncGenerator<PromiseSettledResult<unknown>[]> {
  const parts = (isAbandoned: () => boolean) => splitIntoParts(caller, source, options, false, isAbandoned);
  let completed = 0;
  let failed = 0;
  try {
    for await (const { batch: placed, requests, request } of prefetchParts(parts, tryWritePart, nextTask)) {
      const table = new CallTable();
      const calls = requests.map((each) => table.add(each));
      const batch = { ...skipCalls(placed, -placed.keys.unwritten), table };
      if (canBatch(batch, requests)) await settleAll(batch, calls, request);
      else await settleOneByOne(batch, calls);
      if (options.signal?.aborted) throw abortError(options.signal);
      const outcomes = table.outcomes();
      failed += outcomes.filter((outcome) => outcome.status === "rejected").length;
      completed += calls.length;
      options.onProgress?.({ completed, failed });
      yield outcomes;
    }
  } catch (error) {
    throw withBatchStop(error, completed);
  }
}

/** Notes on any error, one of the source's too, how far the batch came. `completed` counts the parts before it. */
function withBatchStop(error: unknown, completed: number): unknown {
  const own = error instanceof HttpError ? error.batch : undefined;
  const batch = { index: own && completed + own.index!, completed: completed + (own?.completed ?? 0) };
  if (error instanceof Error) Reflect.set(error, "batch", batch);
  return error;
}

function writePart({ batch, requests }: BatchPart, settle?: boolean): WrittenPart {
  return { batch, requests, request: canBatch(batch, requests) ? encodeBatch(batch, requests, settle) : undefined };
}

/** Writes a part that settles. If that fails, the calls at fault are sorted out when the part is due. */
function tryWritePart(part: BatchPart): WrittenPart {
  try {
    return writePart(part, true);
  } catch {
    return part;
  }
}

async function* sendInOrder({ batch, requests, request }: WrittenPart, maySplit: boolean): AsyncGenerator<unknown[]> {
  if (!request) return yield* sendOneByOne({ batch, requests });
  let parts = partsNeeded(request, batch.maxBytes);
  if (parts <= 1 || requests.length === 1) {
    try {
      const { caller, message, settings } = batch;
      const responses = await withDeadline(settings, message.name, (deadline) =>
        withRetries(caller.credentials, settings, deadline, (current) =>
          sendBatchRequest(batch, request, requests.length, current, deadline.signal),
        ),
      );
      const failure = responses.find((response) => response instanceof FailedCall);
      if (failure) throw failure.error;
      return yield responses;
    } catch (error) {
      if (isPredefinedRouteOff(error)) return yield* sendOneByOne({ batch, requests });
      if (!maySplit || requests.length === 1 || !needsHalving(error)) throw error;
      parts = 2;
    }
  }
  for (const part of splitEvenly(requests, parts)) {
    yield* sendInOrder(writePart({ batch, requests: part }), maySplit);
    batch = skipCalls(batch, part.length);
  }
}

async function* sendOneByOne({ batch, requests }: BatchPart): AsyncGenerator<unknown[]> {
  const { caller, message, target } = batch;
  try {
    for (const [index, request] of requests.entries())
      yield [await caller.call({ message, request }, skipCalls(batch, index).settings, message.method, target.oneWay)];
  } catch (error) {
    // Counted from this call, since those before it have been yielded.
    if (error instanceof HttpError) error.batch = { index: 0, completed: 0 };
    throw error;
  }
}

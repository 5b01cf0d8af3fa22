// Batches in which each call has its own outcome: those of `autoBatch`, `sendAllSettled` and `sendEach`.
import { BatchStoppedError, HttpError } from "../errors/call-errors.js";
import { type Deadline, withDeadline } from "../http/deadline.js";
import { breaksKeys, isKeyError, showsLedger } from "../http/idempotency.js";
import { canRetry, PartialFailure, withRetries } from "../http/retry.js";
import type { OutgoingRequest } from "../types/transport.js";
import { type CallTable, FailedCall } from "./call-table.js";
import { type BatchContext, skipCalls } from "./context.js";
import { needsHalving, partsNeeded, splitEvenly } from "./limits.js";
import { canBatch, sendBatchRequest, encodeBatch } from "./send.js";

/** A batch with the table of its calls. The functions here know a call by its index in that. */
interface SettlingBatch extends BatchContext {
  readonly table: CallTable;
}

interface WrittenCalls {
  readonly calls: readonly number[];
  readonly request: OutgoingRequest;
}

/** Settles the calls that the coalescer gathered. A single one, and any that cannot be batched, are normal requests. */
export async function settleGroup(batch: SettlingBatch): Promise<void> {
  const calls = stillWaiting(batch, [...batch.table.requests.keys()]);
  try {
    await batch.caller.whenLoaded(batch.message, batch.settings);
    if (calls.length > 1 && canBatch(batch, requestsOf(batch, calls))) return await settleAll(batch, calls);
    await Promise.all(calls.map((call, index) => settleAlone(skipCalls(batch, index), call)));
  } catch (error) {
    batch.table.reject(calls, error);
  }
}

/** Settles every call as if it had been sent alone. It never rejects. `request` has the calls, if they are written. */
export async function settleAll(
  batch: SettlingBatch,
  calls: readonly number[],
  request?: OutgoingRequest,
): Promise<void> {
  try {
    await withDeadline(batch.settings, batch.message.name, (deadline) => settle(batch, calls, deadline, request));
  } catch (error) {
    if (breaksKeys(batch.settings, error)) batch.keys.error = error;
    batch.table.reject(calls, error);
  }
}

/** Sends the calls, then again those that are due a retry, until each has its outcome. It never rejects. */
async function settle(
  batch: SettlingBatch,
  calls: readonly number[],
  deadline: Deadline,
  request?: OutgoingRequest,
): Promise<void> {
  const { signal } = deadline;
  if (batch.keys.error) return batch.table.reject(calls, batch.keys.error);
  // Kept between attempts, so that a batch that failed as a whole is sent again byte for byte.
  let written: WrittenCalls | undefined = request && { calls, request };
  try {
    await withRetries(batch.caller.credentials, batch.settings, deadline, async (settings) => {
      batch = { ...batch, settings };
      written ??= writeCalls(batch, calls);
      if (!written) return;
      calls = written.calls;
      const parts = partsNeeded(written.request, batch.maxBytes);
      if (parts > 1 && calls.length > 1) return settleInTurn(batch, calls, parts, deadline);

      const responses = await sendBatchRequest(batch, written.request, calls.length, settings, signal);
      const retryable = deliverResponses(batch, calls, responses, deadline);
      if (!retryable.size) return;
      calls = [...retryable.keys()];
      written = undefined;
      throw new PartialFailure(retryable.values());
    });
  } catch (error) {
    if (signal.aborted) return;
    if (needsHalving(error) && calls.length > 1) return settleInTurn(batch, calls, 2, deadline);
    // ServiceStack has no batch route for a service that only takes GET.
    if (error instanceof HttpError && error.status === 405 && !error.batch) {
      await settleOneByOne({ ...batch, settings: { ...batch.settings, signal } }, calls);
    } else {
      if (breaksKeys(batch.settings, error)) batch.keys.error = error;
      calls.forEach((call, index) => settleAfterBatchError(batch, call, index, error));
    }
  }
}

/** Writes the calls that are still waiting, if there are any. One that cannot be written is rejected and left out. */
function writeCalls(batch: SettlingBatch, all: readonly number[]): WrittenCalls | undefined {
  const calls = stillWaiting(batch, all);
  if (!calls.length) return undefined;
  try {
    return { calls, request: encodeBatch(batch, requestsOf(batch, calls), true) };
  } catch (error) {
    const writable = calls.filter((call) => isWritable(batch, call));
    if (writable.length === calls.length) throw error;
    return writeCalls(batch, writable);
  }
}

function stillWaiting({ table }: SettlingBatch, calls: readonly number[]): number[] {
  return calls.filter((call) => table.isWaiting(call));
}

function requestsOf({ table }: SettlingBatch, calls: readonly number[]): unknown[] {
  return calls.map((call) => table.requests[call]);
}

/** Gives each call its response or error. Returns the calls that are due a retry instead, with their errors. */
function deliverResponses(
  { caller, settings, table }: SettlingBatch,
  calls: readonly number[],
  responses: readonly unknown[],
  deadline: Deadline,
): Map<number, unknown> {
  const retryable = new Map<number, unknown>();
  // A call that is sent again gets a new key, so its old one protects nothing unless it has not begun.
  const isDue = (error: unknown) =>
    canRetry(
      caller.credentials,
      isPutOff(error) ? settings : { ...settings, confirmLedger: undefined },
      deadline,
      error,
    );
  calls.forEach((call, index) => {
    const response = responses[index];
    if (response instanceof FailedCall && isDue(response.error)) retryable.set(call, response.error);
    else table.resolve(call, response);
  });
  return retryable;
}

/** To a ledger, `Retry-After` means that the call has not begun. */
function isPutOff(error: unknown): boolean {
  return error instanceof HttpError && showsLedger(error) && !!error.headers.get("retry-after");
}

/** Splits the calls into parts, and settles one part after the other. */
async function settleInTurn(
  batch: SettlingBatch,
  calls: readonly number[],
  parts: number,
  deadline: Deadline,
): Promise<void> {
  let taken = 0;
  for (const part of splitEvenly(calls, parts)) {
    await settle(skipCalls(batch, taken), part, deadline);
    taken += part.length;
  }
}

export async function settleOneByOne(batch: SettlingBatch, calls: readonly number[]): Promise<void> {
  for (const [index, call] of calls.entries()) await settleAlone(skipCalls(batch, index), call);
}

/** Sends a call by its own route, where it can have headers and cookies of its own. */
async function settleAlone({ caller, message, settings, keys, table }: SettlingBatch, call: number): Promise<void> {
  if (!table.isWaiting(call)) return;
  if (keys.error) return table.reject([call], keys.error);
  try {
    table.resolve(call, await caller.call({ message, request: table.requests[call] }, settings, message.method));
  } catch (error) {
    if (isKeyError(error, "Reused")) keys.error = error;
    table.reject([call], error);
  }
}

/** Rejects a call whose request would keep the others from being sent. */
function isWritable(batch: SettlingBatch, call: number): boolean {
  try {
    encodeBatch(batch, requestsOf(batch, [call]));
    return true;
  } catch (error) {
    batch.keys.unwritten++;
    batch.table.reject([call], error);
    return false;
  }
}

/** Tells a call what became of it when the whole batch ended in one error. */
function settleAfterBatchError({ message, table }: SettlingBatch, call: number, index: number, error: unknown): void {
  if (!(error instanceof HttpError) || !error.batch || error.batch.index === index) return table.reject([call], error);
  const ran = index < error.batch.completed;
  if (ran && !message.response) table.resolve(call, undefined);
  else table.reject([call], new BatchStoppedError(ran, error));
}

// Batches in which each call has its own outcome: those of `autoBatch`, `sendAllSettled` and `sendEach`.
import { BATCH_MODE_HEADER } from "@aerogram/contract";
import { BatchStoppedError, HttpError } from "../errors/call-errors.js";
import { withDeadline } from "../http/deadline.js";
import { canRetry, prepareRetry, withRetries } from "../http/retry.js";
import type { HttpRequest } from "../types/transport.js";
import { writeBatchRequest } from "../wire/request.js";
import type { PendingCall } from "./coalescer.js";
import type { BatchContext } from "./context.js";
import { isTooLarge, partsNeeded, splitEvenly } from "./limits.js";
import { FailedCall } from "./responses.js";
import { sendBatchRequest } from "./send.js";

/** Settles the calls that the coalescer gathered. If there is only one, it is sent as a normal request. */
export function settleGroup(batch: BatchContext, calls: readonly PendingCall[]): Promise<void> {
  return calls.length === 1 ? settleAlone(batch, calls[0]!) : settleAll(batch, calls);
}

/** Settles every call as if it had been sent alone. It never rejects. */
export async function settleAll(batch: BatchContext, calls: readonly PendingCall[]): Promise<void> {
  try {
    await withDeadline(batch.settings, batch.message.name, (signal) => settle(batch, calls, signal));
  } catch (error) {
    for (const call of calls) call.reject(error);
  }
}

/** Sends a call by its own route, where it can have headers and cookies of its own. */
async function settleAlone({ caller, message, settings }: BatchContext, call: PendingCall): Promise<void> {
  if (call.aborted) return;
  await caller.call({ message, request: call.request }, settings, message.method).then(call.resolve, call.reject);
}

async function settle(batch: BatchContext, all: readonly PendingCall[], signal: AbortSignal): Promise<void> {
  const calls = all.filter((call) => !call.aborted);
  try {
    if (calls.length) await sendTogether(batch, calls, signal);
  } catch (error) {
    if (signal.aborted) return;
    if (isTooLarge(error) && calls.length > 1) return settleEachPart(batch, splitEvenly(calls, 2), signal);
    // ServiceStack has no batch route for a service that only takes GET.
    if (error instanceof HttpError && error.status === 405 && !error.batch) {
      for (const call of calls) await settleAlone({ ...batch, settings: { ...batch.settings, signal } }, call);
    } else {
      calls.forEach((call, index) => settleAfterBatchError(batch, call, index, error));
    }
  }
}

async function sendTogether(batch: BatchContext, calls: readonly PendingCall[], signal: AbortSignal): Promise<void> {
  const { caller, message, target, settings } = batch;
  const requests = calls.map((call) => call.request);
  let request: HttpRequest;
  try {
    request = writeBatchRequest(target, message, requests);
  } catch (error) {
    const writable = calls.filter((call) => isWritable(batch, call));
    if (writable.length === calls.length) throw error;
    return settle(batch, writable, signal);
  }
  const parts = partsNeeded(request, batch.maxBytes);
  if (parts > 1 && calls.length > 1) return settleEachPart(batch, splitEvenly(calls, parts), signal);

  request.headers[BATCH_MODE_HEADER.toLowerCase()] = "settle";
  const answers = await withRetries(caller.credentials, settings, signal, (current) =>
    sendBatchRequest(batch, request, calls.length, current, signal),
  );
  const again = new Map<PendingCall, unknown>();
  calls.forEach((call, index) => {
    const answer = answers[index];
    if (!(answer instanceof FailedCall)) call.resolve(answer);
    else if (canRetry(caller.credentials, settings, answer.error)) again.set(call, answer.error);
    else call.reject(answer.error);
  });
  if (!again.size) return;

  await prepareRetry(caller.credentials, settings, signal, [...again.values()]).then(
    (next) => settle({ ...batch, settings: next }, [...again.keys()], signal),
    (error: unknown) => again.forEach((_, call) => call.reject(error)),
  );
}

async function settleEachPart(
  batch: BatchContext,
  parts: readonly PendingCall[][],
  signal: AbortSignal,
): Promise<void> {
  for (const part of parts) await settle(batch, part, signal);
}

/** Rejects a call whose request would keep the others from being sent. */
function isWritable({ target, message }: BatchContext, call: PendingCall): boolean {
  try {
    writeBatchRequest(target, message, [call.request]);
    return true;
  } catch (error) {
    call.reject(error);
    return false;
  }
}

/** Tells a call what became of it when the whole batch ended in one error. */
function settleAfterBatchError({ message }: BatchContext, call: PendingCall, index: number, error: unknown): void {
  if (!(error instanceof HttpError) || !error.batch || error.batch.index === index) return call.reject(error);
  const ran = index < error.batch.completed;
  if (ran && !message.response) call.resolve(undefined);
  else call.reject(new BatchStoppedError(ran, error));
}

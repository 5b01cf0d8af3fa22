import { BATCH_MODE_HEADER } from "@aerogram/contract";
import { BatchStoppedError, HttpError } from "../errors/call-errors.js";
import { withDeadline } from "../http/deadline.js";
import type { HttpRequest } from "../types/transport.js";
import { writeBatch } from "../wire/request.js";
import { Failure, readAnswers } from "./responses.js";
import { type Batch, exchangeBatch, isTooLarge, partsNeeded, split } from "./send.js";

/** A call that waits for its own outcome. As with a promise, only the first that it is given counts. */
export interface Pending {
  readonly request: unknown;
  readonly resolve: (response: unknown) => void;
  readonly reject: (error: unknown) => void;
  /** Set once nobody waits for it any more. */
  aborted?: boolean;
}

/** Settles every call as if it had been sent alone. It never rejects. */
export async function settleAll(batch: Batch, calls: readonly Pending[]): Promise<void> {
  try {
    await withDeadline(batch.attempt, batch.message.name, (signal) => settle(batch, calls, signal));
  } catch (error) {
    for (const call of calls) call.reject(error);
  }
}

/** Sends a call by its own route, where it can have headers and cookies of its own. */
export async function settleAlone({ channel, message, attempt }: Batch, call: Pending): Promise<void> {
  if (call.aborted) return;
  await channel.call({ message, request: call.request }, attempt, message.method).then(call.resolve, call.reject);
}

async function settle(batch: Batch, all: readonly Pending[], signal: AbortSignal): Promise<void> {
  const calls = all.filter((call) => !call.aborted);
  try {
    if (calls.length) await sendTogether(batch, calls, signal);
  } catch (error) {
    if (signal.aborted) return;
    if (isTooLarge(error) && calls.length > 1) return inTurn(batch, split(calls, 2), signal);
    // ServiceStack has no batch route for a service that only takes GET.
    if (error instanceof HttpError && error.status === 405 && !error.batch) {
      for (const call of calls) await settleAlone({ ...batch, attempt: { ...batch.attempt, signal } }, call);
    } else {
      calls.forEach((call, index) => stop(batch, call, index, error));
    }
  }
}

async function sendTogether(batch: Batch, calls: readonly Pending[], signal: AbortSignal): Promise<void> {
  const { channel, message, target, attempt } = batch;
  const requests = calls.map((call) => call.request);
  let request: HttpRequest;
  try {
    request = writeBatch(target, message, requests);
  } catch (error) {
    const writable = calls.filter((call) => isWritable(batch, call));
    if (writable.length === calls.length) throw error;
    return settle(batch, writable, signal);
  }
  const parts = partsNeeded(batch, request);
  if (parts > 1 && calls.length > 1) return inTurn(batch, split(calls, parts), signal);

  request.headers[BATCH_MODE_HEADER.toLowerCase()] = "settle";
  const answers = readAnswers(batch, await exchangeBatch(batch, request, signal), calls.length);
  const again = new Map<Pending, unknown>();
  calls.forEach((call, index) => {
    const answer = answers[index];
    if (!(answer instanceof Failure)) call.resolve(answer);
    else if (channel.connection.canRecover(attempt, answer.error)) again.set(call, answer.error);
    else call.reject(answer.error);
  });
  if (!again.size) return;

  await channel.connection.recover(attempt, [...again.values()], signal).then(
    (next) => settle({ ...batch, attempt: next }, [...again.keys()], signal),
    (error: unknown) => again.forEach((_, call) => call.reject(error)),
  );
}

async function inTurn(batch: Batch, parts: readonly Pending[][], signal: AbortSignal): Promise<void> {
  for (const part of parts) await settle(batch, part, signal);
}

/** Rejects a call whose request would keep the others from being sent. */
function isWritable({ target, message }: Batch, call: Pending): boolean {
  try {
    writeBatch(target, message, [call.request]);
    return true;
  } catch (error) {
    call.reject(error);
    return false;
  }
}

/** Tells a call what became of it when the whole batch ended in one error. */
function stop({ message }: Batch, call: Pending, index: number, error: unknown): void {
  if (!(error instanceof HttpError) || !error.batch || error.batch.index === index) return call.reject(error);
  const ran = index < error.batch.completed;
  if (ran && !message.response) call.resolve(undefined);
  else call.reject(new BatchStoppedError(ran, error));
}

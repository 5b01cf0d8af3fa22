// Batches that the caller asks for. They are sent a part at a time, so a source of any length needs little memory.
import type { RowSource } from "@aerogram/text";
import type { Channel } from "../call/caller.js";
import { HttpError } from "../errors/call-errors.js";
import { abortError, withDeadline } from "../http/deadline.js";
import type { HttpRequest } from "../types/transport.js";
import type { BatchOptions } from "../types/options.js";
import type { Sendable } from "../wire/servicestack-dto.js";
import { writeBatch } from "../wire/request.js";
import { Failure, readAnswers } from "./responses.js";
import { exchangeBatch, isTooLarge, partsNeeded, split } from "./send.js";
import { mapAhead, type Part, partsOf } from "./parts.js";
import { type Pending, settleAll } from "./settle.js";

type Outcome = PromiseSettledResult<unknown>;
type WrittenPart = Part & { readonly request: HttpRequest };

/** The responses, a part at a time, until the first error. */
export async function* responsesOf(
  channel: Channel,
  source: RowSource<Sendable>,
  options: BatchOptions,
  oneWay: boolean,
): AsyncGenerator<unknown[]> {
  // An array is validated as a whole before any of it runs, and may be one transaction. Only its sender may cut it.
  const whole = Array.isArray(source) && options.maxSize === undefined && options.maxBytes === undefined;
  const limits = whole ? { maxSize: Infinity, maxBytes: Infinity } : {};
  const parts = (isLeft: () => boolean) => partsOf(channel, source, { ...options, ...limits }, oneWay, isLeft);
  let completed = 0;
  try {
    for await (const part of mapAhead(parts, written)) {
      for await (const responses of sendInOrder(part, !whole)) {
        completed += responses.length;
        options.onProgress?.({ completed, failed: 0 });
        yield responses;
      }
    }
  } catch (error) {
    if (error instanceof HttpError) {
      const { batch } = error;
      error.batch = { index: batch && completed + batch.index!, completed: completed + (batch?.completed ?? 0) };
    }
    throw error;
  }
}

/** The outcomes, a part at a time. */
export async function* outcomesOf(
  channel: Channel,
  source: RowSource<Sendable>,
  options: BatchOptions,
): AsyncGenerator<Outcome[]> {
  let completed = 0;
  let failed = 0;
  for await (const { batch, requests } of partsOf(channel, source, options, false)) {
    const outcomes: Outcome[] = [];
    const calls = requests.map(
      (request, index): Pending => ({
        request,
        resolve: (value) => (outcomes[index] ??= { status: "fulfilled", value }),
        reject: (reason) => (outcomes[index] ??= { status: "rejected", reason }),
      }),
    );
    await settleAll(batch, calls);
    if (options.signal?.aborted) throw abortError(options.signal);
    failed += outcomes.filter((outcome) => outcome.status === "rejected").length;
    completed += calls.length;
    options.onProgress?.({ completed, failed });
    yield outcomes;
  }
}

function written({ batch, requests }: Part): WrittenPart {
  return { batch, requests, request: writeBatch(batch.target, batch.message, requests) };
}

async function* sendInOrder({ batch, requests, request }: WrittenPart, mayCut: boolean): AsyncGenerator<unknown[]> {
  let parts = requests.length > 1 ? partsNeeded(batch, request) : 1;
  if (parts <= 1) {
    try {
      const answer = await withDeadline(batch.attempt, batch.message.name, (signal) =>
        exchangeBatch(batch, request, signal),
      );
      const responses = readAnswers(batch, answer, requests.length);
      const failure = responses.find((response) => response instanceof Failure);
      if (failure) throw failure.error;
      return yield responses;
    } catch (error) {
      if (!mayCut || requests.length === 1 || !isTooLarge(error)) throw error;
      parts = 2;
    }
  }
  for (const part of split(requests, parts)) yield* sendInOrder(written({ batch, requests: part }), mayCut);
}

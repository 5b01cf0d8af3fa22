// A source of calls, cut into the parts that one HTTP request each carries.
import type { RowSource } from "@aerogram/text";
import type { Caller } from "../call/caller.js";
import { toCall } from "../call/to-call.js";
import type { BatchOptions } from "../types/options.js";
import type { Sendable } from "../types/sendable.js";
import { type BatchContext, createBatchContext, skipCalls } from "./context.js";
import { resolveBatchLimits } from "./limits.js";

export interface BatchPart {
  readonly batch: BatchContext;
  readonly requests: readonly unknown[];
}

/** Stops reading the source once `isAbandoned` says that nobody waits for the next part. */
export async function* splitIntoParts(
  caller: Caller,
  source: RowSource<Sendable>,
  options: BatchOptions,
  oneWay: boolean,
  isAbandoned: () => boolean,
): AsyncGenerator<BatchPart> {
  const { maxSize, maxBytes } = resolveBatchLimits(options);
  let batch: BatchContext | undefined;
  const requests: unknown[] = [];
  let taken = 0;

  const addAndCheckFull = (sent: Sendable) => {
    const { message, request } = toCall(sent);
    batch ??= createBatchContext(caller, message, caller.resolveSettings(message, options), maxBytes, oneWay);
    if (message !== batch.message && message.name !== batch.message.name) {
      throw new TypeError(`A batch of ${batch.message.name} cannot hold a ${message.name}`);
    }
    return requests.push(request) >= maxSize;
  };
  const take = async (): Promise<BatchPart> => {
    await caller.whenLoaded(batch!.message, batch!.settings);
    const part = { batch: skipCalls(batch!, taken), requests: requests.splice(0) };
    taken += part.requests.length;
    return part;
  };

  // Awaiting each item of an array would cost more than writing it.
  if (Symbol.iterator in source) {
    for (const sent of source) if (addAndCheckFull(sent)) yield take();
  } else {
    for await (const sent of source) {
      if (isAbandoned()) return;
      if (addAndCheckFull(sent)) yield take();
    }
  }
  if (requests.length) yield take();
}

/** Takes and prepares each part while the one before is with the server. An error is thrown only when its part is due. */
export async function* prefetchParts<Part, Prepared>(
  open: (isAbandoned: () => boolean) => AsyncGenerator<Part>,
  prepare: (part: Part) => Prepared,
  nextTask: (task: () => void) => void,
): AsyncGenerator<Prepared> {
  let isAbandoned = false;
  const parts = open(() => isAbandoned);
  const take = async (): Promise<Prepared | undefined> => {
    const { done, value } = await parts.next();
    return done ? undefined : prepare(value);
  };
  try {
    for (let part = await take(); part !== undefined; ) {
      let next: Promise<Prepared | undefined> | undefined;
      // Two turns, since undici spends one on checking a kept connection before it writes this part.
      // Nothing waits for the timers, which a hidden tab delays.
      nextTask(() => nextTask(() => void (next ??= take()).catch(() => {})));
      yield part;
      part = await (next ??= take());
    }
  } finally {
    isAbandoned = true;
    // A source that is waiting closes only once it has its next call, which may be never.
    await Promise.race([parts.return(undefined).catch(() => {}), new Promise<void>(nextTask)]);
  }
}

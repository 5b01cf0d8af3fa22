// A source of calls, cut into the parts that one HTTP request each carries.
import type { MessageInfo } from "@aerogram/contract";
import type { RowSource } from "@aerogram/text";
import { soon } from "#platform";
import type { Channel } from "../call/caller.js";
import type { BatchOptions } from "../types/options.js";
import { type Sendable, toCall } from "../wire/servicestack-dto.js";
import { type Batch, limitsOf } from "./send.js";

export interface Part {
  readonly batch: Batch;
  readonly requests: readonly unknown[];
}

/** Takes no more of the source once `isLeft` says that nobody waits for the part. */
export async function* partsOf(
  channel: Channel,
  source: RowSource<Sendable>,
  options: BatchOptions,
  oneWay: boolean,
  isLeft?: () => boolean,
): AsyncGenerator<Part> {
  const { maxSize, maxBytes } = limitsOf(options);
  let batch: Batch | undefined;
  const requests: unknown[] = [];

  const begin = (message: MessageInfo): Batch => {
    const attempt = channel.begin(message, options);
    return { channel, message, attempt, target: channel.target(message, attempt, oneWay), maxBytes };
  };
  const isFullWith = (sent: Sendable) => {
    const { message, request } = toCall(sent);
    batch ??= begin(message);
    if (message !== batch.message && message.name !== batch.message.name) {
      throw new TypeError(`A batch of ${batch.message.name} cannot hold a ${message.name}`);
    }
    return requests.push(request) >= maxSize;
  };
  const take = (): Part => ({ batch: batch!, requests: requests.splice(0) });

  // Awaiting each item of an array would cost more than writing it.
  if (Symbol.iterator in source) {
    for (const sent of source) if (isFullWith(sent)) yield take();
  } else {
    for await (const sent of source) {
      if (isLeft?.()) return;
      if (isFullWith(sent)) yield take();
    }
  }
  if (requests.length) yield take();
}

/** Takes and prepares each part while the one before is with the server. A failure waits for its turn. */
export async function* mapAhead<Prepared>(
  open: (isLeft: () => boolean) => AsyncGenerator<Part>,
  prepare: (part: Part) => Prepared,
): AsyncGenerator<Prepared> {
  let isLeft = false;
  const parts = open(() => isLeft);
  const take = async (): Promise<Prepared | undefined> => {
    const { done, value } = await parts.next();
    return done ? undefined : prepare(value);
  };
  try {
    for (let part = await take(); part !== undefined; ) {
      let next: Promise<Prepared | undefined> | undefined;
      // Two turns, since undici spends one on checking a kept connection before it writes this part.
      // Nothing waits for the timers, which a hidden tab delays.
      soon(() => soon(() => void (next ??= take()).catch(() => {})));
      yield part;
      part = await (next ??= take());
    }
  } finally {
    isLeft = true;
    // A source that is waiting closes only once it has its next call, which may be never.
    await Promise.race([parts.return(undefined).catch(() => {}), new Promise<void>(soon)]);
  }
}

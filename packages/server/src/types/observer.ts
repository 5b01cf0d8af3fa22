// What telemetry sees of the pipeline. Unlike middleware, it also surrounds the calls that are refused.
import type { ServiceError } from "@aerogram/contract";
import type { Awaitable } from "./awaitable.js";
import type { Context, MessageContext } from "./context.js";
import type { HostResponse } from "./transport.js";

/** The outcomes of a batch, which are complete once its response has been written. */
export interface ObservedBatch {
  readonly results: readonly unknown[];
  readonly failures: ReadonlyMap<number, ServiceError>;
}

/** Surrounds the handling of one item of a batch. */
export type ItemObserver = (index: number, handle: () => Awaitable<void>) => Awaitable<void>;

/** Watches calls, and changes none of them. */
export interface Observer {
  /** Surrounds an HTTP request to a message, from before its first filter. */
  request(ctx: MessageContext, answer: () => Promise<HostResponse | undefined>): Promise<HostResponse | undefined>;
  inProcessCall(ctx: MessageContext, call: () => Promise<unknown>): Promise<unknown>;
  /** A batch has been read, and its handlers are next. If `isGroup`, one handler gets all its items at once. */
  batch(ctx: Context, batch: ObservedBatch, isGroup: boolean): ItemObserver | undefined;
  /** Sees what an HTTP request or an item of its batch has thrown, before the error filters. */
  thrown(ctx: Context, error: unknown): void;
}

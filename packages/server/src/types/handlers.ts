import type { MessageInfo, RequestOf, ServiceError } from "@aerogram/contract";
import type { Schema, Writable } from "@aerogram/text";
import type { Awaitable } from "./awaitable.js";
import type { Context, MessageContext } from "./context.js";

/** Rows that are produced as they are written. */
type Lazy<Row> = AsyncIterable<Row> | IterableIterator<Row>;

/** A list may be given lazily, as may the list that an object marks as its `rows`; bytes may be a stream. */
type Streamable<T> = T extends Uint8Array
  ? T | AsyncIterable<Uint8Array>
  : T extends readonly (infer Row)[]
    ? Readonly<T> | Lazy<Row>
    : T extends Date | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | Lazy<unknown>
      ? T
      : T extends object
        ? T | { [K in keyof T]: T[K] | (NonNullable<T[K]> extends readonly (infer Row)[] ? Lazy<Row> : never) }
        : T;

/** What a handler may return: the response, or a `Response` or `Blob` to be sent as it is. */
export type HandlerResult<M extends MessageInfo> = M["response"] extends Schema
  ? Streamable<Writable<M["response"]>> | Response | Blob
  : unknown;

/** Answers a message. `Added` is what the middleware of its scope puts on the context. */
export type Handler<M extends MessageInfo, Added = unknown> = (
  request: RequestOf<M>,
  ctx: MessageContext<M> & Added,
) => Awaitable<HandlerResult<M>>;

/** Answers a whole batch, with a response or a `ServiceError` for each request, in order. */
export type BatchHandler<M extends MessageInfo, Added = unknown> = (
  requests: RequestOf<M>[],
  ctx: MessageContext<M> & Added,
) => Awaitable<M["response"] extends Schema ? readonly (Writable<M["response"]> | ServiceError)[] : unknown>;

/** Options of `host.handleBatch`. */
export interface BatchHandlerOptions {
  /**
   * Promises that the handler leaves nothing behind when it throws, as a transaction does. When it refuses a settled
   * batch with a 4xx, the host then tries the halves in turn, so that only the items at fault fail.
   */
  atomic?: boolean;
}

/** Answers a route that is no message, such as a page. Returning nothing passes the request on. */
export type RouteHandler = (ctx: Context) => Awaitable<Response | undefined>;

/**
 * The filters of each stage, in the order in which the stages run. A filter refuses a call by throwing, and ends it
 * by returning a `Response`; what else it returns is ignored, except where noted.
 */
export interface Filters<M extends MessageInfo = MessageInfo> {
  /** Once for each HTTP request that the host owns, first of all. */
  receive: (ctx: Context) => unknown;
  /** Finds out who is calling, before the body is read. It runs once for all the items of a batch. */
  authenticate: (ctx: MessageContext<M>) => unknown;
  /** Decides whether they may, before the body is read. It runs once for all the items of a batch. */
  authorize: (ctx: MessageContext<M>) => unknown;
  /** Sees each validated request, and each item of a batch, before its handler. */
  request: (request: RequestOf<M>, ctx: MessageContext<M>) => unknown;
  /** Sees what each handler returned, unless that is raw. A result other than `undefined` takes its place. */
  response: (
    response: Exclude<HandlerResult<M>, Response | Blob>,
    ctx: MessageContext<M>,
  ) => Awaitable<HandlerResult<M> | void>;
  /** Sees whatever was thrown, before it is masked. A `ServiceError` that it returns or throws takes its place. */
  error: (error: unknown, ctx: Context) => unknown;
  /** Once for each HTTP response, errors included, just before its headers go. It cannot return a `Response`. */
  send: (ctx: Context) => unknown;
}

/** The name of a stage. */
export type Stage = keyof Filters;

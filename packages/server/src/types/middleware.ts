import type { MessageInfo } from "@aerogram/contract";
import type { Awaitable } from "./awaitable.js";
import type { MessageContext } from "./context.js";
import type { BatchHandler, BatchHandlerOptions, Handler } from "./handlers.js";
import type { CheckedHandler } from "./result-check.js";

/** The context that a middleware is given. */
export interface MiddlewareContext extends MessageContext {
  /** The validated request. Absent around the group of a batch that goes to `handleBatch`. */
  readonly request: unknown;
  /** The validated requests: those of such a group, or else the one. */
  readonly requests: readonly unknown[];
}

/** What `next` resolves to once the call is over. Returning it tells a scope the type of what was added. */
export interface CallOver<Added> {
  /** What was passed to `next`. */
  readonly added: Added;
}

/** Runs the rest of the call, with further fields on its context. It rejects if the call fails. */
export type Next = <Added extends object = object>(added?: Added) => Promise<CallOver<Added>>;

/** Surrounds a call. It adds `Added` to the context, and needs `Known` from the middleware before it. */
export type Middleware<Added extends object = object, Known extends object = object> = (
  ctx: MiddlewareContext & Known,
  next: Next,
) => Awaitable<CallOver<Added> | Response>;

/** Registers handlers that run inside some middleware, and whose context has what that adds. */
export interface HandlerScope<Known extends object> {
  /** A scope with one more middleware, inside the others. This one stays as it is. */
  with<Added extends object = object>(
    middleware: Middleware<Added, Known>,
  ): HandlerScope<Omit<Known, keyof Added> & Added>;
  /** Like the host's `handle`. */
  handle<M extends MessageInfo, Given = unknown>(
    message: M,
    handler: CheckedHandler<Given, Handler<M, Known>, M>,
  ): this;
  /** Like the host's `handleBatch`. The middleware surrounds the whole group. */
  handleBatch<M extends MessageInfo, Given = unknown>(
    message: M,
    handler: CheckedHandler<Given, BatchHandler<M, Known>, M, true>,
    options?: BatchHandlerOptions,
  ): this;
}

/** Any middleware, as the pipeline sees it. */
export type UntypedMiddleware = (ctx: MiddlewareContext, next: Next) => unknown;

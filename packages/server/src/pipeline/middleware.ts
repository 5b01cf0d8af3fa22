// Runs the middleware around a call, for every way into the host.
import { CallContext } from "../call/call-context.js";
import { isResponse } from "../call/raw-result.js";
import type { HostOperation } from "../registry/operation.js";
import { type Awaitable, attempt } from "../types/awaitable.js";
import type { MiddlewareContext, Next, UntypedMiddleware } from "../types/middleware.js";

/** The middleware around a handler of a message, outermost first. Mostly there is none. */
export function middlewareOf(
  handler: HostOperation["single" | "batch"],
  ctx: CallContext,
): readonly UntypedMiddleware[] | undefined {
  const { around } = ctx.exchange.host;
  const scoped = handler?.middleware ?? [];
  return around.length || scoped.length ? [...around, ...scoped] : undefined;
}

/** Resolves to the result of `call`, or the `Response` with which a middleware ended the call. */
export function runMiddleware<Result>(
  chain: readonly UntypedMiddleware[],
  ctx: CallContext,
  given: { readonly request: unknown } | { readonly requests: readonly unknown[] },
  call: () => Awaitable<Result>,
): Promise<Result | Response> {
  ctx.request = "request" in given ? given.request : undefined;
  ctx.requests = "request" in given ? [given.request] : given.requests;
  return runFrom(0, chain, ctx, call);
}

/** Every item of a batch comes here, so it makes no more promises than it must. */
function runFrom<Result>(
  index: number,
  chain: readonly UntypedMiddleware[],
  ctx: CallContext,
  call: () => Awaitable<Result>,
): Promise<Result | Response> {
  /** The rest of the call: a promise while it runs or if it has failed, and else its result. */
  let rest: Awaitable<Result | Response> | undefined;
  let hasCalledNext = false;
  let isOver = false;

  const next = (added?: object) => {
    const refusal = hasCalledNext ? "twice" : isOver ? "after it had ended" : undefined;
    if (refusal) return markHandled(Promise.reject(misuse(ctx, `called next ${refusal}`)));
    hasCalledNext = true;
    const running = attempt<Result | Response>(() => {
      if (added) CallContext.extend(ctx, added);
      return index + 1 < chain.length ? runFrom(index + 1, chain, ctx, call) : call();
    });
    rest = running;
    const over: Promise<object> = running.then(
      (result) => {
        rest = result;
        return { added };
      },
      (error: unknown) => {
        void markHandled(over);
        throw error;
      },
    );
    return over;
  };

  return attempt(() => chain[index]!(ctx as MiddlewareContext, next as Next)).then(
    (returned) => {
      isOver = true;
      if (isResponse(returned)) return returned;
      // A failure that the middleware has caught is still the call's, since there is no response.
      if (hasCalledNext) return rest as Awaitable<Result | Response>;
      if (ctx.redirection) return ctx.redirection;
      throw misuse(ctx, "must call next, throw or return a Response");
    },
    (error: unknown) => {
      isOver = true;
      throw error;
    },
  );
}

/** A middleware may never await `next`, and an unhandled rejection would end the process. */
function markHandled<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => {});
  return promise;
}

function misuse({ message }: CallContext, what: string): Error {
  return new Error(`A middleware of ${message?.name} ${what}`);
}

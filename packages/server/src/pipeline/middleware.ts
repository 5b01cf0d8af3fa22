// Runs the middleware around a call, for every way into the host.
import { CallContext } from "../call/call-context.js";
import { isResponse } from "../call/raw-result.js";
import type { HostOperation } from "../registry/operation.js";
import { type Awaitable, attempt, isPromise } from "../types/awaitable.js";
import type { MiddlewareContext, Next, UntypedMiddleware } from "../types/middleware.js";

const UNFINISHED = Symbol("unfinished");

/** The middleware around a handler of a message, outermost first. Mostly there is none. */
export function middlewareOf(
  handler: HostOperation["single" | "batch"],
  ctx: CallContext,
): readonly UntypedMiddleware[] | undefined {
  const { around } = ctx.exchange.host;
  const scoped = handler?.middleware ?? [];
  return around.length || scoped.length ? [...around, ...scoped] : undefined;
}

/** The last step inside the middleware. Given apart from the call, it costs no promise of its own. */
type InnermostStep<Result> = (result: Result, ctx: CallContext) => Awaitable<Result>;

/** Resolves to the result of `call` as `check` leaves it, or the `Response` with which a middleware ended the call. */
export function runMiddleware<Result>(
  chain: readonly UntypedMiddleware[],
  ctx: CallContext,
  given: { readonly request: unknown } | { readonly requests: readonly unknown[] },
  call: () => Awaitable<Result>,
  check?: InnermostStep<Result>,
): Promise<Result | Response> {
  ctx.request = "request" in given ? given.request : undefined;
  ctx.requests = "request" in given ? [given.request] : given.requests;
  return runFrom(0, chain, ctx, call, check);
}

/** Every item of a batch comes here, so it makes no more promises and closures than it must. */
function runFrom<Result>(
  index: number,
  chain: readonly UntypedMiddleware[],
  ctx: CallContext,
  call: () => Awaitable<Result>,
  check: InnermostStep<Result> | undefined,
): Promise<Result | Response> {
  /** What `next` has returned. */
  let over: Promise<object> | undefined;
  let added: object | undefined;
  let outcome: Result | Response | typeof UNFINISHED = UNFINISHED;
  let hasCalledNext = false;
  let hasEnded = false;

  function next(given?: object): Promise<object> {
    const refusal = hasCalledNext ? "twice" : hasEnded ? "after it had ended" : undefined;
    if (refusal) return markHandled(Promise.reject(misuse(ctx, `called next ${refusal}`)));
    hasCalledNext = true;
    added = given;
    try {
      if (added) CallContext.extend(ctx, added);
      const rest = index + 1 < chain.length ? runFrom(index + 1, chain, ctx, call, check) : call();
      return (over = Promise.resolve(rest).then(succeed, fail));
    } catch (error) {
      return (over = markHandled(Promise.reject(error)));
    }
  }

  function succeed(result: Result | Response, isChecked = index + 1 < chain.length): Awaitable<object> {
    try {
      const checked = check && !isChecked ? check(result as Result, ctx) : result;
      if (isPromise(checked)) return checked.then((late) => succeed(late, true), fail);
      outcome = checked;
      return { added };
    } catch (error) {
      return fail(error);
    }
  }

  function fail(error: unknown): never {
    void markHandled(over!);
    throw error;
  }

  return attempt(() => chain[index]!(ctx as MiddlewareContext, next as Next)).then(
    (returned) => {
      hasEnded = true;
      if (isResponse(returned)) return returned;
      if (outcome !== UNFINISHED) return outcome;
      // A failure that the middleware has caught is still the call's, since there is no response.
      if (over) return over.then(() => outcome as Result | Response);
      if (ctx.redirection) return ctx.redirection;
      throw misuse(ctx, "must call next, throw or return a Response");
    },
    (error: unknown) => {
      hasEnded = true;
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

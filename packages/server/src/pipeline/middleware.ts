// Runs the middleware around a call, for every way into the host.
import type { CallContext } from "../call/call-context.js";
import { isResponse } from "../call/raw-result.js";
import type { HostOperation } from "../registry/operation.js";
import type { MiddlewareContext, Next, UntypedMiddleware } from "../types/middleware.js";

/** The names that middleware has put on each context, which later middleware may replace. */
const addedNames = new WeakMap<CallContext, Set<string>>();

/** The middleware around a handler of a message, outermost first. Mostly there is none. */
export function middlewareOf(
  handler: HostOperation["single" | "batch"],
  ctx: CallContext,
): readonly UntypedMiddleware[] | undefined {
  const { around } = ctx.exchange.host;
  const scoped = handler?.middleware ?? [];
  return around.length || scoped.length ? [...around, ...scoped] : undefined;
}

/** Gives what `call` gave, or the `Response` with which a middleware ended the call. */
export function runMiddleware<Result>(
  chain: readonly UntypedMiddleware[],
  ctx: CallContext,
  given: { readonly request: unknown } | { readonly requests: readonly unknown[] },
  call: () => Promise<Result>,
): Promise<Result | Response> {
  ctx.request = "request" in given ? given.request : undefined;
  ctx.requests = "request" in given ? [given.request] : given.requests;

  const runFrom = async (index: number, added?: object): Promise<Result | Response> => {
    if (added) addToContext(ctx, added);
    const middleware = chain[index];
    if (!middleware) return call();
    let rest: Promise<Result | Response> | undefined;
    let isOver = false;
    const next = (more?: object) => {
      const refusal = rest ? "twice" : isOver ? "after it had ended" : undefined;
      const outcome = refusal
        ? Promise.reject(new Error(`A middleware of ${ctx.message?.name} called next ${refusal}`))
        : (rest = runFrom(index + 1, more)).then(() => ({ added: more }));
      // A middleware that does not wait for it must not end the process.
      outcome.catch(() => {});
      return outcome;
    };
    try {
      const returned = await middleware(ctx as MiddlewareContext, next as Next);
      if (isResponse(returned)) return returned;
    } finally {
      isOver = true;
    }
    // A failure that the middleware has caught is still the call's, since there is no response.
    const result = rest ?? ctx.redirection;
    if (!result) throw new Error(`A middleware of ${ctx.message?.name} must call next, throw or return a Response`);
    return result;
  };
  return runFrom(0);
}

function addToContext(ctx: CallContext, added: object): void {
  const names = addedNames.get(ctx) ?? new Set();
  addedNames.set(ctx, names);
  for (const name of Object.keys(added)) {
    if (name in ctx && !names.has(name)) throw new TypeError(`A middleware cannot add "${name}": the context has one`);
    names.add(name);
  }
  Object.assign(ctx, added);
}

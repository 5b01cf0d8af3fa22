// Runs filters and handlers, for every way into the host. Nothing here makes a promise unless one of them does.
import { ServiceError } from "@aerogram/contract";
import type { CallContext } from "../call/call-context.js";
import { isRaw, isResponse } from "../call/raw-result.js";
import type { FilterChains, StageFilter } from "../registry/filters.js";
import type { HostOperation } from "../registry/operation.js";
import { type Awaitable, andThen, isPromise } from "../types/awaitable.js";

/** Runs filters until one ends the call, and returns the `Response` with which it did. */
export function runFilters(
  filters: readonly StageFilter[],
  value: unknown,
  ctx: CallContext,
  from = 0,
): Awaitable<Response | undefined> {
  for (let index = from; index < filters.length; index++) {
    const result = filters[index]!(value, ctx);
    if (isPromise(result))
      return result.then((late) => earlyResponseOf(late, ctx) ?? runFilters(filters, value, ctx, index + 1));
    const earlyResponse = earlyResponseOf(result, ctx);
    if (earlyResponse) return earlyResponse;
  }
  return undefined;
}

/** The stages that decide whether a caller may call a message at all. */
export function runAuthFilters(
  { authenticate, authorize }: FilterChains,
  ctx: CallContext,
): Awaitable<Response | undefined> {
  return andThen(
    runFilters(authenticate, undefined, ctx),
    (earlyResponse) => earlyResponse ?? runFilters(authorize, undefined, ctx),
  );
}

/** Runs the handler of one request, and the response filters. */
export function runHandler(
  operation: HostOperation,
  chains: FilterChains,
  request: unknown,
  ctx: CallContext,
): unknown {
  const result = callHandler(operation, request, ctx);
  if (isPromise(result)) return result.then((late) => runResponseFilters(chains.response, late, ctx));
  return runResponseFilters(chains.response, result, ctx);
}

/** Runs the handler of one request, which is the batch handler if the message has no other. */
export function callHandler(operation: HostOperation, request: unknown, ctx: CallContext): unknown {
  const { single } = operation;
  return single ? single.handler(request, ctx) : runBatchHandler(operation, [request], ctx).then(onlyResult);
}

/** Runs the batch handler, and throws unless it answered every request. */
export async function runBatchHandler(
  { batch, message }: HostOperation,
  requests: unknown[],
  ctx: CallContext,
): Promise<readonly unknown[]> {
  const { length } = requests;
  const results = await batch?.handler(requests, ctx);
  if (Array.isArray(results) && results.length === length) return results as unknown[];
  if (!message.response) return Array.from({ length });
  const given = Array.isArray(results) ? results.length : "no list";
  throw new Error(`The batch handler of ${message.name} must give ${length} responses, but gave ${given}`);
}

/** Passes a handler's result through the response filters, as long as it is a value. */
export function runResponseFilters(
  filters: readonly StageFilter[],
  response: unknown,
  ctx: CallContext,
  from = 0,
): unknown {
  for (let index = from; index < filters.length && !ctx.redirection && !isRaw(response); index++) {
    const result = filters[index]!(response, ctx);
    if (isPromise(result)) {
      const current = response;
      return result.then((late) => runResponseFilters(filters, late === undefined ? current : late, ctx, index + 1));
    }
    if (result !== undefined) response = result;
  }
  return ctx.redirection ?? response;
}

function onlyResult([result]: readonly unknown[]): unknown {
  if (result instanceof ServiceError) throw result;
  return result;
}

function earlyResponseOf(result: unknown, ctx: CallContext): Response | undefined {
  return isResponse(result) ? result : ctx.redirection;
}

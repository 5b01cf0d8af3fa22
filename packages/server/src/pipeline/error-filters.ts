import { ServiceError } from "@aerogram/contract";
import type { CallContext } from "../call/call-context.js";
import { toPublicError } from "../call/public-error.js";
import { isResponse } from "../call/raw-result.js";

/** Runs the error filters on something thrown, and returns what the caller may see of it. */
export async function runErrorFilters(thrown: unknown, ctx: CallContext): Promise<ServiceError | Response> {
  let error = thrown;
  ctx.redirection = undefined;
  for (const filter of ctx.exchange.host.filters.chainsOf(ctx.message).error) {
    try {
      const result = (await filter(error, ctx)) ?? ctx.redirection;
      if (isResponse(result)) return result;
      if (result instanceof ServiceError) error = result;
    } catch (failure) {
      if (failure instanceof ServiceError) error = failure;
      else if (failure !== error) ctx.exchange.logFailure("an error filter failed", failure);
    }
  }
  return toPublicError(error, ctx);
}

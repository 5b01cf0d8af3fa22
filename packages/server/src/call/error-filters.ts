import { ServiceError } from "@aerogram/contract";
import type { CallContext } from "./call-context.js";
import { toPublicError } from "./public-error.js";
import { isResponse } from "./raw-result.js";

/** Runs the error filters on something thrown, and returns what the caller may see of it. */
export async function runErrorFilters(thrown: unknown, ctx: CallContext): Promise<ServiceError | Response> {
  const { error, response } = await filterError(thrown, ctx);
  return response ?? toPublicError(error, ctx);
}

/** Reports a failure after the headers have gone. The error filters see it, but can no longer change the response. */
export async function reportLateFailure(error: unknown, ctx: CallContext): Promise<void> {
  ctx.exchange.logFailure("the response broke off", error);
  const { response } = await filterError(error, ctx);
  await response?.body?.cancel().catch(() => {});
}

async function filterError(thrown: unknown, ctx: CallContext): Promise<{ error: unknown; response?: Response }> {
  ctx.exchange.host.observer?.thrown(ctx, thrown);
  let error = thrown;
  ctx.redirection = undefined;
  for (const filter of ctx.exchange.host.filters.chainsOf(ctx.message).error) {
    try {
      const result = (await filter(error, ctx)) ?? ctx.redirection;
      if (isResponse(result)) return { error, response: result };
      if (result instanceof ServiceError) error = result;
    } catch (failure) {
      if (failure instanceof ServiceError) error = failure;
      else if (failure !== error) ctx.exchange.logFailure("an error filter failed", failure);
    }
  }
  return { error };
}

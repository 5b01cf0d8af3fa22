import { ServiceError } from "@aerogram/contract";
import type { CallContext } from "../call/call-context.js";
import { isResponse } from "../write/raw.js";

/** Decides what the caller is told of something thrown: runs the error filters, then logs and masks what is left. */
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

/** Only a `ServiceError` is meant for the caller. */
export function toPublicError(error: unknown, ctx: CallContext): ServiceError {
  const { exchange } = ctx;
  const what = `${ctx.message?.name ?? "the request"} failed`;
  if (error instanceof ServiceError && Number.isInteger(error.status) && error.status >= 400 && error.status <= 599) {
    if (error.status >= 500 && error.cause !== undefined) exchange.logFailure(what, error);
    return error;
  }
  exchange.logFailure(what, error);
  if (!exchange.host.debug) return new ServiceError(500, "Internal Server Error");
  if (!(error instanceof Error))
    return new ServiceError(500, typeof error === "string" ? error : "Internal Server Error");
  return new ServiceError(500, error.message, { errorCode: error.name, stackTrace: error.stack });
}

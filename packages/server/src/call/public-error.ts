import { ServiceError } from "@aerogram/contract";
import type { CallContext } from "./call-context.js";

/** Returns what the caller may see. Anything but a `ServiceError` is logged, and becomes a plain 500. */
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

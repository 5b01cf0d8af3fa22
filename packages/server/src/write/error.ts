import { ErrorResponse, ServiceError } from "@aerogram/contract";
import { json } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { isResponse } from "../call/raw-result.js";
import { contentTypeOf, hasCodec } from "../registry/formats.js";
import type { ContentTypeOrView } from "../types/content-type.js";
import type { Payload } from "../types/payload.js";
import { writeRaw } from "./raw.js";
import { avoidBinaryFormat, setContentType, writeValue } from "./value.js";

/** Headers that describe the response which the error replaces. */
const STALE_HEADERS = [
  "content-type",
  "content-length",
  "content-encoding",
  "content-disposition",
  "x-envelope",
  "etag",
  "last-modified",
  "expires",
  "location",
];

/** Writes an error in the caller's format. It does not fail. */
export async function writeError(error: ServiceError | Response, ctx: CallContext): Promise<Payload> {
  try {
    resetResponse(ctx);
    if (isResponse(error)) return await writeRaw(error, ctx);
    ctx.status = error.status;
    avoidBinaryFormat(ctx);
    ctx.exchange.statusText = reasonPhraseOf(error, ctx.exchange.responseType);
    for (const [name, value] of Object.entries(error.responseHeaders ?? {})) ctx.setHeader(name, value);
    const { responseStatus } = error;
    const errors = responseStatus.errors.slice(0, ctx.exchange.host.limits.fieldErrors);
    return await writeValue(ErrorResponse, { responseStatus: { ...responseStatus, errors } }, ctx, error);
  } catch (failure) {
    return writeBareError(isResponse(error) ? undefined : error, failure, ctx);
  }
}

/** The last resort, when a format, a view or the error itself is at fault. It uses no registered format. */
function writeBareError(error: ServiceError | undefined, failure: unknown, ctx: CallContext): Payload {
  const { status, errorCode, message } = error ?? new ServiceError(500, "Internal Server Error");
  // A query that cannot be read is reported already, and fails again when it is searched for ?jsconfig=.
  if (!(failure instanceof ServiceError)) ctx.exchange.logFailure("its error could not be written", failure);
  resetResponse(ctx);
  ctx.status = status;
  setContentType(ctx, json, contentTypeOf(json));
  return json.codec(ErrorResponse).encode({ responseStatus: { errorCode: String(errorCode), message, errors: [] } });
}

function reasonPhraseOf({ errorCode }: ServiceError, type: ContentTypeOrView): string | undefined {
  return hasCodec(type) && type.errorCodeAsReason && /^[\x20-\x7e]{1,128}$/.test(errorCode) ? errorCode : undefined;
}

function resetResponse(ctx: CallContext): void {
  const headers = ctx.exchange.responseHeaders.values;
  for (const name of STALE_HEADERS) delete headers[name];
  if (!String(headers["cache-control"]).includes("no-store")) delete headers["cache-control"];
  ctx.status = ctx.filename = ctx.textOptions = ctx.responseSchema = ctx.exchange.statusText = undefined;
}

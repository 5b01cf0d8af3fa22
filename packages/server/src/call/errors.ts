// Errors that several steps of a call need.
import { BATCH_INDEX_KEY, ServiceError } from "@aerogram/contract";
import type { HostRequest } from "../types/transport.js";

/** The error for a request that is not well-formed. */
export function malformedRequest(message: string): ServiceError {
  return new ServiceError(400, message, { errorCode: "SerializationException" });
}

export function tooManyFields(limit: number): ServiceError {
  return new ServiceError(413, `The form has more than the ${limit} fields that limits.formFields allows`, {
    errorCode: "TooManyFields",
  });
}

/** The error for a body that other middleware has read first, and has lost some of. */
export function alreadyParsedError(
  { parserName = "Other middleware" }: Pick<HostRequest, "parserName">,
  loss: string,
): ServiceError {
  return new ServiceError(400, `${parserName} has read the body, and ${loss}. Mount the host before it`, {
    errorCode: "BodyAlreadyParsed",
  });
}

/** The error for a redirect or a raw body where only a value can be delivered. */
export function rawResponseError(raw: Response | Blob, where: string): ServiceError {
  const status = "status" in raw ? raw.status : 200;
  if ("body" in raw) raw.body?.cancel().catch(() => {});
  if (status >= 400) return new ServiceError(status, `The call was refused with the status ${status}`);
  return new ServiceError(400, `The answer is a redirect or a raw body, which ${where} cannot deliver`, {
    errorCode: "RawResponse",
  });
}

/** Returns a copy of the error with an item's position in its `meta`, or with none. */
export function withBatchIndex(error: ServiceError, index: number | undefined): ServiceError {
  const { [BATCH_INDEX_KEY]: _, ...others } = error.meta ?? {};
  const meta = index === undefined ? others : { ...others, [BATCH_INDEX_KEY]: String(index) };
  const { responseStatus, responseHeaders } = error;
  return new ServiceError(error.status, error.message, {
    ...responseStatus,
    responseHeaders,
    meta: Object.keys(meta).length ? meta : undefined,
  });
}

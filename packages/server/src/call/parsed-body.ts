import { ServiceError } from "@aerogram/contract";
import type { HostRequest } from "../types/transport.js";
import { alreadyParsedError } from "./errors.js";

/** What a decoder leaves in place of bytes that are not of its encoding. */
export const REPLACEMENT_CHARACTER = "\ufffd";
export const NOT_UTF8 = "may have replaced bytes that were not UTF-8";

/** Whether the body was sent as just this text, as far as its length can show. Unknown if it declared none. */
export function hadLengthOf({ headers }: HostRequest, text: string): boolean | undefined {
  const length = headers["content-encoding"] === undefined ? headers["content-length"] : undefined;
  return length === undefined ? undefined : Number(length) === Buffer.byteLength(text);
}

/** The bytes or the text that a parser such as `express.raw()` or `express.text()` has left, the text as UTF-8. */
export function bytesLeftByParser(request: HostRequest): Uint8Array {
  const { parsedBody, headers } = request;
  if (parsedBody instanceof Uint8Array) return parsedBody;
  if (typeof parsedBody !== "string") throw consumedError(request);
  // A lenient JSON parser leaves a string too, without its quotes.
  const quoted = /json/i.test(String(headers["content-type"])) && JSON.stringify(parsedBody);
  const text = quoted && hadLengthOf(request, quoted) ? quoted : parsedBody;
  if (text.includes(REPLACEMENT_CHARACTER) && !hadLengthOf(request, text)) throw alreadyParsedError(request, NOT_UTF8);
  return Buffer.from(text);
}

/** The app's set-up is at fault, and not the caller, so this is a logged 500. */
function consumedError(request: HostRequest): ServiceError {
  const cause = alreadyParsedError(request, "has not kept its bytes");
  return new ServiceError(500, cause.message, { errorCode: cause.errorCode, cause });
}

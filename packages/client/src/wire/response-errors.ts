import { ErrorResponse, type ResponseStatus } from "@aerogram/contract";
import { readAsync } from "@aerogram/text/core";
import { HttpError, InvalidResponseError } from "../errors/call-errors.js";
import { describeRequest, reasonOf } from "../errors/describe.js";
import type { ReceivedResponse } from "../http/sender.js";
import { charsetOf, decodeCharset } from "./charset.js";
import { type ConfiguredFormat, mediaTypeOf } from "./format.js";
import type { RequestTarget } from "./target.js";

const EXCERPT_BYTES = 200;

/** Returns a 2xx response. For any other, throws the error that its body holds. A plain URL has no `declared` codes. */
export async function throwIfHttpError(
  received: ReceivedResponse,
  { format, server }: Pick<RequestTarget, "format" | "server">,
  declared?: readonly string[],
): Promise<ReceivedResponse> {
  const { request, status, statusText, headers } = received;
  if (status >= 200 && status < 300) return received;
  // The status says more than a failure to read the body would.
  const body = await received.bytes().catch(() => new Uint8Array());
  const location = headers.get("location");
  const detail = location ? `, to ${location}` : describeBody(received, body);
  const responseStatus = (await readResponseStatus(received, body, format.forResponse(received))) ?? {
    message: `${describeRequest(request)} answered ${`${status} ${statusText}`.trim()}${detail}`,
  };
  // With endpoint routing, ServiceStack lacks the predefined routes, and ASP.NET answers a wrong verb with no body.
  if (
    status === 405 &&
    declared &&
    !server &&
    (!body.length || headers.get("x-powered-by")?.startsWith("ServiceStack/"))
  ) {
    responseStatus.message +=
      ' (if this is a current ServiceStack server, give the client the option server: "servicestack")';
  }
  throw new HttpError(request, received, responseStatus, declared);
}

export function toInvalidResponseError(
  received: ReceivedResponse,
  cause: unknown,
  body?: Uint8Array,
): InvalidResponseError {
  // The start of an HTML page helps more than the syntax error that it causes.
  const detail = body && isHtml(received, body) ? describeBody(received, body) : `: ${reasonOf(cause)}`;
  const { request, status } = received;
  return new InvalidResponseError(`${describeRequest(request)} answered ${status} with an unexpected body${detail}`, {
    cause,
  });
}

/** A login page, or a site's fallback page, comes with a 200 although the call never ran. */
export function throwIfHtml(received: ReceivedResponse, body: Uint8Array): void {
  if (isHtml(received, body)) throw toInvalidResponseError(received, undefined, body);
}

function isHtml(received: ReceivedResponse, body: Uint8Array): boolean {
  return mediaTypeOf(received) === "text/html" && /^\s*</.test(excerptOf(received, body));
}

function excerptOf(received: ReceivedResponse, body: Uint8Array): string {
  return decodeCharset(body.subarray(0, EXCERPT_BYTES), charsetOf(received), false);
}

async function readResponseStatus(
  received: ReceivedResponse,
  body: Uint8Array,
  format: ConfiguredFormat,
): Promise<ResponseStatus | undefined> {
  // A page would load the general lane, only to learn that a proxy's words are no JSON.
  if (format === format.json && (isHtml(received, body) || !excerptOf(received, body).includes("{"))) return undefined;
  try {
    const { responseStatus } = (await readAsync(() => format.codec(ErrorResponse).decode(body))) as ErrorResponse;
    return responseStatus.errorCode || responseStatus.message ? responseStatus : undefined;
  } catch {
    return undefined;
  }
}

function describeBody(received: ReceivedResponse, body: Uint8Array): string {
  const text = excerptOf(received, body);
  const more = body.length > EXCERPT_BYTES ? "..." : "";
  return (
    text && ` (${mediaTypeOf(received) || "no content type"}): ${text.replace(/[\s\p{Cc}]+/gu, " ").trim()}${more}`
  );
}

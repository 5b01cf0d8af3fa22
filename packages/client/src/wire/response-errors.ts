import { ErrorResponse, type ResponseStatus } from "@aerogram/contract";
import type { Exchange } from "../http/sender.js";
import { describe, HttpError, InvalidResponseError, reasonOf } from "../errors/call-errors.js";
import { type Dialect, mediaTypeOf } from "./format.js";

const EXCERPT_BYTES = 200;

/** Passes on a successful response, and throws the error that any other holds. */
export async function successful(
  exchange: Exchange,
  dialect: Dialect,
  declared?: readonly string[],
): Promise<Exchange> {
  const { request, status, statusText, headers } = exchange;
  if (status >= 200 && status < 300) return exchange;
  // The status says more than a failure to read the body would.
  const body = await exchange.bytes().catch(() => new Uint8Array());
  const location = headers.get("location");
  const detail = location ? `, to ${location}` : sample(exchange, body);
  const said = statusIn(body, dialect.of(exchange)) ?? {
    message: `${describe(request)} answered ${`${status} ${statusText}`.trim()}${detail}`,
  };
  throw new HttpError(request, exchange, said, declared);
}

export function unreadable(exchange: Exchange, cause: unknown, body?: Uint8Array): InvalidResponseError {
  // A page of HTML says more about itself than the syntax error that it causes.
  const detail = body && isPage(exchange, body) ? sample(exchange, body) : `: ${reasonOf(cause)}`;
  const { request, status } = exchange;
  return new InvalidResponseError(`${describe(request)} answered ${status} with an unexpected body${detail}`, {
    cause,
  });
}

/** A login page, or a site's fallback page, comes with a 200 although the call never ran. */
export function refusePage(exchange: Exchange, body: Uint8Array): void {
  if (isPage(exchange, body)) throw unreadable(exchange, undefined, body);
}

function isPage(exchange: Exchange, body: Uint8Array): boolean {
  return mediaTypeOf(exchange) === "text/html" && /^\s*</.test(beginningOf(body));
}

function beginningOf(body: Uint8Array): string {
  return new TextDecoder().decode(body.subarray(0, EXCERPT_BYTES), { stream: true });
}

function statusIn(body: Uint8Array, dialect: Dialect): ResponseStatus | undefined {
  try {
    const { responseStatus } = dialect.codec(ErrorResponse).decode(body) as { responseStatus: ResponseStatus };
    return responseStatus.errorCode || responseStatus.message ? responseStatus : undefined;
  } catch {
    return undefined;
  }
}

function sample(exchange: Exchange, body: Uint8Array): string {
  const text = beginningOf(body);
  const more = body.length > EXCERPT_BYTES ? "..." : "";
  return (
    text && ` (${mediaTypeOf(exchange) || "no content type"}): ${text.replace(/[\s\p{Cc}]+/gu, " ").trim()}${more}`
  );
}

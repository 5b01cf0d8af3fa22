// Browsers follow a redirect by themselves, and may turn the request into a GET without its body.
import { HANDLED_METHOD_HEADER } from "@aerogram/contract";
import { InvalidResponseError } from "../errors/call-errors.js";
import { describeRequest } from "../errors/describe.js";
import type { CallIntent, OutgoingRequest, ResponseHead } from "../types/transport.js";

/** Throws if a success that came after a redirect may not be the answer to the request. */
export function throwIfBodyWasDropped(
  request: OutgoingRequest,
  { status, headers }: ResponseHead,
  url: string,
  intent: CallIntent | undefined,
): void {
  const { method } = request;
  const handled = headers.get(HANDLED_METHOD_HEADER);
  if (method === "GET" || status >= 300 || handled === method) return;
  // A handler that has run may redirect to its result. That is elsewhere, and has to fit the message's response.
  const mayBeResult =
    !isRelocation(request.url, url) && intent?.method !== "GET" && (!intent || intent.message.response);
  if (mayBeResult || (!handled && method !== "POST")) return;
  throw new InvalidResponseError(
    `${describeRequest(request)} was redirected to ${url.split("?", 1)[0]}, where its body may not have arrived`,
  );
}

/** Whether two URLs look like one resource that has moved: to HTTPS, to another host or under another prefix. */
export function isRelocation(from: string, to: string): boolean {
  const [before, after] = [from, to].map((url) => url.split(/[?#]/, 1)[0]!);
  const lastSegment = (url = "") => url.toLowerCase().replace("%5b%5d", "[]").split("/").findLast(Boolean);
  return before !== after && lastSegment(before) === lastSegment(after);
}

import { HANDLED_METHOD_HEADER } from "@aerogram/contract";
import { isRelocation } from "../http/redirected.js";
import type { CallIntent, OutgoingRequest, ResponseHead, Transport } from "../types/transport.js";

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const MAX_REDIRECTS = 20;
/** Any other header may be a credential, as `X-Api-Key` is. */
const PUBLIC_HEADERS = new Set(["accept", "accept-language", "user-agent"]);
const BODY_HEADERS = /^(content-|x-http-method-override$)/;

/**
 * Follows redirects. One that cannot be followed safely is left as the response. Other origins are reached through
 * `anonymous`, since a cookie jar does not tell ports apart.
 */
export function followRedirects(home: Transport, anonymous: Transport): Transport {
  return async (request, intent) => {
    let next = home;
    for (let followed = 0; ; followed++) {
      const response = await next(request);
      const location = REDIRECTS.has(response.status) && response.headers.get("location");
      const following = location && redirectedRequest(request, response, location, intent);
      if (!following) return response;
      // The body is of no use, but one that nobody reads would hold on to its connection.
      await response.bytes().catch(() => {});
      if (followed === MAX_REDIRECTS) throw new Error(`more than ${MAX_REDIRECTS} redirects`);
      if (isCrossOrigin(following.url, request.url)) next = anonymous;
      // What is fetched after the call has run no longer stands for it.
      if (following.method !== request.method) intent = undefined;
      request = following;
    }
  };
}

function isCrossOrigin(target: string | URL, source: string): boolean {
  return new URL(target).origin !== new URL(source).origin;
}

function redirectedRequest(
  request: OutgoingRequest,
  response: ResponseHead,
  location: string,
  intent: CallIntent | undefined,
): OutgoingRequest | undefined {
  const target = URL.canParse(location, request.url) ? new URL(location, request.url) : undefined;
  if (target?.protocol !== "http:" && target?.protocol !== "https:") return undefined;
  const foreign = isCrossOrigin(target, request.url);

  const meaning = meaningOf(response, intent?.method ?? request.method, isRelocation(request.url, target.href));
  if (!meaning) return undefined;
  const seeOther = meaning === "seeOther";
  const body = seeOther ? undefined : request.body;
  // A stream is spent, and a body may hold a password.
  if (body instanceof ReadableStream || (body && foreign)) return undefined;

  const headers = Object.entries(request.headers).filter(([name]) =>
    foreign ? PUBLIC_HEADERS.has(name) : !(seeOther && BODY_HEADERS.test(name)),
  );
  const method = seeOther ? "GET" : request.method;
  return { ...request, method, url: target.href, headers: Object.fromEntries(headers), body };
}

/** Whether the call has to be sent again elsewhere, or has run and its result is elsewhere. Nothing if that is in doubt. */
function meaningOf(
  { status, headers }: ResponseHead,
  method: string,
  isRelocated: boolean,
): "moved" | "seeOther" | undefined {
  if (status > 303) return "moved";
  if (headers.get(HANDLED_METHOD_HEADER)) return "seeOther";
  if (method === "GET") return "moved";
  if (status === 303) return isRelocated ? undefined : "seeOther";
  // Servers send a 302 to a POST both in place of running it and after running it. It must not be lost, nor run twice.
  return method === "POST" ? undefined : "moved";
}

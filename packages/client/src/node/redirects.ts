import type { HttpRequest, Transport } from "../types/transport.js";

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
  return async (request) => {
    let next = home;
    for (let followed = 0; ; followed++) {
      const response = await next(request);
      const location = REDIRECTS.has(response.status) && response.headers.get("location");
      const following = location && redirectedRequest(request, response.status, location);
      if (!following) return response;
      // The body is of no use, but one that nobody reads would hold on to its connection.
      await response.bytes().catch(() => {});
      if (followed === MAX_REDIRECTS) throw new Error(`more than ${MAX_REDIRECTS} redirects`);
      if (isCrossOrigin(following.url, request.url)) next = anonymous;
      request = following;
    }
  };
}

function isCrossOrigin(target: string | URL, source: string): boolean {
  return new URL(target).origin !== new URL(source).origin;
}

function redirectedRequest(request: HttpRequest, status: number, location: string): HttpRequest | undefined {
  const target = URL.canParse(location, request.url) ? new URL(location, request.url) : undefined;
  if (target?.protocol !== "http:" && target?.protocol !== "https:") return undefined;
  const foreign = isCrossOrigin(target, request.url);

  // Browsers turn a moved POST into a GET, so a write that never ran would seem to have succeeded.
  if (status === 301 && request.method === "POST") return undefined;
  const seeOther = status === 303 || (status === 302 && request.method === "POST");
  const body = seeOther ? undefined : request.body;
  // A stream is spent, and a body may hold a password.
  if (body instanceof ReadableStream || (body && foreign)) return undefined;

  const headers = Object.entries(request.headers).filter(([name]) =>
    foreign ? PUBLIC_HEADERS.has(name) : !(seeOther && BODY_HEADERS.test(name)),
  );
  const method = seeOther ? "GET" : request.method;
  return { method, url: target.href, headers: Object.fromEntries(headers), body, signal: request.signal };
}

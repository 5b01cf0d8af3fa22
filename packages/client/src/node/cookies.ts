import type { CookieStore, Transport } from "../types/transport.js";

/** Sends and stores cookies as a browser would, on errors and redirects too. */
export function keepCookies(next: Transport, given: CookieStore | undefined): Transport {
  // Most services set no cookie, and their callers pay nothing for a jar.
  let store = given && Promise.resolve(given);

  return async (request) => {
    const { url, headers } = request;
    const stored = store && (await (await store).getCookieString(url));
    const cookie = stored && (headers.cookie ? `${headers.cookie}; ${stored}` : stored);
    const response = await next(cookie ? { ...request, headers: { ...headers, cookie } } : request);
    for (const received of response.headers.getSetCookie()) {
      store ??= import("tough-cookie").then(({ CookieJar }) => new CookieJar());
      await (await store).setCookie(received, url, { ignoreError: true });
    }
    return response;
  };
}

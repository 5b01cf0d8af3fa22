/** IIS, the strictest of the common servers, refuses a query of more than 2,048 characters. */
export const MAX_URL_LENGTH = 2000;

/**
 * An HTTP URL. In a browser, a relative one counts from the page. Elsewhere a path stays one, with an empty origin,
 * since rendering a page on a server runs the module that makes its client.
 */
export function parseHttpUrl(url: string | URL): Pick<URL, "href" | "origin" | "pathname" | "search"> {
  if (!globalThis.location && /^\/(?![/\\])/.test(String(url))) {
    const { pathname, search } = new URL(url, "http://localhost");
    return { href: pathname + search, origin: "", pathname, search };
  }
  let parsed: URL | undefined;
  try {
    parsed = new URL(url, globalThis.location?.href);
  } catch {}
  if (!parsed || !/^https?:$/.test(parsed.protocol)) {
    throw new TypeError(`"${String(url)}" is not a URL like "http://localhost:3000"`);
  }
  if (parsed.username || parsed.password) {
    throw new TypeError(`The URL of ${parsed.host} holds credentials: give them as userName and password instead`);
  }
  return parsed;
}

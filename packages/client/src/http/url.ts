/** IIS, the strictest of the common servers, refuses a query of more than 2,048 characters. */
export const MAX_URL_LENGTH = 2000;

/** An absolute HTTP URL. In a browser, a relative one counts from the page. */
export function parseHttpUrl(url: string | URL): URL {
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

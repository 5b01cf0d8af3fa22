import type { ResponseHead } from "../types/transport.js";

/** The encoding that a response names, unless it is UTF-8. Like browsers, it passes over a name that is not known. */
export function charsetOf({ headers }: ResponseHead): string | undefined {
  const label = /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(headers.get("content-type") ?? "")?.[1];
  if (!label || /^utf-?8$/i.test(label)) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** A body as text. Unless `fatal` is off, it throws at bytes that are not in the encoding. */
export function decodeCharset(body: Uint8Array, encoding: string | undefined, fatal = true): string {
  const isBigEndian = encoding === "utf-16le" && body[0] === 0xfe && body[1] === 0xff;
  const decoder = new TextDecoder(isBigEndian ? "utf-16be" : encoding, { fatal, ignoreBOM: !encoding });
  // Node 20 takes Windows-1252 for Latin-1, except in a stream.
  return decoder.decode(body, { stream: true }) + (fatal ? decoder.decode() : "");
}

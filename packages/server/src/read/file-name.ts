// The names of uploaded files.

const ENCODED_WORD = /=\?([\w-]+)(?:\*[\w-]+)?\?([bq])\?([^?\s]*)\?=/gi;
const ENCODED_WORDS = new RegExp(`^(?:${ENCODED_WORD.source}\\s*)+$`, "i");

/** The name that a caller gave a file, without folders. */
export function fileNameOf(given: string): string {
  const name = decodeWords(given);
  const base = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
  return base === "." || base === ".." ? "" : base;
}

/** Browsers and curl write a quote mark or a line break in a name as its percent-escape. */
export function unescapeFileName(given: string): string {
  return given.replace(/%(22|0A|0D)/g, decodeURIComponent);
}

/** .NET spells names beyond ASCII as MIME encoded words (RFC 2047). Any that cannot be decoded stay as they are. */
export function decodeWords(text: string): string {
  if (!ENCODED_WORDS.test(text)) return text;
  const words = [...text.matchAll(ENCODED_WORD)];
  try {
    let decoder: TextDecoder | undefined;
    const parts = words.map(([, charset = "", encoding = "", data = ""], index) => {
      // A character may be split between words of one charset.
      const stream = words[index + 1]?.[1]?.toLowerCase() === charset.toLowerCase();
      decoder ??= new TextDecoder(charset, { fatal: true });
      const part = decoder.decode(bytesOfWord(encoding, data), { stream });
      if (!stream) decoder = undefined;
      return part;
    });
    return parts.join("");
  } catch {
    return text;
  }
}

function bytesOfWord(encoding: string, data: string): Uint8Array {
  if (encoding.toLowerCase() === "b") return Buffer.from(atob(data), "latin1");
  const unescape = (_: string, hex: string) => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(data.replaceAll("_", " ").replace(/=([\da-f]{2})/gi, unescape), "latin1");
}

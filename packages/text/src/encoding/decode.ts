// Bytes to text, in the encoding that they show or that the options name.
import { textError } from "../core/errors.js";
import type { TextOptions } from "../core/options.js";

/** The part of `TextDecoder` that we use. It throws at bytes that are not in its encoding. */
export interface Decoder {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

/** The encoding that the first bytes show: by a byte-order mark, or by the zero halves of ASCII characters. */
function sniffEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && !fourth)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second && !third && fourth) ? "utf-16be" : undefined;
}

/** A byte-order mark outranks the option. Returns the encoding's standard name, or undefined if neither says. */
export function encodingOf(head: Uint8Array, { encoding }: TextOptions): string | undefined {
  const shown = sniffEncoding(head);
  if (encoding === undefined || (shown && (head[0] ?? 0) >= 0xef && head[1])) return shown;
  try {
    return new TextDecoder(encoding).encoding;
  } catch {
    throw textError("Unsupported", `the encoding "${encoding}" is not known`);
  }
}

// Windows-1252 from 0x80 to 0x9F, which Node 20 decodes as Latin-1.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decoderFor(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  if (encoding !== "windows-1252") return decoder;
  const mend = (char: string): string => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80);
  return { decode: (bytes) => decoder.decode(bytes, { stream: true }).replace(/[\x80-\x9f]/g, mend) };
}

const UTF_8 = /* @__PURE__ */ decoderFor("utf-8");

/** The whole of an input as text, without its byte-order mark. */
export function decodeText(input: string | Uint8Array, options: TextOptions): string {
  if (typeof input === "string") return input.charCodeAt(0) === 0xfeff ? input.slice(1) : input;
  if (!(input instanceof Uint8Array)) throw new TypeError("Expected the text as a string or a Uint8Array");
  const encoding = encodingOf(input, options) ?? "utf-8";
  try {
    return (encoding === "utf-8" ? UTF_8 : decoderFor(encoding)).decode(input);
  } catch {
    const [valid = ""] = new TextDecoder(encoding).decode(input).split("\ufffd", 1);
    throw textError("Syntax", notEncodedIn(encoding), { line: valid.split("\n").length });
  }
}

export function notEncodedIn(encoding: string): string {
  return `these bytes are not ${encoding.replace("utf", "UTF")}; name their encoding with the option encoding`;
}

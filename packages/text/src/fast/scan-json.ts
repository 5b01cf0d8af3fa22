// Finds where a JSON value ends, without reading it.
import { BACKSLASH, byteSet, CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, QUOTE } from "../bytes/ascii.js";
import type { InputBuffer } from "../bytes/input-buffer.js";

const SPACES = /* @__PURE__ */ byteSet(" \t\r\n");
/** What may follow a value. */
export const JSON_STOPS = /* @__PURE__ */ byteSet(" \t\r\n,]}\0");

/** Moves past white space, and returns the byte after it. */
export function skipSpace(input: InputBuffer): number {
  const { bytes } = input;
  let byte = bytes[input.at] as number;
  while (byte <= 0x20 && SPACES[byte]) byte = bytes[++input.at] as number;
  return byte;
}

/** The end of the value at the buffer's position, or the zero byte that comes first. */
export function endOfJson({ bytes, at: start }: Pick<InputBuffer, "bytes" | "at">): number {
  let depth = 0;
  for (let at = start; ; at++) {
    let byte = bytes[at] as number;
    if (byte === QUOTE) {
      for (byte = bytes[++at] as number; byte !== QUOTE && byte !== 0; byte = bytes[++at] as number) {
        if (byte === BACKSLASH && bytes[at + 1] !== 0) at++;
      }
    }
    if (byte === 0 || (depth === 0 && JSON_STOPS[byte])) return at;
    if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if (byte !== QUOTE) continue;
    // A closed value ends here whatever follows, so that a stream need not wait for the next byte.
    if (depth === 0) return at + 1;
  }
}

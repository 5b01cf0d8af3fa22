// Finds where a key or a value of JSON or JSV ends. Whether it is well-formed is for a parser to say.
import { BACKSLASH, CLOSE_LIST, CLOSE_OBJECT, COLON, COMMA, OPEN_LIST, OPEN_OBJECT, QUOTE } from "../bytes/ascii.js";
import type { NestedSyntax } from "../tree/syntax.js";

/** The position of the comma, the closing bracket or a key's colon after a part, or `limit` if that comes first. */
type EndFinder = (bytes: Uint8Array, at: number, limit: number, isKey: boolean) => number;

export const END_FINDERS: Record<NestedSyntax["name"], EndFinder> = { json: endOfJsonPart, jsv: endOfJsvPart };

function endOfJsonPart(bytes: Uint8Array, at: number, limit: number, isKey: boolean): number {
  for (let depth = 0; at < limit; at++) {
    const byte = bytes[at] as number;
    if (byte === QUOTE) {
      while (++at < limit && bytes[at] !== QUOTE) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      if (depth-- === 0) return at;
    } else if (depth === 0 && (byte === COMMA || (isKey && byte === COLON))) return at;
  }
  return limit;
}

/** Quotes and opening brackets count only at the start of a part, and a colon only after a key. */
function endOfJsvPart(bytes: Uint8Array, at: number, limit: number, isKey: boolean): number {
  /** For each open bracket: whether it is an object's, and whether it stands in a key. */
  const open: (readonly [isObject: boolean, isKey: boolean])[] = [];
  for (let isStart = true; at < limit; at++) {
    const byte = bytes[at] as number;
    const isClosing = byte === CLOSE_LIST || byte === CLOSE_OBJECT;
    if (isClosing || byte === COMMA || (isKey && byte === COLON)) {
      const inner = open[open.length - 1];
      if (!inner) return at;
      isKey = isClosing ? inner[1] : byte === COMMA && inner[0];
      isStart = !isClosing;
      if (isClosing) open.pop();
    } else if (!isStart) continue;
    // A doubled quote closes the text and opens it again.
    else if (byte === QUOTE) while (++at < limit && bytes[at] !== QUOTE);
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      open.push([byte === OPEN_OBJECT, isKey]);
      isKey = byte === OPEN_OBJECT;
    } else isStart = false;
  }
  return limit;
}

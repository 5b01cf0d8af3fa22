// Guesses what a body is from its bytes, when its `Content-Type` does not tell.
import type { ContentType } from "../types/content-type.js";

const LINE_FEED = 0x0a;
const EQUALS = 0x3d;
const [QUOTE, COLON, OPEN_LIST, BACKSLASH, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('":[\\]{}');
const LONGEST_ESCAPE = 6;

/** The first visible ASCII character, which is past white space, byte-order marks and the zero bytes of UTF-16. */
export function firstCharacter(bytes: Uint8Array): string {
  return String.fromCharCode(bytes.find((byte) => byte > 0x20 && byte < 0x80) ?? 0);
}

export function opensJsonValue([first = 0]: Uint8Array): boolean {
  return /[[{"\dtfn-]/.test(String.fromCharCode(first));
}

export function opensObject(head: Uint8Array, type: ContentType): boolean {
  return !type.rowsOnly && !type.binary && firstCharacter(head) === "{";
}

/** Whether it opens with control characters, as a zip archive does. Those of UTF-16 follow its byte-order mark. */
export function looksBinary(bytes: Uint8Array): boolean {
  const isControl = (byte: number) => (byte > 0 && byte < 0x09) || (byte > 0x0d && byte < 0x1a);
  return (bytes[0] ?? 0) < 0xfe && bytes.subarray(0, 4).some(isControl);
}

/** `curl -d` labels whatever it sends as a form. A real one has no line breaks inside, and escapes its brackets. */
export function looksLikeForm(bytes: Uint8Array): boolean {
  if (looksBinary(bytes)) return false;
  const lineEnd = bytes.indexOf(LINE_FEED);
  return (
    !/[[{<]/.test(firstCharacter(bytes)) && (lineEnd < 0 || lineEnd === bytes.length - 1) && bytes.includes(EQUALS)
  );
}

/** Whether it is a JSON object with a field of this name, in any case. Its values are passed over, not parsed. */
export function hasJsonKey(source: Uint8Array | object, name: string): boolean {
  const isNamed = (key: unknown) => String(key).toLowerCase() === name.toLowerCase();
  if (!(source instanceof Uint8Array)) return Object.keys(source).some(isNamed);
  if (firstCharacter(source) !== "{") return false;
  let isFound = false;
  for (let at = 0, depth = 0, start = 0, end = 0; at < source.length; at++) {
    const byte = source[at];
    if (byte === QUOTE) {
      for (start = at++; at < source.length && source[at] !== QUOTE; at++) if (source[at] === BACKSLASH) at++;
      end = at + 1;
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === COLON && depth === 1 && !isFound) {
      const isNear = end - start - 2 >= name.length && end - start - 2 <= name.length * LONGEST_ESCAPE;
      isFound = isNear && maySpell(source[start + 1], name) && isNamed(textOfJson(source.subarray(start, end)));
    } else if ((byte === CLOSE_LIST || byte === CLOSE_OBJECT) && --depth === 0) {
      return isFound && source.subarray(at + 1).every((each) => each <= 0x20);
    }
  }
  return false;
}

function maySpell(first: number | undefined = 0, name: string): boolean {
  return (
    first === BACKSLASH || first > 0x7f || String.fromCharCode(first).toLowerCase() === name.charAt(0).toLowerCase()
  );
}

function textOfJson(quoted: Uint8Array): string | undefined {
  const text = Buffer.from(quoted).toString();
  try {
    return text.includes("\\") ? (JSON.parse(text) as string) : text.slice(1, -1);
  } catch {
    return undefined;
  }
}

// Guesses what a body is from its bytes, when its `Content-Type` does not tell.
import { fromJson } from "@aerogram/text";
import * as z from "zod/mini";
import type { ContentType } from "../types/content-type.js";
import type { Limits } from "../types/limits.js";

const LINE_FEED = 0x0a;
const EQUALS = 0x3d;
const ANY_OBJECT = z.object({});

/** The first visible ASCII character, which is past white space, byte-order marks and the zero bytes of UTF-16. */
export function firstCharacter(bytes: Uint8Array): string {
  return String.fromCharCode(bytes.find((byte) => byte > 0x20 && byte < 0x80) ?? 0);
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

/** The names of a JSON object's fields, or none for any other text. */
export function jsonKeysOf(source: Uint8Array | object, { values, depth }: Limits): string[] {
  if (!(source instanceof Uint8Array)) return Object.keys(source);
  if (firstCharacter(source) !== "{") return [];
  try {
    // `JSON.parse` is quick, but knows no limits. A byte counts for four values at most.
    if (source.length * 4 > values) fromJson(ANY_OBJECT, source, { limits: { values, depth } });
    return Object.keys(JSON.parse(new TextDecoder().decode(source)) as object);
  } catch {
    return [];
  }
}

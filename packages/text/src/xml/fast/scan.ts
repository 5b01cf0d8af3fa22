// Reads the plainest of XML from bytes: tags without attributes, and text with the five named references.
import { byteSet } from "../../bytes/ascii.js";
import type { InputBuffer } from "../../bytes/input-buffer.js";

export const LESS_THAN = 0x3c;
export const GREATER_THAN = 0x3e;
export const AMPERSAND = 0x26;
export const SLASH = 0x2f;

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";
const BEGINS_NAME = /* @__PURE__ */ byteSet(LETTERS);
const IN_NAME = /* @__PURE__ */ byteSet(`${LETTERS}0123456789.-:`);

/** Where the name that begins at `start` ends. That is `start` if there is none. */
export function endOfName(bytes: Uint8Array, start: number): number {
  let at = start;
  if (BEGINS_NAME[bytes[at] as number] === 1) while (IN_NAME[bytes[at] as number] === 1) at++;
  return at;
}

/** Whether the end tag of the name between `start` and `end` stands at `at`. */
export function isEndTag(bytes: Uint8Array, at: number, start: number, end: number): boolean {
  if (bytes[at] !== LESS_THAN || bytes[at + 1] !== SLASH) return false;
  const shift = at + 2 - start;
  for (let index = start; index < end; index++) if (bytes[index] !== bytes[index + shift]) return false;
  return bytes[end + shift] === GREATER_THAN;
}

const REST_OF_EMPTY_TAG = /( (?:i|xsi):nil="true")? ?\/>/y;

/** Moves past the rest of a tag that closes itself. Returns undefined if it is none, or has other attributes. */
export function scanEmptyTag(input: InputBuffer): "nil" | "empty" | undefined {
  REST_OF_EMPTY_TAG.lastIndex = input.at;
  const match = REST_OF_EMPTY_TAG.exec(input.text);
  if (!match) return undefined;
  input.at = REST_OF_EMPTY_TAG.lastIndex;
  return match[1] ? "nil" : "empty";
}

// What XML forbids, a CR, which it changes, and all other references.
// oxlint-disable-next-line no-control-regex
const UNUSUAL = /[\0-\x08\x0b-\x1f\ufffe\uffff\p{Surrogate}]|\]\]>|&(?!(?:amp|lt|gt|quot|apos);)/u;
const MEANINGS: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Moves to the next tag, and returns the text before it as it is spelled. */
export function scanSpelledText(input: InputBuffer): string {
  const { bytes, at: start } = input;
  let at = start;
  while (bytes[at] !== LESS_THAN && bytes[at] !== 0) at++;
  input.at = at;
  return input.slice(start, at);
}

export function scanXmlText(input: InputBuffer): string | undefined {
  const text = scanSpelledText(input);
  if (UNUSUAL.test(text)) return undefined;
  return text.includes("&") ? text.replace(/&(\w+);/g, (_, name: string) => MEANINGS[name] as string) : text;
}

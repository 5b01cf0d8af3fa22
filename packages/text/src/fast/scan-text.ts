// Reads text as each format spells it. What follows it is for the caller to check.
import * as ascii from "../bytes/ascii.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { undoubleQuotes } from "../bytes/quotes.js";

// The engine folds local constants, but loads an imported one on every use.
const { BACKSLASH, byteSet, CLOSE_LIST, CLOSE_OBJECT, COLON, COMMA, CR, LF, OPEN_LIST, OPEN_OBJECT, QUOTE, SPACE } =
  ascii;

/** What may follow a value in JSV. */
export const JSV_STOPS = /* @__PURE__ */ byteSet(",]}\0");

export function scanJsonText(input: InputBuffer): string | undefined {
  const { bytes } = input;
  const start = input.at + 1;
  if (bytes[start - 1] !== QUOTE) return undefined;
  let hasEscapes = false;
  let at = start;
  for (let byte = bytes[at] as number; byte !== QUOTE; byte = bytes[++at] as number) {
    if (byte === BACKSLASH) {
      hasEscapes = true;
      byte = bytes[++at] as number;
    }
    if (byte < SPACE) return undefined;
  }
  input.at = at + 1;
  return hasEscapes ? unescaped(input.slice(start, at)) : input.slice(start, at);
}

const ESCAPED = /* @__PURE__ */ new Map([
  [QUOTE, '"'],
  [BACKSLASH, "\\"],
  [0x6e, "\n"],
]);
const LONGEST_JOINED = 128;

/** The commonest escapes are undone by hand, since a call of `JSON.parse` costs more than a short text's joins. */
function unescaped(text: string): string | undefined {
  if (text.length > LONGEST_JOINED) return parsedText(text);
  let joined = "";
  let start = 0;
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", start)) {
    const meaning = ESCAPED.get(text.charCodeAt(at + 1));
    if (meaning === undefined) return parsedText(text);
    joined += text.slice(start, at) + meaning;
    start = at + 2;
  }
  return joined + text.slice(start);
}

function parsedText(text: string): string | undefined {
  try {
    return JSON.parse(`"${text}"`) as string;
  } catch {
    return undefined;
  }
}

/** Text in quotes, among which a quote is doubled. */
function scanQuoted(input: InputBuffer): string | undefined {
  const { bytes } = input;
  const start = input.at + 1;
  let hasQuotes = false;
  let breaks = 0;
  for (let at = start; ; at++) {
    const byte = bytes[at] as number;
    if (byte <= CR) {
      if (byte === 0) return undefined;
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) breaks++;
    } else if (byte === QUOTE) {
      if (bytes[at + 1] !== QUOTE) {
        if (breaks > 0) input.addLineBreaks(breaks);
        input.at = at + 1;
        const text = input.slice(start, at);
        return hasQuotes ? undoubleQuotes(text) : text;
      }
      hasQuotes = true;
      at++;
    }
  }
}

/** Returns undefined where there is no text at all, or a nested value. */
export function scanJsvText(input: InputBuffer): string | undefined {
  const { bytes, at: start } = input;
  let byte = bytes[start] as number;
  if (byte === QUOTE) return scanQuoted(input);
  if (byte === OPEN_LIST || byte === OPEN_OBJECT) return undefined;
  let at = start;
  while (!JSV_STOPS[byte]) byte = bytes[++at] as number;
  input.at = at;
  return at === start ? undefined : input.slice(start, at);
}

/** Returns undefined for an empty cell without quotes, and for one that has spaces before its quotes. */
export function scanCsvText(input: InputBuffer, separator: number): string | undefined {
  const { bytes, at: start } = input;
  let byte = bytes[start] as number;
  if (byte === QUOTE) return scanQuoted(input);
  if (byte === SPACE && isPaddedQuote(bytes, start)) return undefined;
  let at = start;
  while (byte !== separator && (byte > CR || (byte !== CR && byte !== LF && byte !== 0))) byte = bytes[++at] as number;
  input.at = at;
  return at === start ? undefined : input.slice(start, at);
}

function isPaddedQuote(bytes: Uint8Array, start: number): boolean {
  let at = start;
  while (bytes[at] === SPACE) at++;
  return bytes[at] === QUOTE;
}

/** Where the JSV value at the buffer's position seems to end. Only parsing it shows whether it does. */
export function endOfJsv({ bytes, at: start }: InputBuffer): number {
  let depth = 0;
  let before = COMMA;
  for (let at = start; ; before = bytes[at++] as number) {
    const byte = bytes[at] as number;
    if (byte === 0 || (depth === 0 && JSV_STOPS[byte])) return at;
    // Quotes and brackets mean something only at the start of a value.
    const isFirst =
      at === start ||
      (depth > 0 &&
        (before === COMMA || before === COLON || before === OPEN_LIST || before === OPEN_OBJECT || before === QUOTE));
    if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if (isFirst && (byte === OPEN_LIST || byte === OPEN_OBJECT)) depth++;
    else if (byte === QUOTE && (isFirst || (before === QUOTE && bytes[start] === QUOTE))) {
      do at++;
      while (bytes[at] !== QUOTE && bytes[at] !== 0);
      if (bytes[at] === 0) return at;
    }
  }
}

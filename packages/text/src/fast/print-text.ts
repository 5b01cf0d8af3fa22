// Writes text as UTF-8, quoted as each format has it. Each returns the position after it, or -1 if it is unusual.
import * as ascii from "../bytes/ascii.js";
import { JSON_NUMBER } from "../scalars/spell.js";

// The engine folds local constants, but loads an imported one on every use.
const { BACKSLASH, QUOTE } = ascii;
const UNUSUAL = -1;
const BYTE_ORDER_MARK = 0xefbbbf;

/** Sets of ASCII characters, each a bit of one table, since the engine reads a constant table far more quickly. */
const SETS = {
  quote: '"',
  json: `"\\${String.fromCharCode(...Array(0x20).keys())}`,
  jsv: '":,{}[]\r\n',
  csv: '"\r\n',
  xml: `&<>${String.fromCharCode(...Array(0x20).keys()).replace(/[\t\n]/g, "")}`,
  bracket: "[{}",
  formula: "'=+-@\t\r",
  ",": ",",
  ";": ";",
  "\t": "\t",
  "|": "|",
};
const bitOf = (set: string): number => 1 << Object.keys(SETS).indexOf(set);
const SETS_OF = /* @__PURE__ */ Uint16Array.from({ length: 0x80 }, (_, code) =>
  Object.values(SETS).reduce(
    (bits, set, index) => bits | (Number(set.includes(String.fromCharCode(code))) << index),
    0,
  ),
);

/** How a format treats the characters of ASCII. */
export interface Quoting {
  /** Those that cannot stand for themselves. */
  readonly escaped: number;
  /** Writes one of those. */
  readonly escape: (view: DataView, at: number, code: number) => number;
  /** Those that text without quotes cannot have. */
  readonly needQuotes: number;
  /** Those that it cannot begin with. */
  readonly needQuotesFirst: number;
  /** Those at the start of text that the general lane has to write. */
  readonly unusualFirst: number;
  /** How many quotes stand for one: two in JSV that is inside a CSV cell. */
  readonly quotes: number;
}

/** All are made here, so that the engine sees one kind of object. */
function quotingOf(escaped: string, escape: Quoting["escape"], rules: Partial<Quoting> = {}): Quoting {
  const { needQuotes = 0, needQuotesFirst = 0, unusualFirst = 0, quotes = 1 } = rules;
  return { escaped: bitOf(escaped), escape, needQuotes, needQuotesFirst, unusualFirst, quotes };
}

export function jsvQuoting(quotes: number): Quoting {
  return quotingOf("quote", quotes === 1 ? doubleQuote : doubleQuoteTwice, { needQuotes: bitOf("jsv"), quotes });
}

/** For one of the usual separators. */
export function csvQuoting(separator: string, guards: boolean): Quoting {
  return quotingOf("quote", doubleQuote, {
    needQuotes: bitOf("csv") | bitOf(separator),
    needQuotesFirst: bitOf("bracket"),
    unusualFirst: guards ? bitOf("formula") : 0,
  });
}

/**
 * Reading a character costs more than all that is done with it, so text is copied once, and moved if it turns out to
 * need quotes. Up to four bytes after it may be overwritten.
 */
export const printText = (view: DataView, start: number, text: string, quoting: Quoting): number => {
  const { length } = text;
  if (length === 0) return quoting.needQuotes === 0 ? start : enclose(view, start, start, quoting.quotes);
  const { escaped } = quoting;
  let seen = 0;
  let index = 0;
  // Two at a time, for as long as each is one byte.
  for (; index < length; index += 2) {
    const first = text.charCodeAt(index);
    const second = index + 1 < length ? text.charCodeAt(index + 1) : first;
    if ((first | second) > 0x7f) break;
    seen |= SETS_OF[first]! | SETS_OF[second]!;
    if ((seen & escaped) !== 0) break;
    view.setUint16((start + index) | 0, first | (second << 8), true);
  }
  let at = (start + Math.min(index, length)) | 0;
  for (; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) {
      const sets = SETS_OF[code]!;
      seen |= sets;
      if ((sets & escaped) === 0) view.setUint8(at++, code);
      else if ((at = quoting.escape(view, at, code) | 0) < 0) return UNUSUAL;
    } else if (code < 0x800) {
      view.setUint16(at, 0xc080 | ((code >> 6) << 8) | (code & 0x3f));
      at += 2;
    } else if (code >> 11 !== 0x1b) {
      view.setInt32(at, 0xe0808000 | ((code >> 12) << 24) | ((code & 0xfc0) << 10) | ((code & 0x3f) << 8));
      at += 3;
    } else if ((at = putPair(view, at, text.codePointAt(index++) as number) | 0) < 0) return UNUSUAL;
  }
  const opening = view.getInt32(start);
  const sets = opening < 0 ? 0 : SETS_OF[opening >> 24]!;
  if ((sets & quoting.unusualFirst) !== 0 || opening >>> 8 === BYTE_ORDER_MARK) return UNUSUAL;
  const needsQuotes = ((seen & quoting.needQuotes) | (sets & quoting.needQuotesFirst)) !== 0;
  return needsQuotes ? enclose(view, start, at, quoting.quotes) : at;
};

/** Half of a surrogate pair is no character. */
function putPair(view: DataView, at: number, point: number): number {
  if (point <= 0xffff) return UNUSUAL;
  const bits = ((point >> 18) << 24) | ((point & 0x3f000) << 4) | ((point & 0xfc0) << 2) | (point & 0x3f);
  view.setInt32(at, 0xf0808080 | bits);
  return at + 4;
}

/** Puts one or two quotes on each side of what has been written. */
const enclose = (view: DataView, start: number, end: number, quotes: number): number => {
  for (let at = start + ((end - start - 1) & ~3); at >= start; at -= 4)
    view.setInt32(at + quotes, view.getInt32(at, true), true);
  view.setUint8(start, QUOTE);
  view.setUint8(start + quotes - 1, QUOTE);
  return putQuotes(view, end + quotes, quotes);
};

/** Up to four quotes. What follows overwrites those that are spare. */
const putQuotes = (view: DataView, at: number, count: number): number => {
  view.setInt32(at, QUOTE * 0x01010101);
  return at + count;
};

const doubleQuote = (view: DataView, at: number): number => putQuotes(view, at, 2);
const doubleQuoteTwice = (view: DataView, at: number): number => putQuotes(view, at, 4);

/** Puts ASCII that stands for itself. */
export function printAscii(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) view.setUint8(at + index, text.charCodeAt(index));
  return at + text.length;
}

/** Exact digits, which stand without quotes if they are spelled as a number is. */
export function printDecimal(view: DataView, at: number, text: string): number {
  return JSON_NUMBER.test(text) ? printAscii(view, at, text) : UNUSUAL;
}

const SHORT_ESCAPES: Record<number, number> = { 9: 0x74, 10: 0x6e, 13: 0x72, [QUOTE]: QUOTE, [BACKSLASH]: BACKSLASH };

const IN_JSON = /* @__PURE__ */ quotingOf("json", (view, at, code) => {
  const letter = SHORT_ESCAPES[code];
  if (letter === undefined) return UNUSUAL;
  view.setUint16(at, (BACKSLASH << 8) | letter);
  return at + 2;
});

export function printJsonText(view: DataView, at: number, text: string): number {
  view.setUint8(at, QUOTE);
  const end = printText(view, at + 1, text, IN_JSON);
  if (end < 0) return UNUSUAL;
  view.setUint8(end, QUOTE);
  // The general lane escapes the slashes of what .NET takes for a date.
  return view.getUint8(at + 1) === 0x2f && text.startsWith("/Date(") ? UNUSUAL : end + 1;
}

const NO_CHARACTER = /[\ufffe\uffff]/;
const REFERENCES: Record<number, string> = { 13: "&#xD;", 0x26: "&amp;", 0x3c: "&lt;", 0x3e: "&gt;" };

const IN_XML = /* @__PURE__ */ quotingOf("xml", (view, at, code) => {
  const reference = REFERENCES[code];
  return reference ? printAscii(view, at, reference) : UNUSUAL;
});

export function printXmlText(view: DataView, at: number, text: string): number {
  const end = printText(view, at, text, IN_XML);
  return end - at > text.length && NO_CHARACTER.test(text) ? UNUSUAL : end;
}

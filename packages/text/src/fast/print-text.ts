// Writes text as UTF-8, quoted as each format has it. Each returns the position after it, or -1 if it is unusual.
import * as ascii from "../bytes/ascii.js";
import { JSON_NUMBER } from "../scalars/spell.js";

// The engine folds local constants, but loads an imported one on every use.
const { BACKSLASH, QUOTE } = ascii;
const UNUSUAL = -1;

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
const IN_JSON = /* @__PURE__ */ bitOf("json");
const IN_QUOTES = /* @__PURE__ */ bitOf("quote");

/** How a format treats the characters of ASCII. */
export interface Quoting {
  /** Those that text without quotes cannot have. */
  readonly needQuotes: number;
  /** Those that it cannot begin with. */
  readonly needQuotesFirst: number;
  /** Those at the start of text that the general lane has to write. */
  readonly unusualFirst: number;
  /** How many quotes stand for one: two in JSV that is inside a CSV cell. */
  readonly quotes: number;
}

export function jsvQuoting(quotes: number): Quoting {
  return { needQuotes: bitOf("jsv"), needQuotesFirst: 0, unusualFirst: 0, quotes };
}

/** For one of the usual separators. */
export function csvQuoting(separator: string, guards: boolean): Quoting {
  const unusualFirst = guards ? bitOf("formula") : 0;
  return { needQuotes: bitOf("csv") | bitOf(separator), needQuotesFirst: bitOf("bracket"), unusualFirst, quotes: 1 };
}

/** Writes a character that cannot stand for itself. */
type Escape = (view: DataView, at: number, code: number) => number;

/** Copies the characters at the start that stand for themselves, which are mostly all, and returns their number. */
const copyPlain = (view: DataView, at: number, text: string, special: number): number => {
  const { length } = text;
  let index = 0;
  for (; index < length - 3; index += 4) {
    const a = text.charCodeAt(index);
    const b = text.charCodeAt(index + 1);
    const c = text.charCodeAt(index + 2);
    const d = text.charCodeAt(index + 3);
    if ((a | b | c | d) > 0x7f || ((SETS_OF[a]! | SETS_OF[b]! | SETS_OF[c]! | SETS_OF[d]!) & special) !== 0) break;
    view.setInt32(at + index, a | (b << 8) | (c << 16) | (d << 24), true);
  }
  for (; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f || (SETS_OF[code]! & special) !== 0) return index;
    view.setUint8(at + index, code);
  }
  return length;
};

function copy(view: DataView, at: number, text: string, special: number, escape: Escape): number {
  const count = copyPlain(view, at, text, special);
  return count === text.length ? at + count : copyRest(view, at + count, text, count, special, escape);
}

function copyRest(view: DataView, start: number, text: string, from: number, special: number, escape: Escape): number {
  let at = start;
  for (let index = from; index < text.length && at >= 0; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) {
      const point = (code & 0xf800) === 0xd800 ? (text.codePointAt(index++) as number) : code;
      // Half of a surrogate pair is no character.
      at = point >> 11 === 0x1b ? UNUSUAL : putBeyondAscii(view, at, point) | 0;
    } else if ((SETS_OF[code]! & special) === 0) view.setUint8(at++, code);
    else at = escape(view, at, code) | 0;
  }
  return at;
}

function putBeyondAscii(view: DataView, at: number, point: number): number {
  const length = point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  view.setUint8(at, (0xf00 >> length) | (point >> (6 * length - 6)));
  for (let index = 1; index < length; index++)
    view.setUint8(at + index, 0x80 | ((point >> (6 * (length - index - 1))) & 0x3f));
  return at + length;
}

/** Up to four quotes. What follows overwrites those that are spare. */
function putQuotes(view: DataView, at: number, count: number): number {
  view.setInt32(at, QUOTE * 0x01010101);
  return at + count;
}

const refuse: Escape = () => UNUSUAL;
const doubleQuote: Escape = (view, at) => putQuotes(view, at, 2);
const doubleQuoteTwice: Escape = (view, at) => putQuotes(view, at, 4);

export function printText(view: DataView, at: number, text: string, quoting: Quoting): number {
  const first = text.length ? text.charCodeAt(0) : QUOTE;
  const sets = first < 0x80 ? SETS_OF[first]! : 0;
  if ((sets & quoting.unusualFirst) !== 0 || first === 0xfeff) return UNUSUAL;
  if (text.length > 0 && (sets & quoting.needQuotesFirst) === 0) {
    const end = copy(view, at, text, quoting.needQuotes, refuse);
    if (end >= 0) return end;
  }
  const { quotes } = quoting;
  const end = copy(view, putQuotes(view, at, quotes), text, IN_QUOTES, quotes === 1 ? doubleQuote : doubleQuoteTwice);
  return end < 0 ? UNUSUAL : putQuotes(view, end, quotes);
}

/** Exact digits, which stand without quotes if they are spelled as a number is. */
export function printDecimal(view: DataView, at: number, text: string): number {
  return JSON_NUMBER.test(text) ? at + copyPlain(view, at, text, 0) : UNUSUAL;
}

const SHORT_ESCAPES: Record<number, number> = { 9: 0x74, 10: 0x6e, 13: 0x72, [QUOTE]: QUOTE, [BACKSLASH]: BACKSLASH };

const escapeJson: Escape = (view, at, code) => {
  const letter = SHORT_ESCAPES[code];
  if (letter === undefined) return UNUSUAL;
  view.setUint16(at, (BACKSLASH << 8) | letter);
  return at + 2;
};

export function printJsonText(view: DataView, at: number, text: string): number {
  view.setUint8(at, QUOTE);
  const end = copy(view, at + 1, text, IN_JSON, escapeJson);
  if (end < 0) return UNUSUAL;
  view.setUint8(end, QUOTE);
  // The general lane escapes the slashes of what .NET takes for a date.
  return view.getUint8(at + 1) === 0x2f && text.startsWith("/Date(") ? UNUSUAL : end + 1;
}

const IN_XML = /* @__PURE__ */ bitOf("xml");
const NO_CHARACTER = /[\ufffe\uffff]/;
const REFERENCES: Record<number, string> = { 13: "&#xD;", 0x26: "&amp;", 0x3c: "&lt;", 0x3e: "&gt;" };

const escapeXml: Escape = (view, at, code) => {
  const reference = REFERENCES[code];
  return reference ? at + copyPlain(view, at, reference, 0) : UNUSUAL;
};

export function printXmlText(view: DataView, at: number, text: string): number {
  const end = copy(view, at, text, IN_XML, escapeXml);
  return end - at > text.length && NO_CHARACTER.test(text) ? UNUSUAL : end;
}

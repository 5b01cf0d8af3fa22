// Steps through the tags of a workbook's XML as bytes. A sheet is too large for a parser that builds a tree.
import * as ascii from "../../bytes/ascii.js";
import { copyAscii, decodeSlice, LONGEST_BY_HAND } from "../../bytes/strings.js";
import { damagedError } from "../zip/directory.js";

// The engine folds local constants, but loads an imported one on every use.
const { APOSTROPHE, COLON, CR, MINUS, POINT, QUOTE, SPACE, ZERO } = ascii;
const [LESS, GREATER, SLASH, EQUALS, AMPERSAND, BANG, QUESTION] = [0x3c, 0x3e, 0x2f, 0x3d, 0x26, 0x21, 0x3f];

/** Thrown where the bytes end inside an element. */
export const OUT_OF_BYTES = /* @__PURE__ */ new Error("out of bytes");

/** A name of up to four letters as a number, which is quicker to compare. No longer name has the same. */
export function nameCode(name: string): number {
  return name.split("").reduce((code, letter) => (code << 7) | letter.charCodeAt(0), 0);
}
const LONG_NAME = 1 << 28;
const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const POWERS_OF_TEN = /* @__PURE__ */ Float64Array.from({ length: 18 }, (_, exponent) => Number(`1e${exponent}`));

/** Names are matched without their prefixes, since every writer has its own. */
export class XmlCursor {
  /** The last byte is a `<` that is not part of the text, so that scanning needs no other check. */
  bytes: Uint8Array = Uint8Array.of(LESS);
  end = 0;
  at = 0;
  /** The `nameCode` of the tag or attribute that was read last. */
  code = 0;
  /** Whether the tag whose attributes were read last closes itself. */
  isEmpty = false;
  valueStart = 0;
  valueEnd = 0;
  #nameStart = 0;
  #nameEnd = 0;

  constructor(readonly part: string) {}

  /** Looks at `bytes` up to `end`, where it overwrites one. */
  reset(bytes: Uint8Array, end: number): void {
    this.bytes = bytes;
    this.end = end;
    this.at = 0;
    bytes[end] = LESS;
  }

  get name(): string {
    return decodeSlice(this.bytes, this.#nameStart, this.#nameEnd);
  }

  /** The value of the attribute that was read last. */
  get value(): string {
    return decodeReferences(decodeSlice(this.bytes, this.valueStart, this.valueEnd), this.part);
  }

  /** The same as a count, or NaN. */
  get integerValue(): number {
    let value = 0;
    for (let at = this.valueStart; at < this.valueEnd; at++) {
      const digit = (this.bytes[at] as number) - ZERO;
      value = digit >>> 0 < 10 ? value * 10 + digit : NaN;
    }
    return value;
  }

  /** Moves to the next tag. Returns true after the name of a start tag, and false after the whole of an end tag. */
  nextTag(): boolean {
    const { bytes } = this;
    for (;;) {
      let { at } = this;
      while (bytes[at] !== LESS) at++;
      this.at = at;
      if (at + 1 >= this.end) throw OUT_OF_BYTES;
      const first = bytes[at + 1];
      if (first === SLASH) {
        for (at += 2; bytes[at] !== GREATER; at++) if (bytes[at] === LESS) throw this.#errorAt(at);
        this.at = at + 1;
        return false;
      }
      if (first !== BANG && first !== QUESTION) {
        this.at = this.#readName(at + 1);
        return true;
      }
      this.#readSpecial();
    }
  }

  /** Moves to the start tag's next attribute, or returns false after the tag's end. */
  nextAttribute(): boolean {
    const { bytes } = this;
    let { at } = this;
    while ((bytes[at] as number) <= SPACE) at++;
    if (bytes[at] === GREATER || bytes[at] === SLASH) {
      this.isEmpty = bytes[at] === SLASH;
      if (this.isEmpty && bytes[++at] !== GREATER) throw this.#errorAt(at);
      this.at = at + 1;
      return false;
    }
    at = this.#readName(at);
    while (bytes[at] === EQUALS || (bytes[at] as number) <= SPACE) at++;
    const quote = bytes[at];
    if (quote !== QUOTE && quote !== APOSTROPHE) throw this.#errorAt(at);
    this.valueStart = ++at;
    for (; bytes[at] !== quote; at++) if (bytes[at] === LESS) throw this.#errorAt(at);
    this.valueEnd = at;
    this.at = at + 1;
    return true;
  }

  /** Moves past the start tag, and returns whether the element has content and an end tag. */
  enter(): boolean {
    if (this.bytes[this.at] === GREATER) return (this.at++, true);
    while (this.nextAttribute());
    return !this.isEmpty;
  }

  /** Moves from a start tag's name to the end of its element. */
  skipElement(): void {
    for (let depth = Number(this.enter()); depth > 0; ) depth += this.nextTag() ? Number(this.enter()) : -1;
  }

  /** Returns an entered element's text, and moves past its end tag. */
  readText(): string {
    const { bytes } = this;
    let text = "";
    for (;;) {
      const start = this.at;
      let at = start;
      let isPlain = true;
      for (let byte = bytes[at] as number; byte !== LESS; byte = bytes[++at] as number)
        if (byte > 0x7f || byte === AMPERSAND || byte === CR) isPlain = false;
      if (at + 1 >= this.end) throw OUT_OF_BYTES;
      text +=
        isPlain && at - start <= LONGEST_BY_HAND
          ? copyAscii(bytes, start, at)
          : decodeReferences(this.#textBetween(start, at), this.part);
      this.at = at;
      if (bytes[at + 1] !== BANG && bytes[at + 1] !== QUESTION) break;
      text += this.#readSpecial();
    }
    if (this.nextTag()) throw this.#errorAt(this.at);
    return text;
  }

  /** Like `readText`, but returns a number if that is what the text spells. */
  readNumber(): number | string {
    const { bytes } = this;
    const isNegative = bytes[this.at] === MINUS;
    const start = isNegative ? this.at + 1 : this.at;
    let at = start;
    let value = 0;
    let point = -1;
    for (let digit; ; at++) {
      if ((digit = (bytes[at] as number) - ZERO) >>> 0 < 10) value = value * 10 + digit;
      else if (bytes[at] === POINT && point < 0 && at > start) point = at;
      else break;
    }
    if (
      at === start ||
      value > Number.MAX_SAFE_INTEGER ||
      at - start > 18 ||
      bytes[at] !== LESS ||
      bytes[at + 1] !== SLASH
    ) {
      const text = this.readText().trim();
      const parsed = NUMERAL.test(text) ? Number(text) : NaN;
      return Number.isFinite(parsed) ? parsed : text;
    }
    this.at = at;
    this.nextTag();
    // Both are exact, so the division rounds correctly.
    if (point >= 0) value /= POWERS_OF_TEN[at - point - 1] as number;
    return isNegative ? -value : value;
  }

  #textBetween(start: number, end: number): string {
    const text = decodeSlice(this.bytes, start, end);
    return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }

  #readName(start: number): number {
    const { bytes } = this;
    let at = start;
    let code = 0;
    this.#nameStart = start;
    for (let byte = bytes[at] as number; ; byte = bytes[++at] as number) {
      if (byte <= GREATER) {
        if (byte <= SPACE || byte >= LESS || byte === SLASH) break;
        if (byte === COLON) {
          this.#nameStart = at + 1;
          code = 0;
          continue;
        }
      }
      code = code < 1 << 21 ? (code << 7) | byte : LONG_NAME;
    }
    if (bytes[at] === LESS) throw this.#errorAt(at);
    this.code = code;
    return (this.#nameEnd = at);
  }

  /** Moves past a comment, an instruction or a CDATA section, and returns the text of the last. */
  #readSpecial(): string {
    const { bytes, at: start } = this;
    if (start + 2 >= this.end) throw OUT_OF_BYTES;
    const kind = String.fromCharCode(bytes[start + 1] as number, bytes[start + 2] as number);
    const closer = kind[0] === "?" ? "?>" : kind === "!-" ? "-->" : kind === "![" ? "]]>" : undefined;
    if (!closer) throw damagedError(`${this.part} has a DTD, which no workbook needs`);
    let at = start + closer.length;
    do {
      at = bytes.indexOf(GREATER, at) + 1;
      if (at === 0 || at > this.end) throw OUT_OF_BYTES;
    } while (copyAscii(bytes, at - closer.length, at) !== closer);
    this.at = at;
    return kind === "![" ? this.#textBetween(start + "<![CDATA[".length, at - closer.length) : "";
  }

  #errorAt(at: number): Error {
    return at >= this.end ? OUT_OF_BYTES : damagedError(`${this.part} is not well-formed XML`);
  }
}

const ENTITIES = /* @__PURE__ */ new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

function decodeReferences(text: string, part: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+);|(\w+);)?/g, (found, digits?: string, name?: string) => {
    const code = Number(`0${digits}`);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name ?? "");
    if (character === undefined) throw damagedError(`${part} is not well-formed XML, at ${found.slice(0, 20)}`);
    return character;
  });
}

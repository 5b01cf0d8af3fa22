// Lets the fast lanes leave a row that may repeat the header to the general lane, at next to no cost for the others.
import { QUOTE, SPACE } from "../bytes/ascii.js";
import { encodeText } from "../bytes/encode.js";

const END_OF_FILE = 0x1a;
/** For the marks where two files were joined, and a line end. */
const SLACK = 8;

export class HeaderLookalike {
  readonly #shortest: number;
  readonly #longest: number;
  /** A bit for each character of ASCII that a heading begins with. */
  readonly #initials = [0, 0, 0, 0];
  #checksum: number | undefined = undefined;

  constructor(
    readonly headings: readonly string[],
    readonly separator: number,
  ) {
    const text = headings.join("");
    this.#shortest = text.length;
    // A character may take three bytes, and a cell two quotes and a separator.
    this.#longest = text.length * (/[^ !#-~]/.test(text) ? 3 : 1) + 3 * headings.length + SLACK;
    for (const heading of headings) {
      const first = heading.charCodeAt(0);
      if (first < 0x80) this.#initials[first >> 5]! |= 1 << first;
    }
  }

  /** Whether these bytes may hold the headings, in any order and with any quotes. */
  matches(bytes: Uint8Array, start: number, end: number): boolean {
    const length = end - start;
    if (length > this.#longest || length < this.#shortest || !this.#mayBegin(bytes, start)) return false;
    if (this.#checksum === undefined) {
      const text = encodeText(this.headings.join(""));
      this.#checksum = this.#checksumOf(text, 0, text.length);
    }
    return this.#checksumOf(bytes, start, end) === this.#checksum;
  }

  #mayBegin(bytes: Uint8Array, start: number): boolean {
    const at = bytes[start] === QUOTE ? start + 1 : start;
    const first = bytes[at] as number;
    if (first > 0x7f || first === END_OF_FILE || first === QUOTE || first === this.separator) return true;
    if ((this.#initials[first >> 5]! & (1 << first)) === 0) return false;
    for (const heading of this.headings) if (heading && mayStandAt(heading, bytes, at)) return true;
    return false;
  }

  #checksumOf(bytes: Uint8Array, start: number, end: number): number {
    let sum = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at] as number;
      if (byte > SPACE && byte < 0x80 && byte !== QUOTE && byte !== this.separator) sum += byte * byte;
    }
    return sum;
  }
}

/** Compares as far as a heading is spelled alike in any buffer and under any quoting. */
function mayStandAt(heading: string, bytes: Uint8Array, at: number): boolean {
  for (let index = 0; index < heading.length; index++) {
    const code = heading.charCodeAt(index);
    if (code !== bytes[at + index]) return code > 0x7f;
    if (code === QUOTE) break;
  }
  return true;
}

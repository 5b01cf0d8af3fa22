// Lets the fast lanes leave a row that may repeat the header to the general lane, at next to no cost for the others.
import { QUOTE, SPACE } from "../bytes/ascii.js";

const END_OF_FILE = 0x1a;
/** For the marks where two files were joined, and a line end. */
const SLACK = 8;

export class HeaderLookalike {
  /** 1 for each byte that such a row may begin with. */
  readonly #initials = new Uint8Array(256).fill(1, 0x80);
  readonly #shortest: number;
  readonly #longest: number;
  readonly #checksum: number;

  constructor(
    headings: readonly string[],
    readonly separator: number,
  ) {
    const text = headings.join("");
    const bytes = Uint8Array.from(text, (character) => Math.min(character.charCodeAt(0), 0xff));
    for (const byte of [QUOTE, END_OF_FILE, ...headings.map((heading) => heading.charCodeAt(0) || separator)])
      this.#initials[byte] = 1;
    this.#shortest = text.length;
    this.#longest = text.replace(/[^ !#-~]/g, "...").length + 3 * headings.length + SLACK;
    this.#checksum = this.#checksumOf(bytes, 0, bytes.length);
  }

  /** Whether these bytes may hold the headings, in any order and with any quotes. */
  matches(bytes: Uint8Array, start: number, end: number): boolean {
    const length = end - start;
    if (length > this.#longest || length < this.#shortest || !this.#initials[bytes[start] as number]) return false;
    return this.#checksumOf(bytes, start, end) === this.#checksum;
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

// The values of a column tend to repeat. One string for all of them spares memory, and the collector that would move it.

const SLOT_BITS = 9;
const LONGEST = 64;

/** Strings that were made from one buffer, each found again by the bytes that it was made from. */
export class RecentStrings {
  readonly #texts = Array<string>(1 << SLOT_BITS).fill("");
  /** The start and the length of each. */
  readonly #places = new Int32Array(2 << SLOT_BITS);
  /** Where the bytes that were looked for last belong, or -1. */
  #slot = -1;
  #isEmpty = true;

  /** If this returns undefined, `keep` has to follow. */
  find(view: DataView, start: number, end: number): string | undefined {
    const length = end - start;
    this.#slot = -1;
    if (length < 2 || length > LONGEST) return undefined;
    const spare = length < 4 ? 8 * (4 - length) : 0;
    const first = view.getInt32(start) >> spare;
    const last = length < 4 ? 0 : view.getInt32(end - 4);
    const slot = Math.imul(first ^ Math.imul(last ^ length, 31), 0x9e3779b1) >>> (32 - SLOT_BITS);
    const places = this.#places;
    const shift = (places[2 * slot] as number) - start;
    if (places[2 * slot + 1] === length && view.getInt32(start + shift) >> spare === first) {
      // From the end, in steps that may overlap the first four bytes.
      let at = end - 4;
      while (at > start && view.getInt32(at) === view.getInt32(at + shift)) at -= 4;
      if (at <= start) return this.#texts[slot];
    }
    places[2 * slot] = start;
    places[2 * slot + 1] = length;
    this.#slot = slot;
    this.#isEmpty = false;
    return undefined;
  }

  /** Keeps the text that `find` has just not found. */
  keep(text: string): string {
    if (this.#slot >= 0) this.#texts[this.#slot] = text;
    return text;
  }

  /** For when the buffer has other bytes. */
  clear(): void {
    if (this.#isEmpty) return;
    this.#places.fill(0);
    this.#texts.fill("");
    this.#isEmpty = true;
  }
}

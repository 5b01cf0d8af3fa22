// Text that is scanned as bytes, which is several times quicker than by `charCodeAt`.
import { detach, SHORTEST_SLICE, SMALL_TEXT } from "./detach.js";
import { shadowText, textViewOf } from "./platform.js";
import { RecentStrings } from "./recent.js";
import { copyAscii, decodeSlice, isAsciiBetween, LONGEST_BY_HAND } from "./strings.js";

// Scanners look ahead this far without asking where the end is.
const PADDING = 32;
const SMALLEST = 4096;
const LARGEST_KEPT = 4 * 1024 * 1024;

const spare: InputBuffer[] = [];

/** A stretch of text, and a position in it. `bytes` and `text` have the same positions, and a zero follows the bytes. */
export class InputBuffer {
  bytes = new Uint8Array(SMALLEST);
  view = new DataView(this.bytes.buffer);
  text = "";
  length = 0;
  at = 0;
  line = 1;
  /** Whether `bytes` is UTF-8 with `text` a view of it, and not a shadow of `text`. */
  isUtf8 = false;
  copies = false;
  /** The line breaks that scanners have passed inside the cells of a row, and where the last such cell began. */
  breaks = 0;
  lastBroken = -1;
  /** What the cells of a row have shown about their columns. It counts only once the row is taken. */
  readonly lessons: (() => void)[] = [];
  #shadow = new Uint8ClampedArray(this.bytes.buffer);
  #textView = textViewOf(this.bytes);
  readonly #recent = new RecentStrings();

  /** Returns an empty buffer. A transform that is run while one is read may need another. */
  static borrow(): InputBuffer {
    return spare.pop() ?? new InputBuffer();
  }

  release(): void {
    this.text = "";
    this.length = this.at = 0;
    this.line = 1;
    if (this.lessons.length > 0) this.lessons.length = 0;
    this.#recent.clear();
    if (this.bytes.length <= LARGEST_KEPT && spare.length < 4) spare.push(this);
  }

  /** Shows a whole string. */
  setText(text: string): void {
    this.#reserve(text.length);
    shadowText(text, this.#shadow);
    this.bytes[text.length] = 0;
    this.text = text;
    this.length = text.length;
    this.isUtf8 = false;
    this.copies = text.length > SMALL_TEXT;
    this.#recent.clear();
  }

  /** Adds valid UTF-8, which `refresh` then shows. */
  append(bytes: Uint8Array): void {
    this.#reserve(this.length + bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  refresh(copies: boolean): void {
    this.bytes[this.length] = 0;
    this.text = this.#textView(this.length);
    this.isUtf8 = true;
    this.copies = copies;
    this.#recent.clear();
  }

  /** Forgets what has been read. */
  advance(): void {
    this.bytes.copyWithin(0, this.at, this.length);
    this.length -= this.at;
    this.at = 0;
    this.#recent.clear();
  }

  /** The text between two positions. */
  slice(start: number, end: number): string {
    if (!this.copies && !this.isUtf8) return this.text.slice(start, end);
    if (isAsciiBetween(this.bytes, start, end))
      return this.copies ? this.copy(start, end) : this.text.slice(start, end);
    if (!this.isUtf8) return detach(this.text.slice(start, end));
    return this.#recent.find(this.view, start, end) ?? this.#recent.keep(decodeSlice(this.bytes, start, end));
  }

  /** The ASCII between two positions, as a string that does not keep the rest alive. */
  copy(start: number, end: number): string {
    const known = this.#recent.find(this.view, start, end);
    if (known !== undefined) return known;
    const length = end - start;
    if (length < SHORTEST_SLICE || length > LONGEST_BY_HAND)
      return this.#recent.keep(detach(this.text.slice(start, end)));
    return this.#recent.keep(copyAscii(this.bytes, start, end));
  }

  /** Notes the line breaks in the cell at the position: once, though it may be scanned again. */
  addLineBreaks(count: number): void {
    if (this.at > this.lastBroken) this.breaks += count;
    this.lastBroken = this.at;
  }

  /** Whether the text between two positions takes more than `limit` bytes as UTF-8. */
  exceeds(start: number, end: number, limit: number): boolean {
    const length = end - start;
    if (this.isUtf8 || length > limit || length * 3 <= limit) return length > limit;
    return new TextEncoder().encode(this.text.slice(start, end)).length > limit;
  }

  #reserve(length: number): void {
    if (length + PADDING <= this.bytes.length) return;
    const bytes = new Uint8Array(Math.max(length + PADDING, this.bytes.length * 2));
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.#shadow = new Uint8ClampedArray(bytes.buffer);
    this.#textView = textViewOf(bytes);
  }
}

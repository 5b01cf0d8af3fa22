// A buffer that text is written into as UTF-8.
import { decodeUtf8, pooledCopy } from "./platform.js";

const SMALLEST = 16 * 1024;
const LARGEST_KEPT = 4 * 1024 * 1024;
// More would be decoded into memory that is fresh from the system, which takes longer to get than to fill.
const DECODED_AT_ONCE = 48 * 1024;
const ENCODER = /* @__PURE__ */ new TextEncoder();

const spare: OutputBuffer[] = [];

/** Text, bytes that may share their `ArrayBuffer` with others, as a small `Buffer` does, or an empty text. */
export type OutputForm = "text" | "pooled" | "nothing";

const continuesCharacter = (byte: number): boolean => byte >> 6 === 0b10;

export class OutputBuffer {
  bytes = new Uint8Array(SMALLEST);
  view = new DataView(this.bytes.buffer);
  size = SMALLEST;
  at = 0;

  /** Returns an empty buffer. A getter or a codec that is run while one is written may need another. */
  static borrow(): OutputBuffer {
    return spare.pop() ?? new OutputBuffer();
  }

  release(): void {
    this.at = 0;
    if (this.size <= LARGEST_KEPT && spare.length < 4) spare.push(this);
  }

  /** Makes room for `count` more bytes, and returns the buffer. */
  room(count: number): DataView {
    if (this.at + count > this.size) this.#grow(this.at + count);
    return this.view;
  }

  byte(code: number): void {
    this.room(1).setUint8(this.at++, code);
  }

  text(text: string): void {
    this.room(text.length * 3);
    this.at += ENCODER.encodeInto(text, this.bytes.subarray(this.at)).written;
  }

  append(chunk: Uint8Array): void {
    this.room(chunk.length);
    this.bytes.set(chunk, this.at);
    this.at += chunk.length;
  }

  /** Returns what has been written, and starts again. */
  take(): Uint8Array {
    const written = this.bytes.slice(0, this.at);
    this.at = 0;
    return written;
  }

  /** What has been written: by default, as bytes that have their `ArrayBuffer` to themselves. */
  result(form?: OutputForm): string | Uint8Array {
    if (form === "nothing") return "";
    return form === "text" ? this.toString() : form ? pooledCopy(this.bytes, this.at) : this.take();
  }

  toString(): string {
    const { bytes, at: length } = this;
    let text = "";
    for (let start = 0, end = 0; start < length; start = end) {
      end = Math.min(start + DECODED_AT_ONCE, length);
      while (end < length && continuesCharacter(bytes[end] as number)) end++;
      text += decodeUtf8(bytes.subarray(start, end));
    }
    return text;
  }

  #grow(size: number): void {
    const bytes = new Uint8Array(Math.max(size, this.size * 2));
    bytes.set(this.bytes.subarray(0, this.at));
    this.bytes = bytes;
    this.size = bytes.length;
    this.view = new DataView(bytes.buffer);
  }
}

// Feeds a part's XML to a cursor as it is inflated.
import { OutputBuffer } from "../../bytes/output-buffer.js";
import { isUtf8 } from "../../bytes/platform.js";
import { textError } from "../../core/errors.js";
import { limitOf, type TextOptions } from "../../core/options.js";
import { damagedError } from "../zip/directory.js";
import { OUT_OF_BYTES, XmlCursor } from "./xml-cursor.js";

/**
 * Called after the name of each start tag. It either reads the whole element and returns true, or reads no more than
 * its attributes and returns false. Where the bytes run out it is called again, so it must change nothing before that.
 */
export type ElementVisitor = (cursor: XmlCursor, depth: number) => boolean;

const GREATER = 0x3e;

export class PartScanner {
  readonly #cursor: XmlCursor;
  readonly #buffer = new OutputBuffer();
  readonly #longestElement: number;
  /** Set by a byte-order mark of UTF-16, and null without one. */
  #decoder: InstanceType<typeof TextDecoder> | null | undefined = undefined;
  #depth = 0;
  #hasRoot = false;
  /** An unfinished element is scanned again from its start, so the buffer has to double first. */
  #nextScanAt = 0;

  constructor(
    readonly part: string,
    readonly visit: ElementVisitor,
    options: TextOptions,
  ) {
    this.#cursor = new XmlCursor(part);
    this.#longestElement = limitOf(options, "cellBytes");
  }

  push(chunk: Uint8Array): void {
    if (!chunk.length) return;
    if (this.#decoder === undefined) {
      const encoding = chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : undefined;
      this.#decoder = encoding ? new TextDecoder(encoding) : null;
    }
    if (this.#decoder) this.#buffer.text(this.#decoder.decode(chunk, { stream: true }));
    else this.#buffer.append(chunk);
    if (this.#buffer.at >= this.#nextScanAt) this.#scan();
  }

  end(): void {
    this.#scan();
    if (this.#depth || !this.#hasRoot) throw damagedError(`${this.part} is cut off`);
  }

  #scan(): void {
    const buffer = this.#buffer;
    const cursor = this.#cursor;
    buffer.room(1);
    const { bytes, at: end } = buffer;
    // No character is split at a `>`.
    if (!isUtf8(bytes.subarray(0, bytes.subarray(0, end).lastIndexOf(GREATER) + 1)))
      throw damagedError(`${this.part} is not UTF-8`);
    cursor.reset(bytes, end);
    const done = this.#visitElements();
    bytes.copyWithin(0, done, end);
    buffer.at = end - done;
    this.#nextScanAt = Math.min(2 * buffer.at, this.#longestElement);
    if (buffer.at <= this.#longestElement) return;
    const message = `a row or a text in ${this.part} is longer than the ${this.#longestElement} bytes that limits.cellBytes allows`;
    throw textError("CellTooLarge", message);
  }

  /** Returns where the first unfinished element begins. */
  #visitElements(): number {
    const cursor = this.#cursor;
    let done = 0;
    try {
      for (; ; done = cursor.at) {
        if (!cursor.nextTag()) this.#depth--;
        else {
          const attributesAt = cursor.at;
          if (this.visit(cursor, this.#depth)) continue;
          cursor.at = attributesAt;
          if (cursor.enter()) this.#depth++;
          this.#hasRoot = true;
        }
      }
    } catch (error) {
      if (error !== OUT_OF_BYTES) throw error;
      return done;
    }
  }
}

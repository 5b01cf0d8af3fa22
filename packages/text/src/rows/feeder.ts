// Gives a parser of rows its input, whole or in chunks.
import { countBreaks } from "../bytes/ascii.js";
import { SMALL_TEXT } from "../bytes/detach.js";
import { Window } from "../bytes/input-buffer.js";
import { decodeText } from "../encoding/decode.js";
import { Transcoder } from "../encoding/transcoder.js";
import { textError } from "../core/errors.js";
import type { RowReader } from "../read/rows.js";
import { checkValues, NESTED_MARKS, ROW_MARKS } from "../codec/value-limit.js";

/** Reads the rows of one format. */
export interface RowParser {
  readonly reader: RowReader;
  /** Whether bytes that are not UTF-8 may be taken for Windows-1252. */
  readonly guessesEncoding: boolean;
  /** Reads the rows that are whole, and leaves the window at the first that is not. */
  parse(window: Window, isLast: boolean): void;
}

// An unfinished row is scanned again from its start. Time stays linear if new bytes have to pay for that.
const RESCANS_PER_BYTE = 3;
const SHORT_ROW = 512;

export class Feeder {
  readonly #transcoder: Transcoder;
  #budget = 0;

  constructor(
    readonly parser: RowParser,
    readonly window: Window,
    readonly copies: boolean,
  ) {
    this.#transcoder = new Transcoder(parser.reader.reading.options, parser.guessesEncoding);
  }

  push(chunk: Uint8Array | string, isLast: boolean): void {
    const { window } = this;
    const bytes = this.#transcoder.convert(chunk, isLast);
    const { fault } = this.#transcoder;
    window.append(bytes);
    this.#budget += bytes.length * RESCANS_PER_BYTE;
    const mayEndRow = window.length <= SHORT_ROW || this.#budget >= window.length;
    if (!mayEndRow && !isLast && !fault) return;

    // A stream is bounded by what it holds at a time, which is little more than its longest row.
    const { isStream, reading } = this.parser.reader;
    if (isStream) checkValues([window.bytes.subarray(0, window.length)], NESTED_MARKS, reading.options);
    window.refresh(this.copies);
    this.parser.parse(window, isLast && !fault);
    if (fault)
      throw textError("Syntax", fault, { line: window.line + countBreaks(window.bytes, window.at, window.length) });
    window.advance();
    this.#budget = window.length ? Math.min(Math.max(this.#budget - window.length, 0), window.length) : 0;
  }
}

/** Parses an input that is all there. */
export function feedWhole(parser: RowParser, input: string | Uint8Array): void {
  checkValues([input], ROW_MARKS, parser.reader.reading.options);
  const window = Window.borrow();
  try {
    if (input instanceof Uint8Array) {
      const feeder = new Feeder(parser, window, input.length > SMALL_TEXT);
      let at = 0;
      for (; input.length - at > SMALL_TEXT; at += SMALL_TEXT) feeder.push(input.subarray(at, at + SMALL_TEXT), false);
      feeder.push(input.subarray(at), true);
    } else {
      window.show(decodeText(input, parser.reader.reading.options));
      parser.parse(window, true);
    }
  } finally {
    window.release();
  }
}

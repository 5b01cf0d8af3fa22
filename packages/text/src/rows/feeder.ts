// Feeds a row parser its input, whole or in chunks.
import { countBreaks } from "../bytes/ascii.js";
import { SMALL_TEXT } from "../bytes/detach.js";
import { InputBuffer } from "../bytes/input-buffer.js";
import { checkValueLimit, checkValueLimitInSteps, NESTED_WEIGHTS, ROW_WEIGHTS } from "../codec/value-limit.js";
import { textError } from "../core/errors.js";
import type { Steps } from "../core/steps.js";
import { decodeText } from "../encoding/decode.js";
import { type LegacyEncodings, Transcoder } from "../encoding/transcoder.js";
import { stepBytesOf } from "../plan/weight.js";
import type { RowReader } from "../read/rows.js";

/** Reads the rows of one format. */
export interface RowParser {
  readonly reader: RowReader;
  readonly legacyEncodings?: LegacyEncodings | undefined;
  /** Reads the rows that are whole, and leaves the buffer at the first that is not. */
  parse(buffer: InputBuffer, isLast: boolean): void;
}

// An unfinished row is scanned again from its start. To keep time linear, rescans are bounded by the bytes that arrive.
const RESCANS_PER_BYTE = 3;
const SHORT_ROW = 512;
/** A row of fewer bytes may still fill in every field, so a step takes fewer bytes of such rows. */
const TINY_ROW = 8;

export class ChunkFeeder {
  readonly #transcoder: Transcoder;
  #budget = 0;
  /** The size of the buffer, if it may hold a whole row that was not looked for. */
  unscanned = 0;

  constructor(
    readonly parser: RowParser,
    readonly buffer: InputBuffer,
    readonly copies: boolean,
  ) {
    this.#transcoder = new Transcoder(parser.reader.context.options, parser.legacyEncodings);
  }

  push(chunk: Uint8Array | string, isLast: boolean): void {
    const { buffer } = this;
    const bytes = this.#transcoder.convert(chunk, isLast);
    const { encodingError } = this.#transcoder;
    buffer.append(bytes);
    this.#budget += bytes.length * RESCANS_PER_BYTE;
    const mayEndRow = buffer.length <= SHORT_ROW || this.#budget >= buffer.length;
    this.unscanned = buffer.length;
    if (mayEndRow || isLast || encodingError) this.scan(isLast);
  }

  scan(isLast: boolean): void {
    const { buffer } = this;
    const { encodingError } = this.#transcoder;
    this.unscanned = 0;

    // A stream is bounded by what it holds at a time, which is little more than its longest row.
    const { isStream, context } = this.parser.reader;
    if (isStream) checkValueLimit([buffer.bytes.subarray(0, buffer.length)], NESTED_WEIGHTS, context.options);
    buffer.refresh(this.copies);
    this.parser.parse(buffer, isLast && !encodingError);
    if (encodingError)
      throw textError("Syntax", encodingError, {
        line: buffer.line + countBreaks(buffer.bytes, buffer.at, buffer.length),
      });
    buffer.advance();
    this.#budget = buffer.length ? Math.min(Math.max(this.#budget - buffer.length, 0), buffer.length) : 0;
  }
}

/** Parses an input that is all there. */
export function feedWhole(parser: RowParser, input: string | Uint8Array): void {
  checkValueLimit([input], ROW_WEIGHTS, parser.reader.context.options);
  const buffer = InputBuffer.borrow();
  try {
    if (input instanceof Uint8Array) {
      const feeder = new ChunkFeeder(parser, buffer, input.length > SMALL_TEXT);
      let at = 0;
      for (; input.length - at > SMALL_TEXT; at += SMALL_TEXT) feeder.push(input.subarray(at, at + SMALL_TEXT), false);
      feeder.push(input.subarray(at), true);
    } else {
      buffer.setText(decodeText(input, parser.reader.context.options));
      parser.parse(buffer, true);
    }
  } finally {
    buffer.release();
  }
}

/** Like `feedWhole`. */
export function* feedInSteps(parser: RowParser, input: Uint8Array): Steps {
  const { plan, context } = parser.reader;
  yield* checkValueLimitInSteps(input, ROW_WEIGHTS, context.options);
  const feeder = new ChunkFeeder(parser, new InputBuffer(), input.length > SMALL_TEXT);
  const longest = stepBytesOf(plan, context.options);
  for (let at = 0, hasTinyRows = true; at < input.length; ) {
    const length: number = hasTinyRows ? Math.ceil(longest / TINY_ROW) : longest;
    const before = parser.reader.rows.length;
    feeder.push(input.subarray(at, at + length), (at += length) >= input.length);
    hasTinyRows = (parser.reader.rows.length - before) * TINY_ROW > length;
    yield;
  }
}

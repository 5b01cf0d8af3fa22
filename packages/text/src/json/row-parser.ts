// Reads rows that are each a JSON value: the items of one array, or the lines of JSON Lines.
import { fastReader, readLongPart, untypedRowReader } from "#fast-nested";
import { CLOSE_LIST, CLOSE_OBJECT, COMMA, LF, OPEN_LIST, QUOTE } from "../bytes/ascii.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { TextError, textError } from "../core/errors.js";
import { limitOf } from "../core/options.js";
import type { FastReader } from "../fast/read-nested.js";
import { endOfJson, skipSpace } from "../fast/scan-json.js";
import { FAILED } from "../read/context.js";
import { fail } from "../read/failures.js";
import type { RowReader } from "../read/rows.js";
import type { RowParser } from "../rows/feeder.js";
import { LONGEST_OF_STEP, type Node } from "../tree/nodes.js";
import { parseJson } from "./parse.js";
import { JSON_SYNTAX } from "./syntax.js";

export abstract class JsonRowParser implements RowParser {
  readonly #fast: FastReader | undefined;
  readonly #maxBytes: number;

  constructor(readonly reader: RowReader) {
    const { options } = reader.context;
    this.#fast = fastReader(reader.plan, JSON_SYNTAX, options) ?? untypedRowReader(reader.plan, options);
    this.#maxBytes = limitOf(options, "cellBytes");
  }

  abstract parse(input: InputBuffer, isLast: boolean): void;

  protected checkSize(input: InputBuffer, end: number): void {
    // An input that is all there is bounded already.
    if (!this.reader.isStream || !input.exceeds(input.at, end, this.#maxBytes)) return;
    throw textError("CellTooLarge", `a row has more than the ${this.#maxBytes} bytes that limits.cellBytes allows`, {
      line: input.line,
    });
  }

  /** Reads the row between the buffer's position and `end`, if there is more than white space. */
  protected readRow(input: InputBuffer, end: number): void {
    const { reader } = this;
    const { bytes, line } = input;
    const { depth, options } = reader.context;
    if (end - input.at > LONGEST_OF_STEP && this.#readLongRow(bytes.slice(input.at, end), line)) return;
    const after = bytes[end] as number;
    // Scanners stop at a zero.
    bytes[end] = 0;
    skipSpace(input);
    const start = input.at;
    let row = this.#fast && start < end ? this.#fast(input, depth - 1, options) : FAILED;
    skipSpace(input);
    if (input.at !== end) row = FAILED;
    bytes[end] = after;
    if ((row !== FAILED && reader.accept(row, line)) || start === end) return;

    let tree: Node;
    try {
      tree = parseJson(input.slice(start, end), depth - 1, line);
    } catch (error) {
      if (!(error instanceof TextError) || error.code !== "Syntax") throw error;
      return this.malformed(error, line);
    }
    reader.read(tree, line);
  }

  /** Returns whether the row has been taken, as it is where the read can wait. */
  #readLongRow(bytes: Uint8Array, line: number): boolean {
    const { reader } = this;
    if (!reader.isStream && !reader.postponed) return false;
    const result = readLongPart(reader.plan, bytes, JSON_SYNTAX, reader.context, ({ issues }) =>
      fail("unreadable", issues[0]?.message ?? ""),
    );
    if (result) reader.read(undefined, line, undefined, () => result);
    return result !== undefined;
  }

  protected abstract malformed(error: TextError, line: number): void;
}

/** Reads one JSON array item by item. */
export class JsonArrayParser extends JsonRowParser {
  #expects: "[" | "a value or ]" | "a value" | ", or ]" | "the end of the text" = "[";

  parse(input: InputBuffer, isLast: boolean): void {
    for (;;) {
      const start = input.at;
      const byte = skipSpace(input);
      this.#countLines(input, start, input.at);
      if (input.at >= input.length) break;
      const expects = this.#expects;
      if (byte === OPEN_LIST && expects === "[") this.#pass(input, "a value or ]");
      else if (byte === CLOSE_LIST && expects.endsWith("or ]")) this.#pass(input, "the end of the text");
      else if (byte === COMMA && expects === ", or ]") this.#pass(input, "a value");
      else if (!expects.startsWith("a value") || endOfJson(input) === input.at) {
        const value = input.slice(input.at, Math.min(input.at + 1, input.length));
        throw textError("Syntax", `not a valid JSON array: expected ${expects}`, {
          line: input.line,
          ...(byte < 0x80 && { value }),
        });
      } else if (!this.#item(input, isLast)) return;
    }
    if (isLast && this.#expects !== "the end of the text") {
      throw textError("Syntax", `the JSON ends early: expected ${this.#expects}`, { line: input.line });
    }
  }

  // After broken JSON there is no telling where the next item begins.
  protected malformed(error: TextError): void {
    throw error;
  }

  #item(input: InputBuffer, isLast: boolean): boolean {
    const [start, end] = [input.at, endOfJson(input)];
    this.checkSize(input, end);
    if (end >= input.length && !isLast && !endsWithClosedValue(input)) return false;
    this.readRow(input, end);
    this.#countLines(input, start, end);
    input.at = end;
    this.#expects = ", or ]";
    return true;
  }

  #pass(input: InputBuffer, next: "a value or ]" | "a value" | "the end of the text"): void {
    input.at++;
    this.#expects = next;
  }

  #countLines(input: InputBuffer, start: number, end: number): void {
    for (let at = start; at < end; at++) if (input.bytes[at] === LF) input.line++;
  }
}

/** Whether the rest of the buffer is a value that no further byte could belong to, as it could to a number. */
function endsWithClosedValue({ bytes, at, length }: InputBuffer): boolean {
  const last = bytes[length - 1];
  if (last !== CLOSE_OBJECT && last !== CLOSE_LIST && last !== QUOTE) return false;
  // Only a value that is still open would take in a comma.
  const probe = { bytes: new Uint8Array(length - at + 2), at: 0 };
  probe.bytes.set(bytes.subarray(at, length));
  probe.bytes[length - at] = COMMA;
  return endOfJson(probe) === length - at;
}

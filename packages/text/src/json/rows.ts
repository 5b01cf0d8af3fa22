// Rows that are each a JSON value: the items of one array, or the lines of JSON Lines.
import { fastReader, fastWriter } from "#fast-nested";
import { CLOSE_LIST, COMMA, LF, OPEN_LIST } from "../bytes/ascii.js";
import type { Output } from "../bytes/output-buffer.js";
import type { Window } from "../bytes/input-buffer.js";
import { TextError, textError } from "../core/errors.js";
import type { FastReader } from "../fast/read-nested.js";
import { limitOf } from "../core/options.js";
import type { Plan } from "../plan/types.js";
import { FAILED } from "../read/context.js";
import type { RowReader } from "../read/rows.js";
import type { RowParser } from "../rows/feeder.js";
import type { RowPrinter } from "../rows/write-stream.js";
import type { Node } from "../tree/nodes.js";
import { writeItem } from "../write/collections.js";
import { writerOf } from "../write/writer.js";
import type { Writing } from "../write/context.js";
import { endOfJson, skipSpace } from "../fast/scan-json.js";
import { parseJson } from "./parse.js";
import { printJson } from "./print.js";

export abstract class JsonRowParser implements RowParser {
  readonly guessesEncoding = false;
  readonly #fast: FastReader | undefined;
  readonly #maxBytes: number;

  constructor(readonly reader: RowReader) {
    this.#fast = fastReader(reader.plan, "json", reader.reading.options);
    this.#maxBytes = limitOf(reader.reading.options, "cellBytes");
  }

  abstract parse(window: Window, isLast: boolean): void;

  protected checkSize(window: Window, end: number): void {
    // An input that is all there is bounded already.
    if (!this.reader.isStream || !window.exceeds(window.at, end, this.#maxBytes)) return;
    throw textError("CellTooLarge", `a row has more than the ${this.#maxBytes} bytes that limits.cellBytes allows`, {
      line: window.line,
    });
  }

  /** Reads the row between the window's position and `end`, if there is more than white space. */
  protected readRow(window: Window, end: number): void {
    const { reader } = this;
    const { bytes, line } = window;
    const { depth, options } = reader.reading;
    const after = bytes[end] as number;
    // Scanners stop at a zero.
    bytes[end] = 0;
    skipSpace(window);
    const start = window.at;
    let row = this.#fast && start < end ? this.#fast(window, depth - 1, options) : FAILED;
    skipSpace(window);
    if (window.at !== end) row = FAILED;
    bytes[end] = after;
    if (row !== FAILED) return reader.accept(row, line);
    if (start === end) return;

    let tree: Node;
    try {
      tree = parseJson(window.slice(start, end), depth - 1, line);
    } catch (error) {
      if (!(error instanceof TextError) || error.code !== "Syntax") throw error;
      return this.malformed(error, line);
    }
    reader.read(tree, line);
  }

  protected abstract malformed(error: TextError, line: number): void;
}

/** Reads one JSON array item by item. */
export class JsonArrayParser extends JsonRowParser {
  #expects: "[" | "a value or ]" | "a value" | ", or ]" | "the end of the text" = "[";

  parse(window: Window, isLast: boolean): void {
    for (;;) {
      const start = window.at;
      const byte = skipSpace(window);
      this.#countLines(window, start, window.at);
      if (window.at >= window.length) break;
      const expects = this.#expects;
      if (byte === OPEN_LIST && expects === "[") this.#pass(window, "a value or ]");
      else if (byte === CLOSE_LIST && expects.endsWith("or ]")) this.#pass(window, "the end of the text");
      else if (byte === COMMA && expects === ", or ]") this.#pass(window, "a value");
      else if (!expects.startsWith("a value") || endOfJson(window) === window.at) {
        const value = window.slice(window.at, Math.min(window.at + 1, window.length));
        throw textError("Syntax", `not a valid JSON array: expected ${expects}`, {
          line: window.line,
          ...(byte < 0x80 && { value }),
        });
      } else if (!this.#item(window, isLast)) return;
    }
    if (isLast && this.#expects !== "the end of the text") {
      throw textError("Syntax", `the JSON ends early: expected ${this.#expects}`, { line: window.line });
    }
  }

  // After broken JSON there is no telling where the next item begins.
  protected malformed(error: TextError): void {
    throw error;
  }

  #item(window: Window, isLast: boolean): boolean {
    const [start, end] = [window.at, endOfJson(window)];
    this.checkSize(window, end);
    if (end >= window.length && !isLast) return false;
    this.readRow(window, end);
    this.#countLines(window, start, end);
    window.at = end;
    this.#expects = ", or ]";
    return true;
  }

  #pass(window: Window, next: "a value or ]" | "a value" | "the end of the text"): void {
    window.at++;
    this.#expects = next;
  }

  #countLines(window: Window, start: number, end: number): void {
    for (let at = start; at < end; at++) if (window.bytes[at] === LF) window.line++;
  }
}

/** What stands before, between and after the rows, and after each. */
export interface Punctuation {
  readonly open: string;
  readonly between: string;
  readonly after: string;
  readonly close: string;
}

export function jsonRowPrinter(
  row: Plan,
  { open, between, after, close }: Punctuation,
  writing: Writing,
  output: Output,
): RowPrinter {
  const { options, depth } = writing;
  const fast = fastWriter(row, "json", options);
  let index = 0;
  output.text(open);
  return {
    add(value) {
      if (index && between) output.byte(between.charCodeAt(0));
      if (!fast?.(output, value, depth, options))
        output.text(printJson(writeItem(writerOf(row), value, row, index, writing)));
      if (after) output.byte(after.charCodeAt(0));
      index++;
    },
    end: () => output.text(close),
  };
}

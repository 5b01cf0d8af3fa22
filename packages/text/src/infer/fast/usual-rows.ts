// The fast lane of inference. A column is shown the first cell of each shape, and the others are only counted.
import * as ascii from "../../bytes/ascii.js";
import type { InputBuffer } from "../../bytes/input-buffer.js";
import { type CsvDialect, hasUsualPunctuation } from "../../csv/dialect.js";
import { HeaderLookalike } from "../../csv/header-lookalike.js";
import { scanCsvText } from "../../fast/scan-text.js";
import { shownText } from "../../table/record.js";
import * as shapes from "./cell-shape.js";
import type { ColumnTypeInference } from "../column-type.js";
import type { RowInference } from "../row-inference.js";

// The engine folds local constants, but loads an imported one on every use.
const { CR, LF, QUOTE, SPACE } = ascii;
const { EMPTY_SHAPE, NO_SHAPE, SHAPE_COUNT, scanShape } = shapes;
const EQUALS = 0x3d;
/** The shape of any filled cell in a column that can only be text. */
const TEXT = -1;
const UNUSUAL = -1;

export class UsualRowInference {
  readonly #rows: RowInference;
  readonly #separator: number;
  readonly #comment: number;
  /** No cell of a shorter row can pass the limit, even as UTF-8. */
  readonly #longest: number;
  readonly #takesDates: boolean;
  readonly #lookalike: HeaderLookalike | undefined;
  /** By column. */
  readonly #isText: Uint8Array;
  /** Of each cell in the row that has just been scanned. */
  readonly #starts: Int32Array;
  readonly #shapes: Int32Array;
  /** The line breaks inside its cells. */
  #breaks = 0;
  /** By column and shape: how many cells have had it, and the first of them. */
  readonly #counts: Uint32Array;
  readonly #firstCells = new Map<number, string | undefined>();

  /** Returns nothing for a table whose every record has to be looked at. */
  static of(rows: RowInference, dialect: CsvDialect): UsualRowInference | undefined {
    const { generateCode, missing, comment = "" } = rows.options;
    const isUsual = hasUsualPunctuation(dialect) && !dialect.isSpaced;
    const mayScan = isUsual && generateCode !== false && !missing && comment <= "~" && rows.takesFullRows;
    return mayScan ? new UsualRowInference(rows, dialect) : undefined;
  }

  private constructor(rows: RowInference, { separator, maxCellBytes }: CsvDialect) {
    const { columns, head, options } = rows;
    this.#rows = rows;
    this.#separator = separator.charCodeAt(0);
    this.#comment = options.comment ? options.comment.charCodeAt(0) : -1;
    this.#longest = maxCellBytes / 3;
    // In a time zone, some times of day do not exist.
    this.#takesDates = !options.timeZone;
    this.#lookalike = head.header && new HeaderLookalike(head.header.cells.map(shownText), this.#separator);
    this.#isText = new Uint8Array(columns.length);
    this.#starts = new Int32Array(columns.length);
    this.#shapes = new Int32Array(columns.length);
    this.#counts = new Uint32Array(columns.length * SHAPE_COUNT);
  }

  /** Takes rows for as long as they are usual, and leaves the buffer at the first that is not. */
  add(input: InputBuffer): void {
    const { bytes } = input;
    for (;;) {
      const start = input.at;
      const end = bytes[start] === this.#comment ? UNUSUAL : this.#scanRow(input);
      const isCr = end !== UNUSUAL && bytes[end] === CR;
      // A CR at the end of the buffer may yet get its LF.
      const isWhole = end !== UNUSUAL && end - start <= this.#longest && !(isCr && bytes[end + 1] === 0);
      if (!isWhole || this.#lookalike?.matches(bytes, start, end) || !this.#isSurelyRow(input)) {
        input.at = start;
        return;
      }
      this.#addCells(input);
      input.line += 1 + this.#breaks;
      input.at = end + (isCr && bytes[end + 1] === LF ? 2 : 1);
    }
  }

  /** Tells the columns of the cells that were only counted. */
  end(): void {
    for (const [index, cell] of this.#firstCells) {
      const repeats = (this.#counts[index] as number) - 1;
      if (repeats) this.#rows.columns[Math.floor(index / SHAPE_COUNT)]?.add(cell, this.#rows.count, repeats);
    }
  }

  /** Finds the start and the shape of each cell, and returns the position of the line break. */
  #scanRow(input: InputBuffer): number {
    const { bytes } = input;
    const separator = this.#separator;
    const isText = this.#isText;
    const starts = this.#starts;
    const shapes = this.#shapes;
    this.#breaks = 0;
    for (let position = 0, at = input.at; ; at++) {
      const start = (starts[position] = at);
      let shape = TEXT;
      if (isText[position] === 0) {
        const isQuoted = bytes[start] === QUOTE;
        input.at = isQuoted ? start + 1 : start;
        shape = scanShape(input, isQuoted ? -1 : separator, this.#takesDates);
        at = input.at;
        const next = !isQuoted || bytes[at++] === QUOTE ? bytes[at] : 0;
        if (next !== separator && next !== CR && next !== LF) shape = NO_SHAPE;
      }
      if (shape <= NO_SHAPE) at = this.#endOfCell(bytes, start);
      if (at === UNUSUAL) return UNUSUAL;
      shapes[position] = at === start ? EMPTY_SHAPE : shape;
      if (++position === isText.length) return bytes[at] === CR || bytes[at] === LF ? at : UNUSUAL;
      if (bytes[at] !== separator) return UNUSUAL;
    }
  }

  #endOfCell(bytes: Uint8Array, start: number): number {
    const separator = this.#separator;
    let at = start;
    let byte = bytes[at] as number;
    if (byte === QUOTE) return this.#endOfQuoted(bytes, start);
    // A quote after these opens the cell all the same.
    while (byte === SPACE || byte === EQUALS) if ((byte = bytes[++at] as number) === QUOTE) return UNUSUAL;
    while (byte !== separator && (byte > CR || (byte !== CR && byte !== LF && byte !== 0)))
      byte = bytes[++at] as number;
    return at;
  }

  #endOfQuoted(bytes: Uint8Array, start: number): number {
    for (let at = start + 1; ; at++) {
      const byte = bytes[at] as number;
      if (byte === QUOTE && bytes[++at] !== QUOTE) return at;
      if (byte > CR) continue;
      if (byte === 0) return UNUSUAL;
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.#breaks++;
    }
  }

  /** Whether it is neither blank, nor may be a total, a comment or a footer. */
  #isSurelyRow(input: InputBuffer): boolean {
    const shapes = this.#shapes;
    let position = 0;
    while (position < shapes.length && shapes[position] === EMPTY_SHAPE) position++;
    if (position === shapes.length) return false;
    return (shapes[position] as number) > NO_SHAPE || !this.#rows.mayBeNonRow(position, this.#cell(input, position));
  }

  #addCells(input: InputBuffer): void {
    const shapes = this.#shapes;
    const counts = this.#counts;
    const row = this.#rows.count++;
    for (let position = 0; position < shapes.length; position++) {
      const shape = shapes[position] as number;
      const index = position * SHAPE_COUNT + shape;
      if (shape === TEXT || (shape !== NO_SHAPE && counts[index]!++ > 0)) continue;
      const column = this.#rows.columns[position] as ColumnTypeInference;
      const cell = this.#cell(input, position);
      column.add(cell, row);
      if (shape !== NO_SHAPE) this.#firstCells.set(index, cell);
      if (column.isText) this.#isText[position] = 1;
    }
  }

  #cell(input: InputBuffer, position: number): string | undefined {
    input.at = this.#starts[position] as number;
    return scanCsvText(input, this.#separator);
  }
}

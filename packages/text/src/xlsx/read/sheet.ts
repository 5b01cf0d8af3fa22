// Reads the XML of a sheet's rows as records of cells.
import * as ascii from "../../bytes/ascii.js";
import { textError } from "../../core/errors.js";
import { limitOf } from "../../core/options.js";
import type { TableCell, TableRecord } from "../../table/record.js";
import { cellReference, MAX_SHEET_COLUMNS } from "../reference.js";
import { damagedError } from "../zip/directory.js";
import { cellOfIsoText, cellOfSerial } from "./date-cell.js";
import { numberCellOf } from "./number-cell.js";
import {
  errorValueCell,
  FALSE_CELL,
  FaultyCell,
  PLACEHOLDER_CELL,
  TRUE_CELL,
  uncalculatedCell,
} from "./other-cells.js";
import type { ElementVisitor } from "./part-scanner.js";
import { decodeEscapes, readRichText } from "./strings.js";
import { type CellStyle, GENERAL } from "./styles.js";
import type { Workbook } from "./workbook.js";
import { nameCode, type XmlCursor } from "./xml-cursor.js";

// The engine folds local constants, but loads an imported one on every use.
const { ZERO } = ascii;
const [ROW, CELL, VALUE, FORMULA, INLINE_TEXT] = /* @__PURE__ */ ["row", "c", "v", "f", "is"].map(nameCode);
const [REFERENCE, STYLE_INDEX, TYPE] = /* @__PURE__ */ ["r", "s", "t"].map(nameCode);
const [SHARED, BOOLEAN, ERROR, ISO_DATE] = /* @__PURE__ */ ["s", "b", "e", "d"].map(nameCode);
const LETTER_A = 0x41;

type StoredType = "number" | "sharedText" | "text" | "boolean" | "error" | "isoDate";

/** Takes each row that has a filled cell. `bytes` is about how much memory it takes. */
export type RecordHandler = (record: TableRecord, bytes: number) => void;

export class SheetScanner {
  readonly #maxColumns: number;
  /** The last row that was read whole. */
  #lastLine = 0;
  /** Where the cell that is being read lies. */
  #line = 0;
  #position = 0;
  /** Whether a text of the row was entered with an apostrophe, which marks a row that only looks like the header. */
  #isQuoted = false;

  constructor(
    readonly workbook: Workbook,
    readonly strings: readonly string[],
    readonly onRecord: RecordHandler,
  ) {
    this.#maxColumns = Math.min(limitOf(workbook.options, "columns"), MAX_SHEET_COLUMNS);
  }

  readonly visit: ElementVisitor = (cursor, depth) => {
    if (depth !== 2 || cursor.code !== ROW) return false;
    const start = cursor.at;
    const cells = this.#readRow(cursor);
    if (cells.length && this.#line <= this.#lastLine) throw damagedError(`row ${this.#line} is out of order`);
    this.#lastLine = this.#line;
    if (cells.length)
      this.onRecord({ cells, line: this.#line, quotedCells: Number(this.#isQuoted) }, cursor.at - start);
    return true;
  };

  #readRow(cursor: XmlCursor): TableCell[] {
    const cells: TableCell[] = [];
    this.#line = this.#lastLine + 1;
    this.#position = -1;
    this.#isQuoted = false;
    while (cursor.nextAttribute()) if (cursor.code === REFERENCE) this.#readReference(cursor);
    if (cursor.isEmpty) return cells;
    while (cursor.nextTag()) {
      if (cursor.code !== CELL) cursor.skipElement();
      else this.#put(cells, this.#readCell(cursor));
    }
    return cells;
  }

  #put(cells: TableCell[], cell: TableCell): void {
    const position = this.#position;
    if (cell === undefined) return;
    if (position >= this.#maxColumns) {
      const message = `${this.#cellName()} is beyond the ${this.#maxColumns} columns that limits.columns allows`;
      throw textError("TooManyColumns", message, { line: this.#line });
    }
    if (position < cells.length && cells[position] !== undefined)
      throw damagedError(`${this.#cellName()} occurs twice`);
    while (cells.length < position) cells.push(undefined);
    cells[position] = cell;
  }

  /** Moves to a place such as `C5`, or to a row such as `5`. */
  #readReference(cursor: XmlCursor): void {
    const { bytes, valueEnd } = cursor;
    let at = cursor.valueStart;
    let column = 0;
    let line = 0;
    for (let letter; (letter = ((bytes[at] as number) & ~0x20) - LETTER_A) >>> 0 < 26; at++)
      column = column * 26 + letter + 1;
    for (let digit; (digit = (bytes[at] as number) - ZERO) >>> 0 < 10; at++) line = line * 10 + digit;
    if (at !== valueEnd || column > MAX_SHEET_COLUMNS || line > 2 ** 31)
      throw damagedError(`there is no cell ${JSON.stringify(cursor.value.slice(0, 20))}`);
    if (column) this.#position = column - 1;
    if (line) this.#line = line;
  }

  #readCell(cursor: XmlCursor): TableCell {
    let type: StoredType = "number";
    let style = this.workbook.styles[0] ?? GENERAL;
    this.#position++;
    while (cursor.nextAttribute()) {
      const { code } = cursor;
      if (code === REFERENCE) this.#readReference(cursor);
      else if (code === STYLE_INDEX) style = this.workbook.styles[cursor.integerValue] ?? GENERAL;
      else if (code === TYPE) type = storedTypeOf(cursor);
    }
    if (cursor.isEmpty) return undefined;

    let cell: TableCell;
    let formula: string | undefined;
    let hasValue = false;
    let hasInlineText = false;
    while (cursor.nextTag()) {
      const { code } = cursor;
      if (code === VALUE && !hasInlineText) {
        cell = cursor.enter() ? this.#readValue(cursor, type, style) : undefined;
        hasValue = cell !== undefined || type === "text";
      } else if (code === INLINE_TEXT) {
        cell = readRichText(cursor) ?? (style.isQuoted ? PLACEHOLDER_CELL : undefined);
        hasValue = hasInlineText = true;
      } else if (code === FORMULA) formula = cursor.enter() ? cursor.readText() : "";
      else cursor.skipElement();
    }
    if (formula !== undefined && !hasValue) return uncalculatedCell(formula);
    if (style.isQuoted && cell && typeof cell === "string") this.#isQuoted = true;
    // Empty text looks like a blank, and is one unless it was entered on purpose.
    return cell === "" && !style.isQuoted ? undefined : cell;
  }

  #readValue(cursor: XmlCursor, type: StoredType, style: CellStyle): TableCell {
    if (type === "text") return decodeEscapes(cursor.readText());
    const value = type === "number" || type === "sharedText" ? cursor.readNumber() : cursor.readText().trim();
    if (value === "") return undefined;
    const { workbook } = this;
    let cell: TableCell;
    if (typeof value === "number") {
      if (type === "sharedText") cell = this.strings[value];
      else cell = (style.type === "number" ? numberCellOf : cellOfSerial)(value, style, workbook);
    } else if (type === "boolean") cell = BOOLEANS.get(value.toLowerCase());
    else if (type === "isoDate") cell = cellOfIsoText(value, style, workbook);
    else if (type === "error") cell = errorValueCell(value, workbook.options);
    else if (type === "number") cell = new FaultyCell(value, "this cell should hold a number, and does not");
    if (cell === undefined) throw damagedError(`${this.#cellName()} holds no value of its type`);
    return cell;
  }

  #cellName(): string {
    return `cell ${cellReference(this.#position, this.#line)}`;
  }
}

/** Reads a cell's attribute `t`. */
function storedTypeOf({ bytes, valueStart, valueEnd }: XmlCursor): StoredType {
  // `str` and `inlineStr` are the only long ones.
  if (valueEnd - valueStart > 1) return "text";
  const letter = bytes[valueStart];
  if (letter === SHARED) return "sharedText";
  return letter === BOOLEAN ? "boolean" : letter === ERROR ? "error" : letter === ISO_DATE ? "isoDate" : "number";
}

const BOOLEANS = /* @__PURE__ */ new Map([
  ["1", TRUE_CELL],
  ["true", TRUE_CELL],
  ["0", FALSE_CELL],
  ["false", FALSE_CELL],
]);

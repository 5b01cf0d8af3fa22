// Reads the records under a header as rows, holding them back while a later one may show how they are to be read.
import { type TextIssue, textError } from "../core/errors.js";
import { ReadContext } from "../read/context.js";
import { readerOf } from "../read/reader.js";
import { Failure } from "../read/result.js";
import type { RowReader } from "../read/rows.js";
import { type CellNodes, TableGrid } from "./grid.js";
import type { TableHead } from "./header.js";
import type { SpreadsheetOptions } from "./options.js";
import { shownText, type TableRecord } from "./record.js";

/** How many rows a stream holds back behind an ambiguous cell. */
export const MAX_HELD = 10_000;
/** And how much text, since rows may be long. */
const MAX_HELD_BYTES = 16 * 1024 * 1024;

interface HeldRecord {
  readonly record: TableRecord;
  /** How much text the records up to this one took. */
  readonly end: number;
  /** Nothing for a record that is not well-formed. */
  readonly cellNodes: CellNodes | undefined;
}

export class TableBody {
  readonly table: TableGrid;
  #held: HeldRecord[] = [];
  #released = 0;
  #bytes = 0;

  constructor(
    readonly reader: RowReader,
    head: TableHead,
    options: SpreadsheetOptions,
  ) {
    if (head.title && isRow(head.title, new TableGrid(reader.plan, head, options))) {
      const message = `this is a row, but the header is below it, on line ${head.line}; if it is a title, set the option skipLines`;
      throw textError("Syntax", message, { line: head.title.line });
    }
    this.table = new TableGrid(reader.plan, head, options);
  }

  /** Whether no record waits, so that a fast lane may give the next row straight to the reader. */
  get isIdle(): boolean {
    return !this.#held.length;
  }

  /** @param bytes How much of the file the record took. */
  add(record: TableRecord, bytes: number): void {
    const { table } = this;
    this.#bytes += bytes;
    if (table.isBlank(record)) return;
    const cellNodes = table.syntaxErrorOf(record) ? undefined : table.cellNodesOf(record);
    this.#held.push({ record, end: this.#bytes, cellNodes });
    this.#release(false);
  }

  end(): void {
    this.#release(true);
  }

  /** Reads the rows that wait, in order, up to the first that is still ambiguous. */
  #release(isLast: boolean): void {
    const { table } = this;
    const held = this.#held;
    for (; this.#released < held.length; this.#released++) {
      const { record, end, cellNodes } = held[this.#released] as HeldRecord;
      const isFull = held.length - this.#released > MAX_HELD || this.#bytes - end > MAX_HELD_BYTES;
      const isForced = isLast || (this.reader.isStream && isFull);
      if (cellNodes && !table.resolveAmbiguous(cellNodes, record, isForced)) break;
      const origin = () => ({
        cells: Array.from(record.cells, shownText),
        describe: ({ path }: TextIssue) => {
          const cell = table.cellOf(path, record.line);
          return { column: table.columnOf(path), ...(cell !== undefined && { cell }) };
        },
      });
      const syntaxError = cellNodes ? undefined : table.syntaxErrorOf(record);
      if (syntaxError) this.reader.reject(syntaxError, record.line, origin().cells);
      else for (const tree of table.treesOf(cellNodes ?? [])) this.reader.read(tree, record.line, origin);
    }
    if (this.#released < Math.min(held.length, MAX_HELD)) return;
    this.#held = held.slice(this.#released);
    this.#released = 0;
  }
}

/** Whether a line above the header is data, which must not be dropped as a title. */
function isRow(record: TableRecord, table: TableGrid): boolean {
  if (record.cells.length !== table.width || record.cells.filter(Boolean).length < 2 || table.syntaxErrorOf(record))
    return false;
  const cellNodes = table.cellNodesOf(record);
  table.resolveAmbiguous(cellNodes, record, true);
  const trial = new ReadContext(table.options).fork("trial");
  return !(readerOf(table.row)(table.treesOf(cellNodes)[0], trial) instanceof Failure);
}

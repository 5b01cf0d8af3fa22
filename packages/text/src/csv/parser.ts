// Reads the rows of a CSV file, holding them back while a later one may show how they are to be read.
import type { InputBuffer } from "../bytes/input-buffer.js";
import { checkValueCount } from "../codec/value-limit.js";
import { textError } from "../core/errors.js";
import { FAILED, ReadContext } from "../read/context.js";
import { readerOf } from "../read/reader.js";
import type { RowReader } from "../read/rows.js";
import type { RowParser } from "../rows/feeder.js";
import { type FastRows, fastCsvRows } from "./fast/read-rows.js";
import { type TableHead, TableHeadFinder } from "./header.js";
import { csvLayoutOf } from "./layout.js";
import type { CsvOptions } from "./options.js";
import { type CsvRecord, RecordSplitter } from "./records.js";
import { type CellNodes, CsvTable } from "./table.js";

/** How many rows a stream holds back behind a ambiguous cell. */
export const MAX_HELD = 10_000;
/** And how much text, since rows may be long. */
const MAX_HELD_BYTES = 16 * 1024 * 1024;

interface HeldRecord {
  readonly record: CsvRecord;
  /** How much text the records up to this one took. */
  readonly end: number;
  /** Nothing for a record that is not well-formed. */
  readonly cellNodes: CellNodes | undefined;
}

interface TableState {
  readonly table: CsvTable;
  readonly splitter: RecordSplitter;
  readonly fast: FastRows | undefined;
}

export class CsvParser implements RowParser {
  readonly guessesEncoding: boolean;
  head: TableHead | undefined = undefined;
  readonly #headFinder: TableHeadFinder;
  #body: TableState | undefined = undefined;
  #held: HeldRecord[] = [];
  #released = 0;
  #bytes = 0;
  #cells = 0;

  constructor(
    readonly reader: RowReader,
    readonly options: CsvOptions,
  ) {
    this.guessesEncoding = !options.exact;
    this.#headFinder = new TableHeadFinder(csvLayoutOf(reader.plan), options);
  }

  parse(input: InputBuffer, isLast: boolean): void {
    this.#body ??= this.#begin(input, isLast);
    if (!this.#body) return;
    const { table, splitter, fast } = this.#body;
    for (;;) {
      if (!this.#held.length) fast?.(input, this.reader);
      const start = input.at;
      const record = splitter.next(isLast);
      if (!record) break;
      this.#count(record, input.at - start);
      if (table.isBlank(record)) continue;
      this.#held.push({
        record,
        end: this.#bytes,
        cellNodes: table.syntaxErrorOf(record) ? undefined : table.cellNodesOf(record),
      });
      this.#release(table, false);
    }
    if (isLast) this.#release(table, true);
  }

  #count({ cells }: CsvRecord, bytes: number): void {
    this.#bytes += bytes;
    // The count made before parsing knows only the usual separators, and `sep=` may name another.
    if (!this.reader.isStream) checkValueCount((this.#cells += cells.length), this.options);
  }

  #begin(input: InputBuffer, isLast: boolean): TableState | undefined {
    const head = (this.head = this.#headFinder.find(input, isLast));
    if (!head) return undefined;
    const { plan } = this.reader;
    if (head.title && isRow(head.title, new CsvTable(plan, head, this.options))) {
      const message = `this is a row, but the header is below it, on line ${head.line}; if it is a title, set the option skipLines`;
      throw textError("Syntax", message, { line: head.title.line });
    }
    const table = new CsvTable(plan, head, this.options);
    const splitter = new RecordSplitter(input, head.dialect);
    const nested: boolean[] = [];
    for (const { position, column } of table.slots) nested[position] = column.holdsNestedText;
    splitter.nested = nested;
    return { table, splitter, fast: fastCsvRows(table) };
  }

  /** Reads the rows that wait, in order, up to the first that is still ambiguous. */
  #release(table: CsvTable, isLast: boolean): void {
    const held = this.#held;
    for (; this.#released < held.length; this.#released++) {
      const { record, end, cellNodes } = held[this.#released] as HeldRecord;
      const isFull = held.length - this.#released > MAX_HELD || this.#bytes - end > MAX_HELD_BYTES;
      const isForced = isLast || (this.reader.isStream && isFull);
      if (cellNodes && !table.resolveAmbiguous(cellNodes, record, isForced)) break;
      const origin = () => ({
        cells: Array.from(record.cells, (cell) => cell ?? ""),
        columnOf: table.columnOf.bind(table),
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
function isRow(record: CsvRecord, table: CsvTable): boolean {
  if (record.cells.length !== table.width || record.cells.filter(Boolean).length < 2 || table.syntaxErrorOf(record))
    return false;
  const cellNodes = table.cellNodesOf(record);
  table.resolveAmbiguous(cellNodes, record, true);
  return readerOf(table.row)(table.treesOf(cellNodes)[0], new ReadContext(table.options)) !== FAILED;
}

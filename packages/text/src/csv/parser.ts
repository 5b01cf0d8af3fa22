// Reads the rows of a CSV file, holding them back while a later one may show how they are to be read.
import type { Window } from "../bytes/input-buffer.js";
import { textError } from "../core/errors.js";
import { type FastRows, fastCsvRows } from "./fast/read-rows.js";
import type { CsvOptions } from "../core/options.js";
import { readerOf } from "../read/reader.js";
import { FAILED, Reading } from "../read/context.js";
import type { RowReader } from "../read/rows.js";
import type { RowParser } from "../rows/feeder.js";
import { checkCount } from "../codec/value-limit.js";
import { type Head, HeadFinder } from "./header.js";
import { layoutOf } from "./layout.js";
import { type CsvRecord, Splitter } from "./records.js";
import { type Parts, Table } from "./table.js";

/** How many rows a stream holds back behind a doubtful cell. */
export const MAX_HELD = 10_000;
/** And how much text, since rows may be long. */
const MAX_HELD_BYTES = 16 * 1024 * 1024;

interface Held {
  readonly record: CsvRecord;
  /** How much text the records up to this one took. */
  readonly end: number;
  /** Nothing for a record that is not well-formed. */
  readonly parts: Parts | undefined;
}

interface Body {
  readonly table: Table;
  readonly splitter: Splitter;
  readonly fast: FastRows | undefined;
}

export class CsvParser implements RowParser {
  readonly guessesEncoding: boolean;
  head: Head | undefined = undefined;
  readonly #headFinder: HeadFinder;
  #body: Body | undefined = undefined;
  #held: Held[] = [];
  #released = 0;
  #bytes = 0;
  #cells = 0;

  constructor(
    readonly reader: RowReader,
    readonly options: CsvOptions,
  ) {
    this.guessesEncoding = !options.exact;
    this.#headFinder = new HeadFinder(layoutOf(reader.plan), options);
  }

  parse(window: Window, isLast: boolean): void {
    this.#body ??= this.#begin(window, isLast);
    if (!this.#body) return;
    const { table, splitter, fast } = this.#body;
    for (;;) {
      if (!this.#held.length) fast?.(window, this.reader);
      const start = window.at;
      const record = splitter.next(isLast);
      if (!record) break;
      this.#count(record, window.at - start);
      if (table.isBlank(record)) continue;
      this.#held.push({ record, end: this.#bytes, parts: table.faultOf(record) ? undefined : table.partsOf(record) });
      this.#release(table, false);
    }
    if (isLast) this.#release(table, true);
  }

  #count({ cells }: CsvRecord, bytes: number): void {
    this.#bytes += bytes;
    // A file may name a separator that the count of its punctuation knew nothing of.
    if (!this.reader.isStream) checkCount((this.#cells += cells.length), this.options);
  }

  #begin(window: Window, isLast: boolean): Body | undefined {
    const head = (this.head = this.#headFinder.find(window, isLast));
    if (!head) return undefined;
    const { plan } = this.reader;
    if (head.title && isRow(head.title, new Table(plan, head, this.options))) {
      const message = `this is a row, but the header is below it, on line ${head.line}; if it is a title, set the option skipLines`;
      throw textError("Syntax", message, { line: head.title.line });
    }
    const table = new Table(plan, head, this.options);
    const splitter = new Splitter(window, head.dialect);
    const nested: boolean[] = [];
    for (const { position, column } of table.slots) nested[position] = column.holdsNestedText;
    splitter.nested = nested;
    return { table, splitter, fast: fastCsvRows(table) };
  }

  /** Reads the rows that wait, in order, up to the first that is still in doubt. */
  #release(table: Table, isLast: boolean): void {
    const held = this.#held;
    for (; this.#released < held.length; this.#released++) {
      const { record, end, parts } = held[this.#released] as Held;
      const isFull = held.length - this.#released > MAX_HELD || this.#bytes - end > MAX_HELD_BYTES;
      const insists = isLast || (this.reader.isStream && isFull);
      if (parts && !table.settle(parts, record, insists)) break;
      const origin = () => ({
        cells: Array.from(record.cells, (cell) => cell ?? ""),
        columnOf: table.columnOf.bind(table),
      });
      const fault = parts ? undefined : table.faultOf(record);
      if (fault) this.reader.reject(fault, record.line, origin().cells);
      else for (const tree of table.treesOf(parts ?? [])) this.reader.read(tree, record.line, origin);
    }
    if (this.#released < Math.min(held.length, MAX_HELD)) return;
    this.#held = held.slice(this.#released);
    this.#released = 0;
  }
}

/** Whether a line above the header is data, which must not be dropped as a title. */
function isRow(record: CsvRecord, table: Table): boolean {
  if (record.cells.length !== table.width || record.cells.filter(Boolean).length < 2 || table.faultOf(record))
    return false;
  const parts = table.partsOf(record);
  table.settle(parts, record, true);
  return readerOf(table.row)(table.treesOf(parts)[0], new Reading(table.options)) !== FAILED;
}

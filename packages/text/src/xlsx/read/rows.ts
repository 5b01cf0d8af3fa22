// A sheet's records as validated rows.
import { checkValueCount } from "../../codec/value-limit.js";
import type { RowStream, TextSource } from "../../core/format.js";
import { FAILED } from "../../read/context.js";
import type { RowReader } from "../../read/rows.js";
import { ParsedRows } from "../../rows/read-stream.js";
import { nestedPositionsOf } from "../../table/grid.js";
import { TableReader } from "../../table/reader.js";
import { shownText, type TableRecord, weightOfCells } from "../../table/record.js";
import { LONGEST_OF_STEP } from "../../tree/nodes.js";
import { type FastSheetRow, fastSheetRow } from "../fast/read-rows.js";
import type { XlsxOptions } from "../options.js";
import { type RecordSink, SHEET_DIALECT, WorkbookReader } from "./workbook-reader.js";

export class SheetTable extends TableReader implements RecordSink {
  #fast: FastSheetRow | undefined = undefined;
  #nested: readonly number[] = [];
  #values = 0;

  constructor(reader: RowReader, options: XlsxOptions) {
    super(reader, SHEET_DIALECT, options);
  }

  get hasBegun(): boolean {
    return this.head !== undefined;
  }

  override add(record: TableRecord, bytes: number): void {
    const width = Math.max(record.cells.length, this.head?.headings.length ?? 0);
    // Every cell may stand for the same long text.
    const before = this.reader.isStream ? 0 : this.#values;
    checkValueCount((this.#values = before + weightOfCells(record, this.#nested, width) + ROW_WEIGHT), this.options);
    const isLong = this.#nested.some((position) => shownText(record.cells[position]).length > LONGEST_OF_STEP);
    const row = this.body?.isIdle && this.#fast && !isLong ? this.#fast(record.cells) : FAILED;
    if (row !== FAILED && this.reader.accept(row, record.line)) return;
    const { hasBegun } = this;
    super.add(record, bytes);
    if (hasBegun || !this.body) return;
    this.#fast = fastSheetRow(this.body.table, this.reader.context);
    this.#nested = nestedPositionsOf(this.body.table);
  }
}

/** What a row counts for against `limits.values`, beside its cells. */
const ROW_WEIGHT = 3;

/** The rows of a sheet, and what its workbook has shown. That is known by the time of the first row, good or bad. */
export interface XlsxRowStream<Row> extends RowStream<Row> {
  /** The heading of each column, as the sheet has it. */
  readonly headings: readonly string[] | undefined;
  /** The name of the sheet that is being read. */
  readonly sheet: string | undefined;
  /** The names of all the visible sheets, in the order of their tabs. */
  readonly sheets: readonly string[] | undefined;
}

export class XlsxRows<Row> extends ParsedRows<Row> implements XlsxRowStream<Row> {
  readonly #table: SheetTable;
  readonly #file: WorkbookReader;

  constructor(table: SheetTable, source: TextSource) {
    const file = new WorkbookReader(table, table.options);
    super({ reader: table.reader, push: (chunk, isLast) => file.push(chunk, isLast) }, file.sheetXmlOf(source));
    this.#table = table;
    this.#file = file;
  }

  get headings(): readonly string[] | undefined {
    return this.#table.head?.headings.map((heading) => heading ?? "");
  }

  get sheet(): string | undefined {
    return this.#file.workbook?.sheetName;
  }

  get sheets(): readonly string[] | undefined {
    return this.#file.workbook?.sheetNames;
  }
}

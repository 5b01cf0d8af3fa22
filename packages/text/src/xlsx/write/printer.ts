// Writes rows as a workbook with one sheet.
import { OutputBuffer } from "../../bytes/output-buffer.js";
import { limitOf } from "../../core/options.js";
import { allAtOnce, type Steps } from "../../core/steps.js";
import { tableLayoutOf } from "../../table/layout.js";
import type { Plan } from "../../plan/types.js";
import type { RowExtent, RowPrinter } from "../../rows/write-stream.js";
import { columnHeadings } from "../../table/written-columns.js";
import type { WriteContext } from "../../write/context.js";
import type { DeferredCollections } from "../../write/deferred.js";
import type { XlsxOptions } from "../options.js";
import { MAX_SHEET_COLUMNS, MAX_SHEET_ROWS } from "../reference.js";
import { type EntryWriter, ZipWriter } from "../zip/writer.js";
import { checkedText, StyledNumber, type WrittenCell } from "./cells.js";
import { overflowCutter } from "./long-cells.js";
import { partsBesideSheet, SHEET_END, SHEET_PATH, sheetNameOf, sheetStart } from "./parts.js";
import { type RowCells, rowCellsOf } from "./row-cells.js";
import { isDateStyle, RowXmlPrinter } from "./row-xml.js";
import { STYLE_ID } from "./styles.js";
import { columnWidth } from "./widths.js";

/** How many rows show the widths of the columns and, in a stream of dictionaries, their names. */
const SAMPLE = 1000;
/** How much XML is deflated at a time. */
const CHUNK = 512 * 1024;

interface OpenSheet {
  readonly zip: ZipWriter;
  readonly write: EntryWriter;
  readonly rows: RowXmlPrinter;
  readonly columnCount: number;
  readonly headings: ReadonlySet<WrittenCell>;
}

export class WorkbookPrinter implements RowPrinter {
  readonly #options: XlsxOptions;
  readonly #sheetName: string;
  readonly #cells: RowCells;
  readonly #hasHeader: boolean;
  readonly #sampleSize: number;
  readonly #maxColumns: number;
  readonly #xml = new OutputBuffer();
  /** The rows that wait, since a sheet states its columns first. */
  #sample: WrittenCell[][] = [];
  #sheet: OpenSheet | undefined = undefined;
  #count = 0;
  #line = 0;

  constructor(
    readonly row: Plan,
    readonly extent: RowExtent,
    readonly context: WriteContext,
    readonly output: OutputBuffer,
  ) {
    const options = (this.#options = context.options as XlsxOptions);
    this.#sheetName = sheetNameOf(options);
    this.#cells = rowCellsOf(row, context);
    this.#hasHeader = this.#cells.names !== undefined && options.headers !== false;
    this.#sampleSize = tableLayoutOf(row).entry && extent.count < Infinity ? Infinity : SAMPLE;
    this.#maxColumns = Math.min(limitOf(options, "columns"), MAX_SHEET_COLUMNS);
    if (extent.count < Infinity) this.#checkRowCount(extent.count);
  }

  add(value: unknown, deferred?: DeferredCollections): Steps<unknown> | undefined {
    const { context, extent } = this;
    if (extent.isList) context.path.push(this.#count);
    this.#checkRowCount(++this.#count);
    context.deferrer = deferred && overflowCutter(this.row, context);
    const cells = this.#cells.cellsOf(value);
    this.#checkColumnCount(cells.length);
    if (extent.isList) context.path.pop();
    if (this.#sheet) this.#print(this.#sheet, cells);
    else if (this.#sample.push(cells) > this.#sampleSize) return this.#open(false);
    return undefined;
  }

  *flush(): Steps {
    if (!this.#sheet) yield* this.#open(true);
  }

  end(): void {
    const { zip, write } = this.#sheet ?? allAtOnce(this.#open(true));
    this.#xml.text(SHEET_END);
    write(this.#xml.take(), true);
    zip.end();
  }

  #checkRowCount(count: number): void {
    if (count + Number(this.#hasHeader) <= MAX_SHEET_ROWS) return;
    throw this.context.error("Unrepresentable", "a sheet holds at most 1,048,576 rows, with its header");
  }

  #checkColumnCount(count: number): void {
    const { context } = this;
    const { names } = this.#cells;
    if (count > this.#maxColumns) {
      const bound = this.#maxColumns < MAX_SHEET_COLUMNS ? "limits.columns allows" : "a sheet holds";
      throw context.error("Unrepresentable", `there are more than the ${this.#maxColumns} columns that ${bound}`);
    }
    if (!names || !this.#sheet || count <= this.#sheet.columnCount) return;
    const message = `"${names.at(-1)}" is in none of the first ${SAMPLE} rows, which gave the header; set the option columns`;
    throw context.error("Unrepresentable", message);
  }

  *#open(isComplete: boolean): Steps<OpenSheet> {
    const headings = this.#headings();
    const sample = this.#sample.slice(0, SAMPLE + 1);
    const columnCount = this.#cells.names?.length ?? Math.max(0, ...sample.map(({ length }) => length));
    this.#checkColumnCount(columnCount);
    if (!columnCount && this.#count && this.extent.isList)
      throw this.context.error("Unrepresentable", "rows without columns could not be counted");
    const columns = Array.from({ length: columnCount }, (_, position) => sample.map((cells) => cells[position]));
    const areAll = isComplete && sample.length === this.#count;
    const widths = columns.map((cells, position) => columnWidth(headings?.[position], cells, areAll));

    const zip = new ZipWriter(this.output);
    for (const [path, text] of Object.entries(partsBesideSheet(this.#sheetName)))
      zip.begin(path)(new TextEncoder().encode(text), true);
    const rows = new RowXmlPrinter(this.#xml, columns.map(dateStyleOf));
    const sheet = (this.#sheet = { zip, write: zip.begin(SHEET_PATH), rows, columnCount, headings: new Set(headings) });
    this.#xml.text(sheetStart(widths, headings !== undefined));
    if (headings) rows.print(headings, ++this.#line, STYLE_ID.heading);
    for (const cells of this.#sample.splice(0))
      if (columnCount) {
        this.#print(sheet, cells);
        yield;
      }
    return sheet;
  }

  #headings(): string[] | undefined {
    const { names } = this.#cells;
    if (!this.#hasHeader || !names?.length) return undefined;
    return columnHeadings(this.row, names, this.#options).map((heading) => checkedText(heading, this.context));
  }

  #print({ rows, write, headings, columnCount }: OpenSheet, cells: readonly WrittenCell[]): void {
    const xml = this.#xml;
    // A reader would skip a row that holds the headings, were it not marked.
    const mayPassForHeader = headings.has(cells.findLast(Boolean));
    rows.print(
      keptFromBlank(cells, this.#cells.names ? columnCount : 0),
      ++this.#line,
      mayPassForHeader ? STYLE_ID.quotedText : STYLE_ID.text,
    );
    if (xml.at < CHUNK) return;
    write(xml.bytes.subarray(0, xml.at), false);
    xml.at = 0;
  }
}

/** Readers skip a row with no cell, or with only spaces in the first of several, unless it has a placeholder. */
function keptFromBlank(cells: readonly WrittenCell[], columnCount: number): readonly WrittenCell[] {
  const [first] = cells;
  if (cells.findLastIndex((cell) => cell !== undefined) > 0) return cells;
  if (first === undefined) return [null];
  return columnCount > 1 && typeof first === "string" && !first.trim() ? [first, null] : cells;
}

function dateStyleOf(cells: readonly WrittenCell[]): number {
  return Math.max(
    0,
    ...cells.map((cell) => (cell instanceof StyledNumber && isDateStyle(cell.style) ? cell.style : 0)),
  );
}

import { type Coder, defineFormat } from "../codec/coder.js";
import type { Format, Output, RowSource, Schema, TextSource, Writable } from "../core/format.js";
import { assertNoReferences, limitOf, NO_OPTIONS, rowDepth } from "../core/options.js";
import { readLongRow } from "../jsv/long-row.js";
import { cellSyntaxOf } from "../jsv/syntax.js";
import { isList } from "../plan/kinds.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { ReadContext } from "../read/context.js";
import { RowReader } from "../read/rows.js";
import { assertReadableByRow, rowsCoder, unwrapRows } from "../rows/document.js";
import { streamRows } from "../rows/write-stream.js";
import { onlyRow } from "../table/only-row.js";
import { WriteContext } from "../write/context.js";
import type { XlsxOptions } from "./options.js";
import { SheetTable, type XlsxRowStream, XlsxRows } from "./read/rows.js";
import { WorkbookReader } from "./read/workbook-reader.js";
import { XLSX_MEDIA_TYPE } from "./write/parts.js";
import { WorkbookPrinter } from "./write/printer.js";

const CELL_SYNTAX = /* @__PURE__ */ cellSyntaxOf({ exact: false });

function xlsxCoder(whole: Plan, options: XlsxOptions): Coder {
  assertNoReferences("xlsx", options);
  return unwrapRows(whole, options, (plan, path) => {
    assertReadableByRow(plan, "xlsx");
    const row = isList(plan) ? plan.item : plan;
    const depth = isList(plan) ? rowDepth(options) : limitOf(options, "depth");
    return rowsCoder(plan, options, {
      // A few kilobytes may inflate to any size.
      isLong: (input) => input.length > 0,
      beginRead() {
        const reader = new RowReader(row, new ReadContext(options, undefined, depth), isList(plan));
        const table = new SheetTable(reader, options);
        const file = new WorkbookReader(table, options);
        return {
          reader,
          feed: (input) => file.readWhole(input),
          feedInSteps(input) {
            reader.context.readLongRow = readLongRow;
            return file.readInSteps(input);
          },
          finish: () => (isList(plan) ? reader.finish(plan) : onlyRow(reader, table.head)),
        };
      },
      writeContext: () => new WriteContext(CELL_SYNTAX, options, depth, [...path]),
      printerOf: (output, count, context) => new WorkbookPrinter(row, { isList: isList(plan), count }, context, output),
    });
  });
}

/** Excel workbooks. `host.contentTypes.register(xlsx)` gives a host downloads, uploads and batches in them. */
export const xlsx: Format<XlsxOptions> = /* @__PURE__ */ defineFormat<XlsxOptions>({
  name: "xlsx",
  mediaType: XLSX_MEDIA_TYPE,
  coderOf: xlsxCoder,
  rowsOnly: true,
  binary: true,
  download: true,
  readRows: readXlsx,
  writeRows: writeXlsx,
});

/** Writes a workbook with one sheet: a list as rows under a header, an object as one row, or an envelope's `rows`. */
export function toXlsx<S extends Schema>(
  schema: S,
  value: Writable<S>,
  options: XlsxOptions = NO_OPTIONS,
): Uint8Array<ArrayBuffer> {
  return xlsxCoder(planOf(schema), options).write(value) as Uint8Array<ArrayBuffer>;
}

/** Reads one sheet of a workbook and validates it. Throws a `TextError` that names the cell, its value and the cause. */
export function fromXlsx<S extends Schema>(
  schema: S,
  input: Uint8Array | ArrayBuffer,
  options: XlsxOptions = NO_OPTIONS,
): Output<S> {
  const bytes = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  return xlsxCoder(planOf(schema), options).read(bytes) as Output<S>;
}

/** Reads and validates a sheet's rows as they are asked for. The first comes once the whole file has arrived. */
export function readXlsx<S extends Schema>(
  row: S,
  source: TextSource,
  options: XlsxOptions = NO_OPTIONS,
): XlsxRowStream<Output<S>> {
  assertNoReferences("xlsx", options);
  const reader = new RowReader(planOf(row), new ReadContext(options, undefined, rowDepth(options)));
  reader.context.readLongRow = readLongRow;
  return new XlsxRows(new SheetTable(reader, options), source);
}

/** Writes a workbook as fast as the stream is read, in bounded memory. Cancelling the stream closes the rows' source. */
export function writeXlsx<S extends Schema>(
  row: S,
  rows: RowSource<Writable<S>>,
  options: XlsxOptions = NO_OPTIONS,
): ReadableStream<Uint8Array> {
  assertNoReferences("xlsx", options);
  const context = new WriteContext(CELL_SYNTAX, options, rowDepth(options));
  const extent = { isList: true, count: Infinity };
  return streamRows(rows, (output) => new WorkbookPrinter(planOf(row), extent, context, output));
}

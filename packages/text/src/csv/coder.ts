// Reads and writes CSV, whole or as a stream.
import type { OutputBuffer } from "../bytes/output-buffer.js";
import type { Coder } from "../codec/coder.js";
import type { Output, RowSource, Schema, TextSource, Writable } from "../core/format.js";
import { assertNoReferences, limitOf, NO_OPTIONS, rowDepth } from "../core/options.js";
import { readLongRow } from "../jsv/long-row.js";
import { cellSyntaxOf } from "../jsv/syntax.js";
import { isList } from "../plan/kinds.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { isLongText } from "../plan/weight.js";
import { ReadContext } from "../read/context.js";
import { RowReader } from "../read/rows.js";
import { assertReadableByRow, rowsCoder, unwrapRows } from "../rows/document.js";
import { feedInSteps, feedWhole } from "../rows/feeder.js";
import { type RowExtent, type RowPrinter, streamRows } from "../rows/write-stream.js";
import { tableLayoutOf } from "../table/layout.js";
import { onlyRow } from "../table/only-row.js";
import { WriteContext } from "../write/context.js";
import { csvDialectOf } from "./dialect.js";
import { HeaderlessRowPrinter } from "./headerless-printer.js";
import { LastHeader } from "./last-header.js";
import { ObjectRowPrinter, type SharedColumns } from "./object-printer.js";
import type { CsvOptions } from "./options.js";
import { CsvParser } from "./parser.js";
import type { CsvReading } from "./reading.js";
import { type CsvRowStream, CsvRows } from "./rows.js";

function checkCsvOptions(options: CsvOptions): void {
  assertNoReferences("CSV", options);
  csvDialectOf(options);
}

function printerOf(
  row: Plan,
  extent: RowExtent,
  context: WriteContext,
  output: OutputBuffer,
  shared?: SharedColumns,
): RowPrinter {
  if ((context.options as CsvOptions).bom) output.text("\ufeff");
  return tableLayoutOf(row).kind === "fields"
    ? new ObjectRowPrinter(row, extent, context, output, shared)
    : new HeaderlessRowPrinter(row, extent, context, output);
}

export function csvCoder(whole: Plan, options: CsvOptions, reading: CsvReading): Coder {
  checkCsvOptions(options);
  return unwrapRows(whole, options, (plan, path) => {
    assertReadableByRow(plan, "CSV");
    const row = isList(plan) ? plan.item : plan;
    const depth = isList(plan) ? rowDepth(options) : limitOf(options, "depth");
    const lastHeader = new LastHeader();
    const shared: SharedColumns = { declared: undefined };
    return rowsCoder(plan, options, {
      isLong: (input) => isLongText(input, plan, options),
      beginRead() {
        const reader = new RowReader(row, new ReadContext(options, undefined, depth), isList(plan));
        const parser = new CsvParser(reader, options, reading, lastHeader);
        return {
          reader,
          feed: (input) => feedWhole(parser, input),
          feedInSteps(input) {
            reader.context.readLongRow = readLongRow;
            return feedInSteps(parser, input);
          },
          finish: () => (isList(plan) ? reader.finish(plan) : onlyRow(reader, parser.head)),
        };
      },
      writeContext: () => new WriteContext(cellSyntaxOf(options), options, depth, [...path]),
      printerOf: (output, count, context) => printerOf(row, { isList: isList(plan), count }, context, output, shared),
    });
  });
}

export function csvRowStream<S extends Schema>(
  row: S,
  source: TextSource,
  options: CsvOptions,
  reading: CsvReading,
): CsvRowStream<Output<S>> {
  checkCsvOptions(options);
  const reader = new RowReader(planOf(row), new ReadContext(options, undefined, rowDepth(options)));
  reader.context.readLongRow = readLongRow;
  return new CsvRows(new CsvParser(reader, options, reading), source);
}

/** Writes rows as fast as the stream is read. Cancelling the stream closes their source. */
export function writeCsv<S extends Schema>(
  row: S,
  rows: RowSource<Writable<S>>,
  options: CsvOptions = NO_OPTIONS,
): ReadableStream<Uint8Array> {
  checkCsvOptions(options);
  const extent = { isList: true, count: Infinity };
  return streamRows(rows, (output) =>
    printerOf(planOf(row), extent, new WriteContext(cellSyntaxOf(options), options, rowDepth(options)), output),
  );
}

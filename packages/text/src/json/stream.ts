import type { Output, RowSource, RowStream, Schema, TextSource, Writable } from "../core/format.js";
import { assertNoReferences, NO_OPTIONS, rowDepth, type TextOptions } from "../core/options.js";
import { planOf } from "../plan/plan.js";
import { RowReader } from "../read/rows.js";
import { ParsedRows } from "../rows/read-stream.js";
import { streamRows } from "../rows/write-stream.js";
import { WriteContext } from "../write/context.js";
import { jsonReadContext } from "./general.js";
import { JsonArrayParser } from "./row-parser.js";
import { jsonRowPrinter, type Punctuation } from "./row-printer.js";
import { JSON_SYNTAX } from "./syntax.js";

const ARRAY: Punctuation = { open: "[", between: ",", after: "", close: "]" };

/** Reads and validates the items of one JSON array as they are asked for, in bounded memory. */
export function readJsonRows<S extends Schema>(
  row: S,
  source: TextSource,
  options: TextOptions = NO_OPTIONS,
): RowStream<Output<S>> {
  assertNoReferences("A stream", options);
  return new ParsedRows(new JsonArrayParser(new RowReader(planOf(row), jsonReadContext(options))), source);
}

/** Writes rows as one JSON array, as fast as the stream is read. Cancelling the stream closes their source. */
export function writeJsonRows<S extends Schema>(
  row: S,
  rows: RowSource<Writable<S>>,
  options: TextOptions = NO_OPTIONS,
): ReadableStream<Uint8Array> {
  assertNoReferences("A stream", options);
  return streamRows(rows, (output) =>
    jsonRowPrinter(planOf(row), ARRAY, new WriteContext(JSON_SYNTAX, options, rowDepth(options)), output),
  );
}

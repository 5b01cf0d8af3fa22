import type { Window } from "../bytes/input-buffer.js";
import { type Coder, defineFormat, NO_OPTIONS, writeText } from "../codec/coder.js";
import type { TextError } from "../core/errors.js";
import type { Format, Output, RowSource, RowStream, Schema, TextSource, Writable } from "../core/format.js";
import { jsonCoder } from "../json/format.js";
import { jsonReading } from "../json/general.js";
import { JsonRowParser, jsonRowPrinter, type Punctuation } from "../json/rows.js";
import { refuseReferences, rowDepth, type TextOptions } from "../core/options.js";
import { isList, isRequired } from "../plan/inspect.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { RowReader } from "../read/rows.js";
import { readAbsent, refuseUnstreamable, unwrapRows, writeRows } from "../rows/document.js";
import { feedWhole } from "../rows/feeder.js";
import { ParsedRows } from "../rows/read-stream.js";
import { streamRows } from "../rows/write-stream.js";
import { Writing } from "../write/context.js";

const LINES: Punctuation = { open: "", between: "", after: "\n", close: "" };

class JsonlParser extends JsonRowParser {
  parse(window: Window, isLast: boolean): void {
    while (window.at < window.length) {
      const lineBreak = window.text.indexOf("\n", window.at);
      const end = lineBreak < 0 ? window.length : lineBreak;
      this.checkSize(window, end);
      if (lineBreak < 0 && !isLast) return;
      this.readRow(window, end);
      window.at = Math.min(end + 1, window.length);
      window.line++;
    }
  }

  protected malformed(error: TextError, line: number): void {
    this.reader.reject(error, line);
  }
}

function jsonlCoder(whole: Plan, options: TextOptions): Coder {
  refuseReferences("JSON Lines", options);
  return unwrapRows(whole, options, (plan, path) => {
    if (!isList(plan)) {
      const coder = jsonCoder(plan, options.indent ? { ...options, indent: false } : options);
      return { write: (value) => `${writeText(coder, value)}\n`, read: (input) => coder.read(input) };
    }
    refuseUnstreamable(plan, "JSON Lines");
    return {
      write(value, wanted) {
        const writing = new Writing("json", options, rowDepth(options));
        writing.path.push(...path);
        return writeRows(plan, value, writing, wanted, (output) => jsonRowPrinter(plan.item, LINES, writing, output));
      },
      read(input) {
        if (!input.length && !isRequired(plan)) return readAbsent(plan, options);
        const reader = new RowReader(plan.item, jsonReading(options));
        feedWhole(new JsonlParser(reader), input);
        return reader.finish(plan);
      },
    };
  });
}

/** JSON Lines: one row to a line. */
export const jsonl: Format = /* @__PURE__ */ defineFormat({
  name: "jsonl",
  mediaType: "text/jsonl",
  coderOf: jsonlCoder,
  aliases: ["application/jsonl", "application/x-ndjson"],
  extensions: ["ndjson"],
  rowsOnly: true,
  readRows: readJsonl,
  writeRows: writeJsonl,
});

/** Writes a list, or an envelope's `rows` member, as a line of JSON for each row. Any other value is one line. */
export function toJsonl<S extends Schema>(schema: S, value: Writable<S>, options: TextOptions = NO_OPTIONS): string {
  return writeText(jsonlCoder(planOf(schema), options), value);
}

/** Reads JSON Lines and validates it. Throws a `TextError` that names the place and the cause. */
export function fromJsonl<S extends Schema>(
  schema: S,
  input: string | Uint8Array,
  options: TextOptions = NO_OPTIONS,
): Output<S> {
  return jsonlCoder(planOf(schema), options).read(input) as Output<S>;
}

/** Reads and validates rows as they are asked for, in bounded memory. */
export function readJsonl<S extends Schema>(
  row: S,
  source: TextSource,
  options: TextOptions = NO_OPTIONS,
): RowStream<Output<S>> {
  refuseReferences("JSON Lines", options);
  return new ParsedRows(new JsonlParser(new RowReader(planOf(row), jsonReading(options))), source);
}

/** Writes rows as fast as the stream is read. Cancelling the stream closes their source. */
export function writeJsonl<S extends Schema>(
  row: S,
  rows: RowSource<Writable<S>>,
  options: TextOptions = NO_OPTIONS,
): ReadableStream<Uint8Array> {
  refuseReferences("JSON Lines", options);
  return streamRows(rows, (output) =>
    jsonRowPrinter(planOf(row), LINES, new Writing("json", options, rowDepth(options)), output),
  );
}

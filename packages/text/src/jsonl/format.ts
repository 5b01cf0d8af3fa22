import type { InputBuffer } from "../bytes/input-buffer.js";
import { type Coder, defineFormat, writeText } from "../codec/coder.js";
import type { TextError } from "../core/errors.js";
import type { Format, Output, RowSource, RowStream, Schema, TextSource, Writable } from "../core/format.js";
import { assertNoReferences, NO_OPTIONS, rowDepth, type TextOptions } from "../core/options.js";
import { jsonCoder } from "../json/coder.js";
import { jsonReadContext } from "../json/general.js";
import { JsonRowParser } from "../json/row-parser.js";
import { jsonRowPrinter, type Punctuation } from "../json/row-printer.js";
import { JSON_SYNTAX } from "../json/syntax.js";
import { isList } from "../plan/kinds.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { isLongText } from "../plan/weight.js";
import { RowReader } from "../read/rows.js";
import { assertReadableByRow, rowsCoder, unwrapRows } from "../rows/document.js";
import { feedInSteps, feedWhole } from "../rows/feeder.js";
import { ParsedRows } from "../rows/read-stream.js";
import { streamRows } from "../rows/write-stream.js";
import { WriteContext } from "../write/context.js";

const LINES: Punctuation = { open: "", between: "", after: "\n", close: "" };

class JsonlParser extends JsonRowParser {
  parse(input: InputBuffer, isLast: boolean): void {
    while (input.at < input.length) {
      const lineBreak = input.text.indexOf("\n", input.at);
      const end = lineBreak < 0 ? input.length : lineBreak;
      this.checkSize(input, end);
      if (lineBreak < 0 && !isLast) return;
      this.readRow(input, end);
      input.at = Math.min(end + 1, input.length);
      input.line++;
    }
  }

  protected malformed(error: TextError, line: number): void {
    this.reader.reject(error, line);
  }
}

function jsonlCoder(whole: Plan, options: TextOptions): Coder {
  assertNoReferences("JSON Lines", options);
  return unwrapRows(whole, options, (plan, path) => {
    if (!isList(plan)) return lineCoder(plan, options);
    assertReadableByRow(plan, "JSON Lines");
    return rowsCoder(plan, options, {
      isLong: (input) => isLongText(input, plan, options),
      beginRead() {
        const reader = new RowReader(plan.item, jsonReadContext(options));
        const parser = new JsonlParser(reader);
        return {
          reader,
          feed: (input) => feedWhole(parser, input),
          feedInSteps: (input) => feedInSteps(parser, input),
          finish: () => reader.finish(plan),
        };
      },
      writeContext: () => new WriteContext(JSON_SYNTAX, options, rowDepth(options), [...path]),
      printerOf: (output, _, context) => jsonRowPrinter(plan.item, LINES, context, output),
    });
  });
}

/** A value that is no list is one line. */
function lineCoder(plan: Plan, options: TextOptions): Coder {
  const coder = jsonCoder(plan, options.indent ? { ...options, indent: false } : options);
  return {
    ...coder,
    write: (value) => `${writeText(coder, value)}\n`,
    writeInSteps(value) {
      const write = coder.writeInSteps?.(value);
      if (!write) return undefined;
      return function* (output) {
        const head = yield* write(output);
        output.text("\n");
        return head;
      };
    },
  };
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

/** Writes a list, or an envelope's `rows` field, as a line of JSON for each row. Any other value is one line. */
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
  assertNoReferences("JSON Lines", options);
  return new ParsedRows(new JsonlParser(new RowReader(planOf(row), jsonReadContext(options))), source);
}

/** Writes rows as fast as the stream is read. Cancelling the stream closes their source. */
export function writeJsonl<S extends Schema>(
  row: S,
  rows: RowSource<Writable<S>>,
  options: TextOptions = NO_OPTIONS,
): ReadableStream<Uint8Array> {
  assertNoReferences("JSON Lines", options);
  return streamRows(rows, (output) =>
    jsonRowPrinter(planOf(row), LINES, new WriteContext(JSON_SYNTAX, options, rowDepth(options)), output),
  );
}

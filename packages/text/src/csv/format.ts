import { defineFormat, writeText } from "../codec/coder.js";
import { cached } from "../core/cache.js";
import type { Format, Output, Schema, TextSource, Writable } from "../core/format.js";
import { NO_OPTIONS } from "../core/options.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { csvCoder, csvRowStream, writeCsv } from "./coder.js";
import { EXACT_PROFILE } from "./exact-format.js";
import type { CsvOptions } from "./options.js";
import { PLAIN_READING } from "./reading.js";
import type { CsvRowStream } from "./rows.js";
import { SPREADSHEET_READING } from "./spreadsheet-reading.js";

/** CSV, with nested values as JSV in their cells. */
export const csv: Format<CsvOptions> = /* @__PURE__ */ defineFormat<CsvOptions>({
  name: "csv",
  mediaType: "text/csv",
  coderOf: (plan, options) => csvCoder(plan, options, SPREADSHEET_READING),
  extensions: ["tsv"],
  rowsOnly: true,
  exact: EXACT_PROFILE,
  readRows: readCsv,
  writeRows: writeCsv,
});

/** Kept, since a coder is quicker the second time. Options of the caller's may have changed by then. */
const defaultCoderOf = /* @__PURE__ */ cached((plan: Plan) => csvCoder(plan, NO_OPTIONS, SPREADSHEET_READING));

/** Writes a list as rows under a header, an object as one row, or an envelope's `rows` field. */
export function toCsv<S extends Schema>(schema: S, value: Writable<S>, options: CsvOptions = NO_OPTIONS): string {
  return writeText(csvCoder(planOf(schema), options, PLAIN_READING), value);
}

/** Reads CSV and validates it. Throws a `TextError` that names the line, the column, the value and the cause. */
export function fromCsv<S extends Schema>(
  schema: S,
  input: string | Uint8Array,
  options: CsvOptions = NO_OPTIONS,
): Output<S> {
  const plan = planOf(schema);
  return (options === NO_OPTIONS ? defaultCoderOf(plan) : csvCoder(plan, options, SPREADSHEET_READING)).read(
    input,
  ) as Output<S>;
}

/** Reads and validates rows as they are asked for, in bounded memory. */
export function readCsv<S extends Schema>(
  row: S,
  source: TextSource,
  options: CsvOptions = NO_OPTIONS,
): CsvRowStream<Output<S>> {
  return csvRowStream(row, source, options, SPREADSHEET_READING);
}

// Which part of a value the formats made of rows carry: a list, an envelope's `rows`, or the value as one row.
import { Output } from "../bytes/output-buffer.js";
import { textError } from "../core/errors.js";
import { getMember, hasMembers } from "../core/properties.js";
import type { TextOptions } from "../core/options.js";
import { toWireValue } from "../plan/encode.js";
import { isList, isRequired, readsAbsentAsNull } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { joinParts, readPart } from "../read/join.js";
import { readerOf } from "../read/reader.js";
import { FAILED, Reading } from "../read/context.js";
import { Members } from "../tree/nodes.js";
import { Writing } from "../write/context.js";
import type { Coder } from "../codec/coder.js";
import type { RowPrinter } from "./write-stream.js";

/** Gives a format's coder for the plan, or, if the plan is an envelope, one that carries its `rows` member alone. */
export function unwrapRows(plan: Plan, options: TextOptions, coderOf: (plan: Plan, path: string[]) => Coder): Coder {
  if (plan.kind !== "object" || !plan.rows) return coderOf(plan, []);
  const { key } = plan.rows;
  const coder = coderOf(plan.rows.plan, [key]);
  return {
    write(given, wanted) {
      const value = toWireValue(plan, given);
      if (!hasMembers(value)) throw new Writing("json", options).mismatch(plan, value);
      return coder.write(getMember(value, key), wanted);
    },
    read(input) {
      const reading = new Reading(options);
      const others = readPart(plan, [key], new Members(), reading);
      const rows = reading.adopt(() => coder.read(input), key);
      return joinParts(plan, [others, rows === undefined || rows === FAILED ? {} : { [key]: rows }], reading);
    },
  };
}

/** Refuses a list whose schema has to see it whole before its rows are read. */
export function refuseUnstreamable(plan: Plan, format: string): void {
  if (isList(plan) && (plan.hooks.prepare || plan.hooks.catches)) {
    throw textError("Unsupported", `${format} cannot carry a list under z.preprocess or .catch; put that on its rows`);
  }
}

/** What no text at all reads as, for a value that may be missing. */
export function readAbsent(plan: Plan, options: TextOptions): unknown {
  const reading = new Reading(options);
  return reading.settle(readerOf(plan)(undefined, reading));
}

/** Writes a list's items, or any other value as one row. No value is no text. */
export function writeRows(
  plan: Plan,
  given: unknown,
  writing: Writing,
  wanted: "text" | undefined,
  printerOf: (output: Output, count: number) => RowPrinter,
): string | Uint8Array {
  const value = toWireValue(plan, given);
  if (value == null) {
    if (isRequired(plan)) throw writing.mismatch(plan, value);
    if (value === undefined || !plan.nullable || readsAbsentAsNull(plan)) return "";
    throw writing.error("Unrepresentable", "null would read back as absent, since both are no text at all");
  }
  if (isList(plan) && !(plan.kind === "set" ? value instanceof Set : Array.isArray(value)))
    throw writing.mismatch(plan, value);
  const rows = !isList(plan) ? [given] : value instanceof Set ? [...value] : (value as unknown[]);
  const output = Output.borrow();
  try {
    const printer = printerOf(output, rows.length);
    for (let index = 0; index < rows.length; index++) printer.add(rows[index]);
    printer.end();
    if (!output.at && !isRequired(plan)) output.text("\n");
    return wanted ? output.toString() : output.take();
  } finally {
    output.release();
  }
}

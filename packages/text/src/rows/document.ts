// Which part of a value the formats made of rows carry: a list, an envelope's `rows`, or the value as one row.
import { OutputBuffer } from "../bytes/output-buffer.js";
import type { Coder } from "../codec/coder.js";
import { textError } from "../core/errors.js";
import type { TextOptions } from "../core/options.js";
import { getProperty, hasProperties } from "../core/properties.js";
import { toWireValue } from "../plan/encode.js";
import { interceptsInput, isRequired, readsAbsentAsNull } from "../plan/inspect.js";
import { isList } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";
import { ReadContext } from "../read/context.js";
import { joinParts, partOfRead, readPart } from "../read/join.js";
import { readTree } from "../read/rows.js";
import { ObjectNode } from "../tree/nodes.js";
import { mismatchError, WriteContext } from "../write/context.js";
import type { RowPrinter } from "./write-stream.js";

/** Returns a format's coder for the plan, or, if the plan is an envelope, one that carries its `rows` field alone. */
export function unwrapRows(plan: Plan, options: TextOptions, coderOf: (plan: Plan, path: string[]) => Coder): Coder {
  if (plan.kind !== "object" || !plan.rows) return coderOf(plan, []);
  const { key } = plan.rows;
  const coder = coderOf(plan.rows.plan, [key]);
  return {
    write(given, wanted) {
      const value = toWireValue(plan, given);
      if (!hasProperties(value)) throw mismatchError(plan, value, []);
      return coder.write(getProperty(value, key), wanted);
    },
    read(input) {
      const context = new ReadContext(options);
      const others = readPart(plan, [key], new ObjectNode(), context);
      return joinParts(plan, [others, partOfRead(() => coder.read(input), key)], context);
    },
  };
}

/** Refuses a list whose schema has to see it whole before its rows are read. */
export function assertReadableByRow(plan: Plan, format: string): void {
  if (isList(plan) && interceptsInput(plan)) {
    throw textError(
      "Unsupported",
      `${format} cannot carry a list under z.preprocess, .catch or .and; put that on its rows`,
    );
  }
}

/** Reads empty input, for a value that may be missing. */
export function readAbsent(plan: Plan, options: TextOptions): unknown {
  return readTree(plan, undefined, new ReadContext(options));
}

/** Writes a list's items, or any other value as one row. A missing value is written as empty text. */
export function writeAllRows(
  plan: Plan,
  given: unknown,
  context: WriteContext,
  wanted: "text" | undefined,
  printerOf: (output: OutputBuffer, count: number) => RowPrinter,
): string | Uint8Array {
  const value = toWireValue(plan, given);
  if (value == null) {
    if (isRequired(plan)) throw context.mismatch(plan, value);
    if (value === undefined || !plan.nullable || readsAbsentAsNull(plan)) return "";
    throw context.error("Unrepresentable", "null would read back as absent, since both are no text at all");
  }
  if (isList(plan) && !(plan.kind === "set" ? value instanceof Set : Array.isArray(value)))
    throw context.mismatch(plan, value);
  const rows = !isList(plan) ? [given] : value instanceof Set ? [...value] : (value as unknown[]);
  const output = OutputBuffer.borrow();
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

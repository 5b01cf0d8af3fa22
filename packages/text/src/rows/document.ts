// Which part of a value the formats made of rows carry: a list, an envelope's `rows`, or the value as one row.
import { OutputBuffer } from "../bytes/output-buffer.js";
import type { Coder } from "../codec/coder.js";
import { FillMeter, metered } from "../codec/fill-limit.js";
import { textError } from "../core/errors.js";
import type { TextOptions } from "../core/options.js";
import { getProperty, hasProperties } from "../core/properties.js";
import { allAtOnce, outcomeOf, type Steps } from "../core/steps.js";
import { toWireValue } from "../plan/encode.js";
import { interceptsInput, isRequired, readsAbsentAsNull } from "../plan/inspect.js";
import { isList } from "../plan/kinds.js";
import { slicedRunner } from "../plan/sliced-run.js";
import type { Plan } from "../plan/types.js";
import { holdsContainers, isLargeValue } from "../plan/weight.js";
import { ReadContext } from "../read/context.js";
import { joinParts, partOfRead, partPlan, readPart } from "../read/join.js";
import { readTree } from "../read/root.js";
import type { RowReader } from "../read/rows.js";
import { sizeCheckOf } from "../read/size.js";
import { ObjectNode } from "../tree/nodes.js";
import { mismatchError, WriteContext } from "../write/context.js";
import { DeferredCollections } from "../write/deferred.js";
import { addRow, type RowPrinter } from "./write-stream.js";

/** Returns a format's coder for the plan, or, if the plan is an envelope, one that carries its `rows` field alone. */
export function unwrapRows(plan: Plan, options: TextOptions, coderOf: (plan: Plan, path: string[]) => Coder): Coder {
  if (plan.kind !== "object" || !plan.rows) return coderOf(plan, []);
  const { key } = plan.rows;
  const coder = coderOf(plan.rows.plan, [key]);
  const rowsOf = (given: unknown): unknown => {
    const value = toWireValue(plan, given);
    if (!hasProperties(value)) throw mismatchError(plan, value, []);
    return getProperty(value, key);
  };
  const wrap = (readRows: () => unknown): unknown => {
    const context = new ReadContext(options);
    const others = readPart(partPlan(plan, [key]), new ObjectNode(), context);
    return joinParts(plan, [others, partOfRead(readRows, key)], context);
  };
  function* wrapSteps(steps: Steps<unknown>): Steps<unknown> {
    return wrap(yield* outcomeOf(steps));
  }
  return {
    write: (value, wanted) => coder.write(rowsOf(value), wanted),
    read: (input) => wrap(() => coder.read(input)),
    writeInSteps: (value) => (isLargeValue(value, plan) ? coder.writeInSteps?.(rowsOf(value)) : undefined),
    readInSteps(input) {
      const steps = coder.readInSteps?.(input);
      return steps && wrapSteps(steps);
    },
  };
}

/** The read of one input's rows. */
export interface RowsRead {
  readonly reader: RowReader;
  feed(input: string | Uint8Array): void;
  feedInSteps(input: Uint8Array): Steps;
  /** The value, once all has been fed. */
  finish(): unknown;
}

/** What a format of rows does for one plan. */
export interface RowFormat {
  isLong(input: Uint8Array): boolean;
  beginRead(): RowsRead;
  /** A context at the place of the rows. */
  writeContext(): WriteContext;
  printerOf(output: OutputBuffer, count: number, context: WriteContext): RowPrinter;
}

/** The coder of a list's items, or of any other value as one row. */
export function rowsCoder(plan: Plan, options: TextOptions, format: RowFormat): Coder {
  return {
    write(value, wanted) {
      const output = OutputBuffer.borrow();
      try {
        allAtOnce(writeAllRows(plan, value, format, output));
        return output.result(wanted);
      } finally {
        output.release();
      }
    },
    read(input) {
      if (!input.length && !isRequired(plan)) return readTree(plan, undefined, new ReadContext(options));
      const read = format.beginRead();
      metered(new FillMeter(options), () => read.feed(input));
      return read.finish();
    },
    writeInSteps: (value) =>
      isLargeValue(value, plan)
        ? (output) => writeAllRows(plan, value, format, output, new DeferredCollections())
        : undefined,
    readInSteps: (input) => (format.isLong(input) ? readAllRows(plan, input, format.beginRead()) : undefined),
  };
}

function* readAllRows(plan: Plan, input: Uint8Array, read: RowsRead): Steps<unknown> {
  const { reader } = read;
  const checkSize = isList(plan) ? sizeCheckOf(plan) : undefined;
  reader.postponed = [];
  reader.context.runInSlices = slicedRunner(reader.context.maxIssues);
  for (const _ of read.feedInSteps(input)) {
    do {
      const oversized = checkSize?.(reader.rows.length);
      if (oversized) return reader.context.valueOrThrow(oversized);
      yield reader.settle();
    } while (reader.resumePostponed());
  }
  return read.finish();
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

const ROWS_OF_STEP = 8;
const FEW_ROWS = 1000;

/**
 * A missing value is written as empty text.
 *
 * @param deferred For the large rows, if these are to have steps of their own.
 */
function* writeAllRows(
  plan: Plan,
  given: unknown,
  format: RowFormat,
  output: OutputBuffer,
  deferred?: DeferredCollections,
): Steps<undefined> {
  const context = format.writeContext();
  const value = toWireValue(plan, given);
  if (value == null) {
    if (isRequired(plan)) throw context.mismatch(plan, value);
    if (value === undefined || !plan.nullable || readsAbsentAsNull(plan)) return;
    throw context.error("Unrepresentable", "null would read back as absent, since both are no text at all");
  }
  if (isList(plan) && !(plan.kind === "set" ? value instanceof Set : Array.isArray(value)))
    throw context.mismatch(plan, value);
  const rows = !isList(plan) ? [given] : value instanceof Set ? [...value] : (value as unknown[]);
  const printer = format.printerOf(output, rows.length, context);
  let isEmpty = true;
  // Weighing a row of scalars takes half as long as writing it. Only among few rows is one likely to have a long text.
  const deferrer = deferred && (rows.length <= FEW_ROWS || holdsContainers(printer.row)) ? deferred : undefined;
  for (let at = 0; at < rows.length; ) {
    let rest: Steps<unknown> | undefined;
    for (const end = Math.min(at + ROWS_OF_STEP, rows.length); at < end && !rest; at++)
      rest = addRow(printer, rows[at], deferrer);
    do {
      isEmpty &&= !output.at;
      yield;
    } while (rest && !rest.next().done);
  }
  for (const _ of printer.flush?.() ?? []) {
    isEmpty &&= !output.at;
    yield;
  }
  printer.end();
  if (isEmpty && !output.at && !isRequired(plan)) output.text("\n");
}

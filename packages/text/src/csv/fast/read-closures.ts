// Reads the usual rows of a CSV table with the same scanners, where no code may be generated.
import { CR, LF } from "../../bytes/ascii.js";
import type { InputBuffer } from "../../bytes/input-buffer.js";
import type { Properties } from "../../core/properties.js";
import { isScannedAsText } from "../../fast/read-value.js";
import { scanDate, scanInteger, scanNumber } from "../../fast/scan-scalars.js";
import { scanCsvText } from "../../fast/scan-text.js";
import { interceptsInput } from "../../plan/inspect.js";
import type { ObjectPlan, Plan } from "../../plan/types.js";
import { needsKey } from "../../plan/zod-probes.js";
import { FAILED, ReadContext } from "../../read/context.js";
import { checksTestOf } from "../../read/finish.js";
import { readUnscanned } from "../../read/scanned.js";
import type { ColumnReader } from "../../table/column.js";
import type { TableGrid } from "../../table/grid.js";
import { type RowScanner, readCellGenerally, scanUnguardedText } from "./scan-cell.js";

type Scanner = (input: InputBuffer, separator: number, column: ColumnReader) => unknown;

export function closureScanner(row: ObjectPlan, { slots, options, width }: TableGrid, separator: number): RowScanner {
  const context = new ReadContext(options);
  const cells = Array.from({ length: width }, (_, position) => {
    const slot = slots.findIndex((each) => each.position === position);
    const field = slots[slot]?.field;
    if (!field) return undefined;
    const scan =
      options.missing || (options.timeZone && field.plan.kind === "date") ? undefined : scannerOf(field.plan);
    return { slot, plan: field.plan, scan, passes: testOfScanned(field.plan), index: row.fields.indexOf(field) };
  });
  const members = row.fields.map(({ key, plan }, index) => {
    const isAbsent = !cells.some((cell) => cell?.index === index);
    return { key, plan, isAbsent, needsKey: needsKey(plan.schema) };
  });
  const unread = members.map(() => undefined);
  const template = Object.fromEntries(members.map(({ key }) => [key, undefined]));
  const hasEnded = ({ bytes, at }: InputBuffer, position: number): boolean =>
    position < width - 1 ? bytes[at] === separator : bytes[at] === CR || bytes[at] === LF;

  return (input, columns, depth) => {
    const values: unknown[] = unread.slice();
    for (let position = 0; position < width; position++) {
      const cell = cells[position];
      const start = position ? ++input.at : input.at;
      if (cell) {
        const column = columns[cell.slot] as ColumnReader;
        let value = cell.scan?.(input, separator, column);
        if (value === undefined || !hasEnded(input, position) || !cell.passes(value)) {
          input.at = start;
          value = readCellGenerally(input, separator, column, cell.plan, depth, options);
        }
        if (value === FAILED) return FAILED;
        values[cell.index] = value;
      } else scanCsvText(input, separator);
      if (!hasEnded(input, position)) return FAILED;
    }
    // Filling in a copy is quicker than growing an object field by field.
    const result: Properties = values.includes(undefined) ? {} : { ...template };
    for (let index = 0; index < members.length; index++) {
      const { key, plan, isAbsent, needsKey } = members[index] as (typeof members)[number];
      const value = isAbsent ? readUnscanned(plan, undefined, context) : values[index];
      if (value === FAILED) return FAILED;
      if (value !== undefined || needsKey) result[key] = value;
    }
    return result;
  };
}

/** Any plan but a plain one is left to zod, which runs its checks too. */
function testOfScanned(plan: Plan): (value: unknown) => boolean {
  return plan.zodParts.plain ? checksTestOf(plan) : () => true;
}

function scannerOf(plan: Plan): Scanner | undefined {
  if (interceptsInput(plan)) return undefined;
  switch (plan.kind) {
    case "string":
      return isScannedAsText(plan) ? scanUnguardedText : undefined;
    case "number":
      return plan.format ? undefined : plan.integer ? scanInteger : scanFraction;
    case "date":
      return scanDate;
    case "boolean":
      return (input, separator) => BOOLEANS.get(scanCsvText(input, separator));
    case "enum": {
      const words = new Set<unknown>(plan.members.map(({ value }) => value));
      if (words.has("null") || plan.members.some(({ value }) => typeof value !== "string")) return undefined;
      return (input, separator) => {
        const text = scanUnguardedText(input, separator);
        return words.has(text) ? text : undefined;
      };
    }
    default:
      return undefined;
  }
}

const BOOLEANS = /* @__PURE__ */ new Map<unknown, boolean>([
  ["True", true],
  ["False", false],
  ["true", true],
  ["false", false],
]);

function scanFraction(input: InputBuffer, _: number, { mark }: ColumnReader): number | undefined {
  const value = scanNumber(input, mark);
  return Number.isNaN(value) ? undefined : value;
}

// Reads the usual rows of a CSV table with the same scanners, where no code may be generated.
import { CR, LF } from "../../bytes/ascii.js";
import type { Window } from "../../bytes/input-buffer.js";
import type { Column } from "../column.js";
import type { Table } from "../table.js";
import type { Bag } from "../../core/properties.js";
import type { ObjectPlan, Plan } from "../../plan/types.js";
import { needsKey } from "../../plan/zod.js";
import { finisherOf } from "../../read/finish.js";
import { readerOf } from "../../read/reader.js";
import { FAILED, Reading } from "../../read/context.js";
import { isScannedAsText } from "../../fast/read-value.js";
import { type RowScanner, readCellGenerally, scanUnguardedText } from "./scan-cell.js";
import { scanDate, scanInteger, scanNumber } from "../../fast/scan-scalars.js";
import { scanCsvText } from "../../fast/scan-text.js";

type Scanner = (window: Window, separator: number, column: Column) => unknown;

export function closureScanner(row: ObjectPlan, { slots, dialect, options, width }: Table): RowScanner {
  const separator = dialect.separator.charCodeAt(0);
  // Its issues are never looked at.
  const reading = new Reading(options);
  const cells = Array.from({ length: width }, (_, position) => {
    const slot = slots.find((each) => each.position === position);
    if (!slot?.field) return undefined;
    const { column, field } = slot;
    const scan = options.missing ? undefined : scannerOf(field.plan);
    return { column, scan, finish: finisherOf(field.plan), index: row.fields.indexOf(field) };
  });
  const members = row.fields.map(({ key, plan }, index) => {
    const readAbsent = cells.some((cell) => cell?.index === index) ? undefined : readerOf(plan);
    return { key, readAbsent, needsKey: needsKey(plan.schema) };
  });
  const finish = finisherOf(row);
  const values: unknown[] = members.map(() => undefined);
  const template = Object.fromEntries(members.map(({ key }) => [key, undefined]));
  const hasEnded = ({ bytes, at }: Window, position: number): boolean =>
    position < width - 1 ? bytes[at] === separator : bytes[at] === CR || bytes[at] === LF;

  return (window, _, depth) => {
    if (reading.issues.length) reading.issues.length = 0;
    for (let position = 0; position < width; position++) {
      const cell = cells[position];
      const start = position ? ++window.at : window.at;
      if (cell) {
        let value = cell.scan?.(window, separator, cell.column);
        if (value !== undefined && hasEnded(window, position)) value = cell.finish(value, reading);
        else {
          window.at = start;
          value = readCellGenerally(window, separator, cell.column, depth, options);
        }
        if (value === FAILED) return FAILED;
        values[cell.index] = value;
      } else scanCsvText(window, separator);
      if (!hasEnded(window, position)) return FAILED;
    }
    // Filling in a copy is quicker than growing an object member by member.
    const result: Bag = values.includes(undefined) ? {} : { ...template };
    for (let index = 0; index < members.length; index++) {
      const { key, readAbsent, needsKey } = members[index] as (typeof members)[number];
      const value = readAbsent ? readAbsent(undefined, reading) : values[index];
      if (value === FAILED) return FAILED;
      if (value !== undefined || needsKey) result[key] = value;
    }
    return finish(result, reading);
  };
}

function scannerOf(plan: Plan): Scanner | undefined {
  if (plan.hooks.prepare || plan.hooks.catches) return undefined;
  switch (plan.kind) {
    case "string":
      return isScannedAsText(plan) ? scanUnguardedText : undefined;
    case "number":
      return plan.format ? undefined : plan.integer ? scanInteger : scanFraction;
    case "date":
      return scanDate;
    case "boolean":
      return (window, separator) => BOOLEANS.get(scanCsvText(window, separator));
    case "enum": {
      const words = new Set<unknown>(plan.members.map(({ value }) => value));
      if (words.has("null") || plan.members.some(({ value }) => typeof value !== "string")) return undefined;
      return (window, separator) => {
        const text = scanUnguardedText(window, separator);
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

function scanFraction(window: Window, _: number, { mark }: Column): number | undefined {
  const value = scanNumber(window, mark);
  return Number.isNaN(value) ? undefined : value;
}

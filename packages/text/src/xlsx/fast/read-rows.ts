// Reads the usual rows of a sheet, whose cells are their fields' values already, with code generated for its columns.
import { type CodeBuilder, generateOnce } from "../../fast/code.js";
import { tryGeneralLane } from "../../fast/fallback.js";
import {
  emitAbsent,
  emitObject,
  emitRootChecks,
  hasOnlyDeclaredFields,
  isScannedAsText,
} from "../../fast/read-value.js";
import { interceptsInput } from "../../plan/inspect.js";
import type { Field, ObjectPlan, Plan } from "../../plan/types.js";
import { FAILED, ReadContext } from "../../read/context.js";
import { readUnscanned } from "../../read/scanned.js";
import { AMBIGUOUS } from "../../table/column.js";
import type { ColumnSlot, TableGrid } from "../../table/grid.js";
import type { TableCell } from "../../table/record.js";
import { DateCell } from "../read/date-cell.js";
import { NumberCell } from "../read/number-cell.js";
import { FALSE_CELL, TRUE_CELL } from "../read/other-cells.js";

/** Returns `FAILED` for a row that is unusual or wrong, which the table then reads or explains. */
export type FastSheetRow = (cells: readonly TableCell[]) => unknown;

type GeneratedRow = (cells: readonly TableCell[], slots: readonly ColumnSlot[], context: ReadContext) => unknown;

export function fastSheetRow(
  { row, slots, options, width }: TableGrid,
  context: ReadContext,
): FastSheetRow | undefined {
  if (options.missing || row.kind !== "object" || !hasOnlyDeclaredFields(row)) return undefined;
  if (slots.length < 2 || slots.some(({ field }) => !field)) return undefined;
  const order = slots.map(({ position, field }) => `${position}:${row.fields.indexOf(field as Field)}`);
  const read = generateOnce(row, `read xlsx ${order.join()}`, options, (code) =>
    code.compile<GeneratedRow>(emitRow(code, row, slots)),
  );
  if (!read) return undefined;
  const headings = new Set(slots.map(({ heading }) => heading));
  const isHeading = (cell: TableCell): boolean => typeof cell === "string" && headings.has(cell);
  return (cells) => {
    const first = slots.find(({ position }) => cells[position] !== undefined);
    // Any other may be a blank row, or the header once more.
    const isUsual = first && !isHeading(cells[first.position]) && cells.length > 1 && cells.length <= width;
    return isUsual ? read(cells, slots, context) : FAILED;
  };
}

function emitRow(code: CodeBuilder, row: ObjectPlan, slots: readonly ColumnSlot[]): string {
  const failed = code.use(FAILED);
  const fields = row.fields.map((field, index) => {
    const { plan } = field;
    const v = `v${index}`;
    const slot = slots.findIndex((each) => each.field === field);
    if (slot < 0) return emitAbsent(code, plan, v);
    const general = `${v} = ${code.use(convertCell)}(cell, slots[${slot}], context); if (${v} === ${failed}) return ${failed};`;
    const [test, value] = emitDirectValue(code, plan) ?? ["false", "cell"];
    return `cell = cells[${slots[slot]?.position}];
      if (${test}) { ${v} = ${value}; ${emitRootChecks(code, plan, v)} } else { ${general} }`;
  });
  return `function row(cells, slots, context) {
    const { options } = context;
    let cell, value${row.fields.map((_, index) => `, v${index}`).join("")};
    ${fields.join("\n")}
    ${emitObject(code, row.fields)}
    ${emitRootChecks(code, row, "value")}
    return value;
  }`;
}

/** Whether `cell` is a value of the plan as it is, and that value. */
function emitDirectValue(code: CodeBuilder, plan: Plan): [test: string, value: string] | undefined {
  if (interceptsInput(plan)) return undefined;
  switch (plan.kind) {
    case "string":
      return isScannedAsText(plan) && (plan.zodParts.plain || !plan.format)
        ? ['typeof cell === "string"', "cell"]
        : undefined;
    case "number": {
      const isWhole = plan.integer ? " && Number.isSafeInteger(cell.value)" : "";
      return plan.format ? undefined : [`cell instanceof ${code.use(NumberCell)}${isWhole}`, "cell.value"];
    }
    case "boolean":
      return [`cell === ${code.use(TRUE_CELL)} || cell === ${code.use(FALSE_CELL)}`, `cell === ${code.use(TRUE_CELL)}`];
    case "date":
      return [`cell instanceof ${code.use(DateCell)} && typeof (value = cell.time) === "number"`, "new Date(value)"];
    case "enum": {
      const words = new Set<unknown>(plan.members.map(({ value }) => value));
      return plan.members.every(({ value }) => typeof value === "string")
        ? [`${code.use(words)}.has(cell)`, "cell"]
        : undefined;
    }
    default:
      return undefined;
  }
}

function convertCell(cell: TableCell, { field, column }: ColumnSlot, { options, depth }: ReadContext): unknown {
  const { plan } = field as Field;
  // Text that stands for a number or a date may show how other cells are to be read.
  if (typeof cell === "string" && !column.holdsNestedText) return FAILED;
  const node = column.interpret(cell, false);
  const context = new ReadContext(options, undefined, depth);
  return node === AMBIGUOUS ? FAILED : tryGeneralLane(() => readUnscanned(plan, node, context), FAILED);
}

// Holds the reader's fast lane to cells that say nothing new about their column, so that inference need not see them.
import type { InputBuffer } from "../../bytes/input-buffer.js";
import type { Plan } from "../../plan/types.js";
import type { CellGuard } from "../../table/column.js";
import { dateShapeOf, isShortestShape, NO_SHAPE, scanShape } from "./cell-shape.js";
import type { ColumnTypeInference, TypeTrial } from "../column-type.js";
import type { RowInference } from "../row-inference.js";

const ANY: CellGuard = () => true;
const NONE: CellGuard = () => false;
const DATES: CellGuard = ({ bytes }, start, end) => dateShapeOf(bytes, start, end) !== NO_SHAPE;

/** Returns nothing while even the usual cells may change `plan`, which is what has been inferred of the column. */
export function cellGuardOf(rows: RowInference, position: number, plan: Plan): CellGuard | undefined {
  const { isText, isFilled, trial } = rows.columns[position] as ColumnTypeInference;
  // The first cell has to show that the line is a row.
  if (isText) return position ? ANY : (_input, _start, _end, text) => !rows.mayBeNonRow(0, text as string);
  if (!isFilled) return NONE;
  if (!trial || !isSettled(trial)) return undefined;
  if (plan.kind === "date") return DATES;
  if (plan.kind === "boolean" || (plan.kind === "number" && plan.integer)) return ANY;
  if (trial.choice === undefined) return undefined;
  const separator = rows.head.dialect.separator?.charCodeAt(0) ?? -1;
  const shapeOf = (input: InputBuffer, start: number, end: number): number => {
    input.at = start;
    const shape = scanShape(input, separator, false);
    return input.at === end ? shape : NO_SHAPE;
  };
  if (plan.kind === "number") return (input, start, end) => isShortestShape(shapeOf(input, start, end));
  const isDecimal = plan.kind === "string" && plan.format === "decimal";
  return isDecimal ? (input, start, end) => shapeOf(input, start, end) !== NO_SHAPE : undefined;
}

/** Whether it has no doubt left, and its commas are no lists, however many more cells there are. */
function isSettled({ choice, doubtAt, pairs, showing }: TypeTrial): boolean {
  return (doubtAt === undefined || choice !== undefined) && (pairs === 0 || pairs < showing);
}

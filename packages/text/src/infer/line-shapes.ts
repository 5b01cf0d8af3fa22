// What tells a line of headings from a row.
import { parseDate } from "../scalars/date.js";
import { dateInterpretations } from "../table/local/date.js";
import { numberInterpretations } from "../table/local/number.js";
import { shownText, type TableCell, type TableRecord } from "../table/record.js";
import { MISSING_MARK } from "../table/row-filter.js";

/** Booleans, times, emails, links and GUIDs. */
const OTHER_VALUE =
  /^(?:true|false|\d\d?:\d\d(?::\d\d)?|[^\s@]+@[^\s@.]+\.[^\s@]+|https?:\/\/\S+|[\da-f]{8}-[\da-f-]{27})$/i;
const YEAR = /^(?:19|20)\d\d$/;
const LONGEST_VALUE = 400;

type CellShape = "empty" | "number" | "date" | "value" | "text";

function shapeOf(cell: TableCell): CellShape {
  if (typeof cell === "object") return cell.type === "number" || cell.type === "date" ? cell.type : "value";
  const text = cell?.trim() ?? "";
  if (!text || MISSING_MARK.test(text)) return "empty";
  if (text.length > LONGEST_VALUE) return "text";
  if (OTHER_VALUE.test(text)) return "value";
  if (!/\d/.test(text)) return "text";
  // Headings such as `(1)`, `5%` and `$5` number their columns, or name classes.
  if (numberInterpretations(text, {})) return /^[-+−]?[\d.,]/.test(text) && !text.endsWith("%") ? "number" : "value";
  return (dateInterpretations(text, {}) ?? parseDate(text, undefined) instanceof Date) ? "date" : "text";
}

const textAt = ({ cells }: TableRecord, position: number): string => shownText(cells[position]).trim();

/** How many cells a line has, but for the empty ones at its end. */
export function extentOf({ cells }: TableRecord): number {
  return cells.findLastIndex((cell) => shownText(cell).trim()) + 1;
}

/** Whether some cell of a line is a name above a column of at least `least` values. */
export function headsValues(line: TableRecord, below: readonly TableRecord[], least: number): boolean {
  return line.cells.some((cell, position) => {
    if (shapeOf(cell) !== "text" || !/^\P{N}*$|\p{L}{2}/u.test(textAt(line, position))) return false;
    const shapes = below.map((row) => shapeOf(row.cells[position])).filter((shape) => shape !== "empty");
    // The last may be a total or a footer.
    const values = shapes.length > 2 ? shapes.slice(0, -1) : shapes;
    return values.length >= least && !values.includes("text");
  });
}

/** Whether a space follows each separator, as one follows each comma of a sentence. */
export function isProse({ cells }: TableRecord): boolean {
  return cells.length > 1 && cells.slice(1).every((cell) => /^ \S/.test(shownText(cell)));
}

export function holdsOnlyNames(line: TableRecord): boolean {
  return !line.cells.some((cell) => shapeOf(cell) === "value") && !looksLikeRow(line, []);
}

/** Whether a line holds values. A year, or a series of numbers or of dates, may head columns of something else. */
export function looksLikeRow(line: TableRecord, below: readonly TableRecord[]): boolean {
  const shapes = Array.from(line.cells, shapeOf);
  const positionsOf = (shape: CellShape): number[] => [...shapes.keys()].filter((at) => shapes[at] === shape);
  const [numbers, dates] = [positionsOf("number"), positionsOf("date")];
  const isNext = (at: number, index: number): boolean =>
    textAt(line, at) === String(Number(textAt(line, numbers[0] ?? 0)) + index);
  const isSeries = numbers.length > 2 && numbers.length < shapes.length && numbers.every(isNext);
  const areYears = numbers.every((at) => YEAR.test(textAt(line, at)));
  if (numbers.length ? dates.length > 0 || !(areYears || isSeries) : dates.length === 1) return true;
  const others = below.filter((row) => line.cells.some((_, at) => textAt(row, at) !== textAt(line, at)));
  return (
    others.length > 0 &&
    !headsValues(line, others, 1) &&
    shapes.some((shape, at) => resemblesColumn(line, at, shape, others))
  );
}

/** Whether a cell is of a kind with those below it: the same sort of value or of code, or even one of them. */
function resemblesColumn(
  line: TableRecord,
  position: number,
  shape: CellShape,
  below: readonly TableRecord[],
): boolean {
  const text = textAt(line, position);
  const column = below.filter((row) => shapeOf(row.cells[position]) !== "empty");
  const texts = column.map((row) => textAt(row, position));
  if (shape === "empty" || !column.length) return false;
  if (shape === "number") return YEAR.test(text) && texts.every((each) => YEAR.test(each));
  if (shape !== "text") return column.every((row) => shapeOf(row.cells[position]) === shape);
  const pattern = (each: string): string => each.replace(/\d/g, "0");
  const isCode = /\d\d/.test(text) && texts.every((each) => pattern(each) === pattern(text));
  return isCode || (line.cells.length > 1 && texts.includes(text));
}

/** Of the numbers above 1, the one that occurs most often; the greater wins a tie. */
export function commonest(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  for (const value of values) if (value > 1) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [[value, count] = [1, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { value, count };
}

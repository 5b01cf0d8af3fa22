// Which cell a value becomes. What no typed cell holds exactly is text, spelled as in CSV.
import { hasMixedTypes } from "../../plan/inspect.js";
import { isScalar } from "../../plan/kinds.js";
import type { Plan, ScalarPlan } from "../../plan/types.js";
import { parseDate } from "../../scalars/date.js";
import { formatNumber } from "../../scalars/spell.js";
import { parserOf } from "../../scalars/parse.js";
import { localeOptionOf } from "../../table/locale-option.js";
import { DAY, serialOfTime } from "../../table/serial.js";
import { instantOf, wallTimeOf } from "../../table/time-zone.js";
import { fieldCellText } from "../../table/written-columns.js";
import { isLiteral, type Node, Token, textOf } from "../../tree/nodes.js";
import type { WriteContext } from "../../write/context.js";
import { isOfKind } from "../../write/scalar.js";
import type { XlsxOptions } from "../options.js";
import { CELL_DIGITS } from "../reference.js";
import { STYLE_ID } from "./styles.js";

export class StyledNumber {
  constructor(
    readonly value: number,
    readonly style: number,
  ) {}
}

/** Undefined is a blank. So is null, but it keeps its place, which a reader would otherwise not count. */
export type WrittenCell = string | number | boolean | StyledNumber | null | undefined;

/** Returns undefined for a value that has to go by way of its tree. */
export type CellMaker = (value: unknown) => WrittenCell;

export const LONGEST_TEXT = 32_767;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** The short way from a scalar to its cell. */
export function directCellMaker(plan: Plan, options: XlsxOptions): CellMaker {
  if (!isScalar(plan) || plan.converted || hasMixedTypes(plan)) return () => undefined;
  const make = typedCellMaker(plan, options);
  return (value) => (isOfKind(plan, value) ? make(value as never) : undefined);
}

export function cellOfNode(node: Node, plan: Plan, isDeclared: boolean, context: WriteContext): WrittenCell {
  const options: XlsxOptions = context.options;
  const text = fieldCellText(node, plan, isDeclared, context);
  if (text === undefined || node === null) return text;
  const bare = textOf(node) ?? "null";
  if (isScalar(plan) && plan.kind !== "enum") {
    const value = plan.kind === "string" ? text : parserOf(plan)(text, options, false);
    const cell = isOfKind(plan, value) ? typedCellMaker(plan, options)(value as never) : undefined;
    return (
      cell ??
      checkedText(localeOptionOf(plan) === "decimal" ? text.replace(".", options.decimal ?? ".") : text, context)
    );
  }
  if (bare === "null" || !isLiteral(bare)) return checkedText(text, context);
  // A text cell needs no quotes to differ from a number.
  if (!(node instanceof Token) || node.quoted) return checkedText(bare, context);
  if (/^[tf]/i.test(bare)) return /^t/i.test(bare);
  const cell = formatNumber(Number(bare)) === bare ? numberCell(Number(bare)) : undefined;
  if (cell !== undefined || !hasMixedTypes(plan)) return cell ?? bare;
  throw context.error("Unrepresentable", "no cell holds this number exactly, and as text it would read back as text");
}

export function checkedText(text: string, context: WriteContext): string {
  if (textCell(text) !== undefined) return text;
  const reason =
    text.length > LONGEST_TEXT ? "more than the 32,767 characters that a cell holds" : "half of a surrogate pair";
  throw context.error("Unrepresentable", `this text has ${reason}`);
}

function typedCellMaker(plan: ScalarPlan, options: XlsxOptions): (value: never) => WrittenCell {
  switch (plan.kind) {
    case "string":
      if (plan.format === "decimal") return decimalCell;
      return plan.format === "date" ? isoDateCell : plan.format === "time" ? isoTimeCell : textCell;
    case "number":
      return plan.format === "duration" ? durationCell : numberCell;
    case "bigint":
      return (value: bigint) => (Math.abs(Number(value)) < TOO_MANY_DIGITS ? numberCell(Number(value)) : undefined);
    case "boolean":
      return (value: boolean) => value;
    case "date":
      return (date: Date) =>
        options.timeZone ? zonedDateCell(date.getTime(), options.timeZone) : dateCell(date.getTime());
    case "enum":
      return (value: unknown) => (typeof value === "string" ? textCell(value) : undefined);
    case "bytes":
      return () => undefined;
  }
}

function textCell(text: string): WrittenCell {
  return text.length <= LONGEST_TEXT && !LONE_SURROGATE.test(text) ? text : undefined;
}

const TOO_MANY_DIGITS = 10 ** CELL_DIGITS;
/** From here on, a cell without a format shows an exponent. */
const SHOWN_ROUNDED = 1e11;
/** From here on, so does JavaScript: such a number is a size, and no identifier. */
const SPELLED_ROUNDED = 1e21;
/** Excel takes a smaller number for 0. */
const SMALLEST = 2.2251e-308;

function numberCell(value: number): WrittenCell {
  const size = Math.abs(value);
  if (size < SHOWN_ROUNDED) return size >= SMALLEST || size === 0 ? value : undefined;
  if (size >= TOO_MANY_DIGITS) return size >= SPELLED_ROUNDED ? value : undefined;
  return Number.isInteger(value) ? new StyledNumber(value, STYLE_ID.fixed) : value;
}

/** The format keeps the zeros at the end. */
function decimalCell(text: string): WrittenCell {
  const [, whole, fraction = ""] = /^(?:-(?=.*[1-9]))?(0|[1-9]\d*)(?:\.(\d+))?$/.exec(text) ?? [];
  const fits = whole !== undefined && (whole === "0" ? 0 : whole.length) + fraction.length <= CELL_DIGITS;
  return fits ? new StyledNumber(Number(text), STYLE_ID.fixed + fraction.length) : undefined;
}

const SERIAL_OF_1970 = 25_569;

function dateCell(time: number, hasClock = time % DAY !== 0): WrittenCell {
  let serial = serialOfTime(time);
  if (Number.isNaN(serial)) return undefined;
  // Some readers cut a time off where they should round it, so the nearest double will not do if it falls short.
  if ((serial - SERIAL_OF_1970) * DAY < time) serial += serial * Number.EPSILON;
  return new StyledNumber(serial, time % 1000 ? STYLE_ID.dateTimeMs : hasClock ? STYLE_ID.dateTime : STYLE_ID.date);
}

/** A time that the zone's clocks show twice would not read back. */
function zonedDateCell(time: number, zone: string): WrittenCell {
  if (Number.isNaN(serialOfTime(time))) return undefined;
  const wallTime = wallTimeOf(time, zone);
  return instantOf(wallTime, zone) === time ? dateCell(wallTime, true) : undefined;
}

function isoDateCell(text: string): WrittenCell {
  const date = /^\d{4}-\d\d-\d\d$/.test(text) ? parseDate(text, undefined) : undefined;
  return date instanceof Date ? dateCell(date.getTime()) : undefined;
}

/** Any other spelling would read back as this one. */
function isoTimeCell(text: string): WrittenCell {
  if (!/^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/.test(text)) return undefined;
  return new StyledNumber(Date.parse(`1970-01-01T${text}Z`) / DAY, STYLE_ID.time);
}

/** Excel shows no negative time, and none of more than about 8,000 years. */
function durationCell(milliseconds: number): WrittenCell {
  if (!Number.isInteger(milliseconds) || milliseconds < 0 || milliseconds > 1e14) return undefined;
  return new StyledNumber(milliseconds / DAY, milliseconds % 1000 ? STYLE_ID.durationMs : STYLE_ID.duration);
}

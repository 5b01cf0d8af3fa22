// A cell that holds a number, and what that is to a column of each type.
import { parseJsv } from "../../jsv/parse.js";
import { hasMixedTypes } from "../../plan/inspect.js";
import type { Plan } from "../../plan/types.js";
import { formatNumber } from "../../scalars/spell.js";
import { timeOfSerial } from "../../table/serial.js";
import { Cell, InvalidToken, type Node, Token } from "../../tree/nodes.js";
import { CELL_DIGITS } from "../reference.js";
import { ConvertedCell } from "./converted-cell.js";
import { DateCell } from "./date-cell.js";
import type { CellStyle } from "./styles.js";
import type { SheetSettings } from "./workbook.js";

const DIGITS_LOST =
  "this number is too long for a cell, which has kept only 15 of its digits; format the column as text and enter it again";

export class NumberCell extends ConvertedCell {
  constructor(
    readonly value: number,
    readonly style: CellStyle,
    readonly settings: SheetSettings,
  ) {
    super();
  }

  get type(): "number" {
    return "number";
  }

  get text(): string {
    return formatNumber(this.value);
  }

  /** The digits as a spreadsheet shows them, with the zeros of a code. */
  get shownText(): string {
    const [digits, { mask }] = [shownDigits(this.value), this.style];
    return mask ? withMask(digits, mask) : digits.replace(".", this.settings.options.decimal ?? ".");
  }

  convert(plan: Plan | undefined): Node {
    const { value, text } = this;
    if (!plan || hasMixedTypes(plan) || (plan.kind === "number" && !plan.integer))
      return new Token(Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : text);
    if (plan.kind === "date" || (plan.kind === "string" && /^date(?:time)?$/.test(plan.format ?? "")))
      return this.#serialDateFor(plan);
    if (Math.abs(value) > 2 ** 53) return new InvalidToken(text, DIGITS_LOST);
    const digits = shownDigits(value);
    if (plan.kind !== "string" && plan.kind !== "enum") return new Cell(digits, parseJsv);
    if (plan.kind === "string" && plan.format === "decimal")
      return new Token(withDecimals(digits, this.style.decimals));
    if (plan.kind === "enum" && plan.members.some((member) => member.value === value)) return new Token(digits);
    return new Token(this.shownText);
  }

  #serialDateFor(plan: Plan): Node {
    const { value, text, settings } = this;
    const { dates, serialDates } = settings.options;
    if (plan.kind === "date" && (dates === "unix" || dates === "unixMs")) return new Token(text);
    if (!serialDates) {
      const remedy = "format it as a date, or set the option serialDates to 1900 or 1904 if it counts days";
      return new InvalidToken(text, `expected a date, but this is a plain number; ${remedy}`);
    }
    const time = timeOfSerial(value, serialDates === 1904 ? "1904" : "1900");
    return Number.isNaN(time)
      ? new InvalidToken(text, "there is no such day")
      : new DateCell(time, false, settings).convert(plan);
  }
}

/** Under the option `percent: "number"`, a cell that shows 15% is 15, as that text would be. */
export function numberCellOf(stored: number, style: CellStyle, settings: SheetSettings): NumberCell {
  const isScaled = style.isPercent && settings.options.percent === "number";
  return new NumberCell(isScaled ? Number((stored * 100).toPrecision(CELL_DIGITS)) : stored, style, settings);
}

/** A whole number as it is stored. Any other to the digits that a spreadsheet shows, which hides the noise of sums. */
function shownDigits(value: number): string {
  if (Number.isInteger(value)) return value.toFixed(0);
  const text = String(Number(value.toPrecision(CELL_DIGITS)));
  return text.replace(/(\d)\.?(\d*)e-(\d+)$/, (_, first, rest, zeros) => `0.${"0".repeat(zeros - 1)}${first}${rest}`);
}

function withDecimals(digits: string, count: number): string {
  const [whole, fraction = ""] = digits.split(".");
  return count ? `${whole}.${fraction.padEnd(count, "0")}` : digits;
}

/** 501 is `00501` in the format `00000`. Digits beyond the mask's go to its first place. */
function withMask(digits: string, mask: string): string {
  if (!/^\d+$/.test(digits)) return digits;
  const places = mask.replace(/[^0]/g, "").length;
  const padded = digits.padStart(places, "0");
  let at = padded.length - places;
  return padded.slice(0, at) + mask.replace(/0/g, () => padded.charAt(at++));
}

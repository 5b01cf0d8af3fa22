// Cells that hold a date, a time of day or a length of time, and what those are to a column of each type.
import { describeType } from "../../plan/describe.js";
import { hasMixedTypes } from "../../plan/inspect.js";
import type { Plan } from "../../plan/types.js";
import { parseDate } from "../../scalars/date.js";
import { fitsPatterns } from "../../scalars/patterns.js";
import { formatDuration } from "../../scalars/spell.js";
import { ParseFailure } from "../../scalars/parse-failure.js";
import type { TypedCell } from "../../table/record.js";
import { DAY, timeOfSerial } from "../../table/serial.js";
import { instantOf } from "../../table/time-zone.js";
import { InvalidToken, ListNode, type Node, Token, ValueToken } from "../../tree/nodes.js";
import { ConvertedCell } from "./converted-cell.js";
import { FaultyCell } from "./other-cells.js";
import type { CellStyle } from "./styles.js";
import type { SheetSettings } from "./workbook.js";

export class DateCell extends ConvertedCell {
  /**
   * @param wallTime The milliseconds since 1970 that a clock on the wall shows.
   * @param hasClock Whether the cell's format shows a time, even at midnight.
   */
  constructor(
    readonly wallTime: number,
    readonly hasClock: boolean,
    readonly settings: SheetSettings,
  ) {
    super();
  }

  get type(): "date" {
    return "date";
  }

  get text(): string {
    const hasTime = this.hasClock && this.settings.options.timeZone;
    return new Date(this.wallTime).toISOString().replace(hasTime ? /(?:\.000)?Z$/ : /(?:T00:00:00\.000|\.000)?Z$/, "");
  }

  /** The moment that the cell stands for. A day without a time has no zone. */
  get time(): number | ParseFailure {
    const { wallTime } = this;
    const { timeZone } = this.settings.options;
    return timeZone && (this.hasClock || wallTime % DAY) ? instantOf(wallTime, timeZone) : wallTime;
  }

  convert(plan: Plan | undefined): Node {
    if (formatOf(plan) === "date") return this.text.replace(/T00:00:00$/, "");
    const isInstant = !plan || hasMixedTypes(plan) || plan.kind === "date" || formatOf(plan) === "datetime";
    if (!isInstant) return textNodeFor(plan, this.text, "a date");
    const { time } = this;
    if (time instanceof ParseFailure) return new InvalidToken(this.text, time.reason ?? "");
    const date = new Date(time);
    const iso = date.toISOString();
    if (plan?.kind !== "string") return new ValueToken(iso, date);
    return spellingFor(plan, [iso, iso.replace(".000Z", "Z"), iso.replace(":00.000Z", "Z")]);
  }
}

/** A count of milliseconds, which is a `time` if it is shown on a clock. */
class TimeCell extends ConvertedCell {
  /** @param date What the cell also is, if it counts whole days that its clock does not show. */
  constructor(
    readonly milliseconds: number,
    readonly type: "time" | "duration",
    readonly date?: DateCell,
  ) {
    super();
  }

  get text(): string {
    if (this.date) return this.date.text;
    const clock = this.type === "time" ? this.#clock() : undefined;
    return clock?.replace(".000", "") ?? formatDuration(this.milliseconds);
  }

  convert(plan: Plan | undefined): Node {
    if (formatOf(plan) === "duration") return new Token(formatDuration(this.milliseconds));
    if (this.date) return this.date.convert(plan);
    if (!plan || hasMixedTypes(plan)) return this.text;
    const clock = formatOf(plan) === "time" ? this.#clock() : undefined;
    if (clock) return spellingFor(plan, [clock.replace(".000", ""), clock, clock.replace(":00.000", "")]);
    return textNodeFor(plan, this.text, this.type === "time" ? "a time of day" : "a duration");
  }

  #clock(): string | undefined {
    const { milliseconds } = this;
    return milliseconds >= 0 && milliseconds < DAY ? new Date(milliseconds).toISOString().slice(11, -1) : undefined;
  }
}

/** The cell for a count of days, in a style that shows it as a date or a time. */
export function cellOfSerial(serial: number, { type, hasClock }: CellStyle, settings: SheetSettings): TypedCell {
  const milliseconds = Math.round(serial * DAY);
  const wallTime = timeOfSerial(serial, settings.dateSystem);
  const date = Number.isNaN(wallTime) ? undefined : new DateCell(wallTime, hasClock, settings);
  if (type === "date" && date) return date;
  if (type === "date" ? serial <= 0 || serial >= 1 : !Number.isSafeInteger(milliseconds))
    return new FaultyCell(String(serial), "this number is formatted as a date, but there is no such day");
  if (type === "duration") return new TimeCell(milliseconds, type);
  return new TimeCell(milliseconds, "time", serial >= 1 ? date : undefined);
}

const ISO_WITHOUT_ZONE = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?$/;
/** Strict workbooks put a bare time on one of these days. */
const DAY_0 = /^1899-12-3[01]$/;

/** The cell for a date that is stored as ISO 8601. With a zone it is left as text, which needs no guessing either. */
export function cellOfIsoText(
  text: string,
  { type, hasClock }: CellStyle,
  settings: SheetSettings,
): TypedCell | string {
  const [found, day, hours = 0, minutes = 0, seconds = 0] = ISO_WITHOUT_ZONE.exec(text) ?? [];
  if (!found) return text;
  const milliseconds = Math.round(((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);
  if (!day || (type !== "date" && DAY_0.test(day)))
    return new TimeCell(milliseconds, type === "duration" ? type : "time");
  const midnight = parseDate(day, undefined);
  return midnight instanceof Date ? new DateCell(midnight.getTime() + milliseconds, hasClock, settings) : text;
}

function formatOf(plan: Plan | undefined): string | undefined {
  return plan && "format" in plan ? plan.format : undefined;
}

/** A spreadsheet turns `1-2` and `3:4` into a date and a time, whose count of days is no number that anyone meant. */
function textNodeFor(plan: Plan, text: string, what: string): Node {
  const isText = plan.kind === "enum" || (plan.kind === "string" && plan.format !== "decimal");
  if (isText) return text;
  if ("item" in plan) return new ListNode([text]);
  return new InvalidToken(text, `expected ${describeType(plan)}, but this cell holds ${what}`);
}

/** The first of several equal spellings that has the precision which the schema asks for. */
function spellingFor(plan: Plan, spellings: readonly [string, ...string[]]): string {
  return spellings.find((text) => fitsPatterns(plan, text)) ?? spellings[0];
}

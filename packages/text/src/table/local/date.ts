// Dates as spreadsheets save them: `27/06/2024 2:30 PM`, `27-Jun-2024`, `June 27, 2024`, `2024年6月27日`.
import type { Plan } from "../../plan/types.js";
import { daysInMonth, parseDate } from "../../scalars/date.js";
import { ParseFailure } from "../../scalars/parse-failure.js";
import { fitsPatterns } from "../../scalars/patterns.js";
import type { SpreadsheetOptions } from "../options.js";
import { timeOfSerial } from "../serial.js";
import { instantOf } from "../time-zone.js";
import { monthNamed, namesWeekday } from "./calendar-names.js";
import { withAsciiForms } from "./number.js";
import { type Interpretations, type LocaleConvention, type LocalSpelling, onlyInterpretation } from "./spelling.js";
import { clockAt, pad2, precisionsOf, zoneAfter } from "./time.js";

export const DATE_ORDER: LocaleConvention = {
  option: "dateOrder",
  values: ["dmy", "mdy"],
  names: ["the day first", "the month first"],
};

const FORMS = /* @__PURE__ */ (() => {
  const day = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er)?`;
  const month = String.raw`(?<monthName>\p{L}{3,})`;
  const year = String.raw`(?<year>\d{4}|\d\d)`;
  const weekday = String.raw`(?:(?<weekday>\p{L}+(?:-feira)?)\.?,? )?`;
  const gap = String.raw`(?:\.? de |\.?,? |[./-])`;
  return [
    String.raw`${weekday}(?<first>\d\d?)(?<mark>[./-]) ?(?<second>\d\d?)\k<mark> ?${year}\.?`,
    String.raw`(?<year>\d{4})(?<mark>[./-]) ?(?:(?<month>\d\d?)|${month})\k<mark> ?${day}\.?`,
    String.raw`(?<year>\d{4})[年년] ?(?<month>\d\d?)[月월] ?(?<day>\d\d?)[日일](?: ?(?:\((?:[日月火水木金土일월화수목금토](?:曜日|요일)?|星期.)\)|星期.|.曜日|.요일))?`,
    `${weekday}${day}${gap}?${month}${gap}?${year}`,
    `${weekday}${month}${gap}${day}${gap}${year}`,
  ].map(
    (form) =>
      new RegExp(
        `^${form}(?: ?[гр]\\.)?(?:(?<joint>T|,? (?:at |um |à |klo |kl\\.? )?|(?<=[a-z]{3}\\d{4}):|(?<=[日)]))(?<time>.+))?$`,
        "iu",
      ),
  );
})();

/** What programs write, which has no need of any of this. */
const STANDARD = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d[.\d]*(?:Z|[+-]\d\d:?\d\d))?$/;
/** `Mon Jan 15 15:30:00 UTC 2024`, as Unix and Java write it. */
const YEAR_LAST = /^(\w{3} \w{3} \d\d?) (\d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/;
const LONGEST = 120;

const failure = (reason: string): ParseFailure => new ParseFailure(`expected a date${reason}`);

/** For `z.date()`, `z.iso.date()` and `z.iso.datetime()`. */
export function dateSpelling(plan: Plan, options: SpreadsheetOptions): LocalSpelling {
  const isUnix = options.dates === "unix" || options.dates === "unixMs";
  return {
    convention: DATE_ORDER,
    interpret(text) {
      if (plan.kind === "date" ? STANDARD.test(text) : fitsPatterns(plan, text)) return undefined;
      if (/^\d{1,7}(?:[.,]\d+)?$/.test(text)) return isUnix ? undefined : serialDate(text, options);
      const isCondensed = plan.kind !== "date" && /^\d{8}$/.test(text);
      return dateInterpretations(isCondensed ? text.replace(/^(.{4})(..)/, "$1-$2-") : text, options);
    },
    finish: (interpretation) => spellDate(interpretation, plan, options),
  };
}

/** Reads a date with the day first, and with the month first. Returns undefined for text in none of these forms. */
export function dateInterpretations(
  text: string,
  options: SpreadsheetOptions,
): Interpretations | ParseFailure | undefined {
  if (text.length > LONGEST) return undefined;
  const spaced = withAsciiForms(text).replace(YEAR_LAST, "$1 $3 $2");
  for (const form of FORMS) {
    const parts = form.exec(spaced)?.groups;
    const found = parts && interpretationsOfParts(parts, options);
    if (found) return found;
  }
  return undefined;
}

type DateParts = Partial<Record<string, string>>;

function interpretationsOfParts(
  parts: DateParts,
  { dateOrder, twoDigitYearsFrom }: SpreadsheetOptions,
): Interpretations | ParseFailure | undefined {
  const { year = "", first, second, day, monthName, mark, weekday } = parts;
  const month = monthName ? monthNamed(monthName) : parts.month;
  const time = timeOfParts(parts);
  if ((monthName && !month) || time === undefined) return undefined;
  if (time instanceof ParseFailure) return time;
  if (year.length < 4 && twoDigitYearsFrom === undefined)
    return failure(" whose year has four digits; set the option twoDigitYearsFrom to a year such as 1950");

  const dayOf = (y = "", m: string | number = 0, d = ""): string | undefined =>
    calendarDay(y.length < 4 ? fullYear(Number(y), twoDigitYearsFrom ?? 0) : Number(y), Number(m), Number(d));
  const yearFirst = first?.length === 2 && year.length < 4 ? dayOf(first, second, year) : undefined;
  if (yearFirst && mark === "-" && !dateOrder)
    return failure(', but this may begin or end with its year; set the option dateOrder to "dmy", "mdy" or "ymd"');
  const only = first === undefined ? dayOf(year, month, day) : yearFirst;
  const hasOneOrder = first === undefined || dateOrder === "ymd";
  const days = hasOneOrder ? [only, only] : [dayOf(year, second, first), dayOf(year, first, second)];
  if (!days.some(Boolean)) return failure(", but there is no such day");

  const fitsWeekday = (each: string): boolean =>
    !weekday || namesWeekday(weekday, new Date(each).getUTCDay(), monthName);
  const [dayFirst, monthFirst] = days.map((each) => (each && fitsWeekday(each) ? each + time : undefined));
  if (!dayFirst && !monthFirst) return failure(`, but ${JSON.stringify(weekday)} before it is not its weekday`);
  return { texts: [dayFirst, monthFirst], mark };
}

/** What follows the day in ISO 8601, which is nothing if the cell has no time. */
function timeOfParts({ time, joint, mark, month }: DateParts): string | ParseFailure | undefined {
  if (time === undefined) return "";
  const clock = clockAt(time);
  const isIso = mark === "-" && month !== undefined;
  const zone = clock && zoneAfter(clock, !isIso ? "local" : /^t$/i.test(joint ?? "") ? "iso" : "isoWithSpace");
  return typeof zone === "string" ? `T${clock?.time}${zone}` : zone;
}

function fullYear(lastDigits: number, from: number): number {
  return from + ((lastDigits - (from % 100) + 100) % 100);
}

function calendarDay(year: number, month: number, day: number): string | undefined {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? `${String(year).padStart(4, "0")}-${pad2(month)}-${pad2(day)}` : undefined;
}

function serialDate(text: string, { serialDates }: SpreadsheetOptions): Interpretations | ParseFailure {
  if (!serialDates)
    return failure(
      ", but this is a number; if it counts a spreadsheet's days, set the option serialDates to 1900 or 1904",
    );
  const time = timeOfSerial(Number(text.replace(",", ".")), serialDates === 1904 ? "1904" : "1900");
  if (Number.isNaN(time)) return failure(", but there is no such day");
  return onlyInterpretation(new Date(time).toISOString().replace(/[.,]/.test(text) ? /(?:\.000)?Z/ : /T.*/, ""));
}

/** Puts a time without a zone into that of the options, and spells the date as its plan wants it. */
function spellDate(text: string, plan: Plan, { timeZone }: SpreadsheetOptions): string | ParseFailure {
  if (plan.kind === "date" && !timeZone && !text.includes(" ")) return text;
  const [, day = "", time, offset = "", abbreviation] = /^(.{10})(?:T([\d:.]+)(\S*) ?(.+)?)?$/.exec(text) ?? [];
  if (plan.kind === "string" && plan.format === "date")
    return /[1-9]/.test(time ?? "") ? failure(" without a time") : day;
  if (abbreviation && !timeZone)
    return failure(`, but ${abbreviation} may name several zones; set the option timeZone to the one that is meant`);

  const clock = time ?? "00:00:00";
  let date = parseDate(`${day}T${clock}${offset}`, undefined);
  if (date instanceof Date && time && !offset && timeZone) {
    const instant = instantOf(date.getTime(), timeZone, abbreviation);
    date = instant instanceof ParseFailure ? instant : new Date(instant);
  }
  if (date instanceof ParseFailure) return date;
  const utc = date.toISOString();
  if (plan.kind === "date") return utc;
  const asGiven = timeZone && !offset ? [] : precisionsOf(clock).map((each) => `${day}T${each}${offset}`);
  // A `Date` has dropped what is finer than a millisecond.
  const fraction = clock.slice(8);
  const inUtc = precisionsOf(utc.slice(11, 19) + fraction).map((each) => `${utc.slice(0, 11)}${each}Z`);
  return [...asGiven, ...inUtc].find((each) => fitsPatterns(plan, each)) ?? text;
}

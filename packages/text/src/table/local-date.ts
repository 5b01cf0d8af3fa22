// Dates as spreadsheets save them: `27/06/2024 2:30 PM`, `27-Jun-2024`, `June 27, 2024`, `27. März 2024`.
import { parseDate } from "../scalars/date.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import type { Interpretations } from "./local-number.js";

const TIME = String.raw`(?:,? (?:at )?(?<hour>\d\d?)(?<clock>:\d\d(?::\d\d(?:[.,]\d+)?)?)(?: ?(?<half>[ap])\.?m\.?)?(?<zone>.*))?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er)?`;
const MONTH = String.raw`(?<month>\p{L}{3,})`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const WEEKDAY = String.raw`(?:\p{L}+\.?,? )?`;
const GAP = String.raw`(?:\.? de |\.?,? |[./-])`;

const FORMS = /* @__PURE__ */ [
  String.raw`(?<first>\d\d?)(?<mark>[./-]) ?(?<second>\d\d?)\k<mark> ?${YEAR}\.?`,
  String.raw`(?<year>\d{4})(?<mark>[./-]) ?(?<month>\d\d?|\p{L}{3,})\k<mark> ?${DAY}\.?`,
  `${WEEKDAY}${DAY}${GAP}${MONTH}${GAP}${YEAR}`,
  `${WEEKDAY}${MONTH}${GAP}${DAY}${GAP}${YEAR}`,
].map((form) => new RegExp(`^${form}${TIME}$`, "iu"));

const LANGUAGES = ["en", "en-GB", "de", "fr", "es", "it", "nl", "pt"];
const LONGEST = 80;
let months: Map<string, number> | undefined;

/** Reads a date with the day first, and with the month first. Returns undefined for text in none of these forms. */
export function dateInterpretations(text: string): Interpretations | ParseFailure | undefined {
  if (text.length > LONGEST) return undefined;
  const spaced = text.replace(/\s+/g, " ");
  const parts = FORMS.map((form) => form.exec(spaced)?.groups).find(Boolean);
  if (!parts) return undefined;
  const { year = "", first, second, day, month = "", hour, clock, half, zone } = parts;
  if (year.length < 4)
    return new ParseFailure("expected a date whose year has four digits, since two do not show the century");
  if (half && (Number(hour) < 1 || Number(hour) > 12)) return undefined;

  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const interpretation = (monthPart: string | number | undefined, dayPart: string | undefined): string =>
    `${year}-${monthPart}-${dayPart}${clock ? ` ${hours}${clock}${zone}` : ""}`;
  if (first === undefined) {
    const number = /\d/.test(month) ? month : monthNamed(month);
    return number === undefined ? undefined : [interpretation(number, day), interpretation(number, day)];
  }
  const both = [
    interpretation(Number(second), String(Number(first))),
    interpretation(Number(first), String(Number(second))),
  ];
  const [dayFirst, monthFirst] = both.map((each) =>
    parseDate(each, undefined) instanceof ParseFailure ? undefined : each,
  );
  return (dayFirst ?? monthFirst) ? [dayFirst, monthFirst] : (parseDate(both[0] as string, undefined) as ParseFailure);
}

function monthNamed(name: string): number | undefined {
  const fold = (text: string): string => text.toLowerCase().replace(".", "");
  if (!months) {
    // Excel's German for March is not the platform's.
    months = new Map([["mrz", 3]]);
    for (const language of LANGUAGES) {
      for (const style of ["long", "short"] as const) {
        const format = new Intl.DateTimeFormat(language, { month: style, timeZone: "UTC" });
        for (let month = 1; month <= 12; month++) months.set(fold(format.format(Date.UTC(2001, month - 1))), month);
      }
    }
  }
  return months.get(fold(name));
}

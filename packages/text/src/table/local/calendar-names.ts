// The names of months and weekdays, as the platform knows them.

const LANGUAGES = ["en", "en-GB", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "nb"];

export interface CalendarNames {
  readonly months: ReadonlyMap<string, number>;
  /** In full, from Sunday on. */
  readonly weekdays: readonly string[];
}

const known: CalendarNames[] = [];

const fold = (name: string): string => name.toLowerCase().replace(".", "");

function namesIn(language: string): CalendarNames {
  const namer = (style: Intl.DateTimeFormatOptions) => new Intl.DateTimeFormat(language, { ...style, timeZone: "UTC" });
  // Excel's German for March is not the platform's.
  const months = new Map(language === "de" ? [["mrz", 3]] : []);
  for (const format of [namer({ month: "long" }), namer({ month: "short" })])
    for (let month = 1; month <= 12; month++) months.set(fold(format.format(Date.UTC(2001, month - 1))), month);
  const format = namer({ weekday: "long" });
  return { months, weekdays: Array.from({ length: 7 }, (_, day) => fold(format.format(Date.UTC(2001, 0, 7 + day)))) };
}

/** Loads one language after another, since each takes a while and the first is mostly the one. */
function firstFound<Found>(search: (names: CalendarNames) => Found | undefined): Found | undefined {
  for (const [index, language] of LANGUAGES.entries()) {
    const found = search((known[index] ??= namesIn(language)));
    if (found) return found;
  }
  return undefined;
}

export function monthNamed(name: string): number | undefined {
  return firstFound(({ months }) => months.get(fold(name)));
}

/** Whether a word is the weekday, or short for it, in a language that has the month's name too. */
export function namesWeekday(word: string, weekday: number, monthName: string | undefined): boolean {
  const isNamed = ({ months, weekdays }: CalendarNames): boolean | undefined =>
    (monthName === undefined || months.has(fold(monthName))) && weekdays[weekday]?.startsWith(fold(word));
  // Two letters may be a word of their own, such as `to`.
  return word.length > (monthName ? 1 : 2) && firstFound(isNamed) === true;
}

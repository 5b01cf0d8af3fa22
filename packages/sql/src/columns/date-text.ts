const DATE_TEXT =
  /^(\d{4}-\d\d-\d\d)(?:([ T])(\d\d:\d\d)(:\d\d)?(?:\.(\d+))?( ?(?:Z|UTC|GMT|([+-]\d\d):?(\d\d)?(?: [A-Z]+)?))?)?$/;

/** The parts of a date as databases and their tools write it. */
export interface DateText {
  readonly date: Date;
  /** What stands between the day and the time, if there is a time. */
  readonly separator: string | undefined;
  /** The digits after the seconds. */
  readonly fraction: string;
  /** The zone as it is written. Without one, a time is in UTC, as SQLite's own `current_timestamp` is. */
  readonly zone: string;
}

export function splitDate(text: string): DateText | undefined {
  const [, day, separator, time = "00:00", seconds = ":00", fraction = "", zone = "", hours, minutes = "00"] =
    DATE_TEXT.exec(text) ?? [];
  const milliseconds = fraction.padEnd(3, "0").slice(0, 3);
  const date = new Date(`${day}T${time}${seconds}.${milliseconds}${hours ? `${hours}:${minutes}` : "Z"}`);
  return day && !Number.isNaN(date.getTime()) ? { date, separator, fraction, zone } : undefined;
}

/** Reads a date to the millisecond, whatever the zone of the process. */
export function parseStoredDate(text: string): Date | undefined {
  if (text.length === 24 && text[10] === "T" && text[23] === "Z") return new Date(text);
  return splitDate(text)?.date ?? (/GMT|UTC|Z$/.test(text) ? new Date(text) : undefined);
}

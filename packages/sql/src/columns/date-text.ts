const TIME = /([ T])(\d\d:\d\d)(:\d\d)?(?:\.(\d+))?/.source;
const ZONE = /( ?(?:Z|UTC|GMT|(?:UTC|GMT)?([+-]\d\d):?(\d\d)?(?: [A-Z]+| [+-]\d+)?))/.source;
/** Go adds a reading of its monotonic clock, and Java the name of the region. */
const REMARK = /(?: m=\S+|\[\S+\])/.source;
const DATE_TEXT = new RegExp(`^(\\d{4}-\\d\\d-\\d\\d)(?:${TIME}(?:${ZONE}${REMARK}?)?)?$`);
/** Text that names its zone, and so means the same to `new Date` in any process. */
const ZONED_TEXT = /GMT|UTC|Z$|^\w{3}, .* [+-]\d{4}/;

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
  return splitDate(text)?.date ?? (ZONED_TEXT.test(text) ? new Date(text) : undefined);
}

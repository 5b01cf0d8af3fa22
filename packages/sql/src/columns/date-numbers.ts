// Dates that SQLite holds as numbers. Each rule is here twice, for JavaScript and for SQL, and the two must agree.

export type DateUnit = "seconds" | "milliseconds" | "julian";

/** The unit of a column's numbers. Unless it is `certain`, a number that is far more likely in another is read so. */
export interface DateScale {
  readonly unit: DateUnit;
  readonly certain: boolean;
}

const DAY = 86_400_000;
const HOUR = 3_600_000;
/** 1970 in the milliseconds of Julian days. */
const EPOCH = 210_866_760_000_000;
/** The years 1 to 9999. */
const JULIAN_DAYS = [1_721_425, 5_373_485] as const;
const SECONDS = [-62_135_596_800, 253_402_300_799] as const;
/** 1985 to 2103 as seconds, and six weeks of 1970 as milliseconds. A whole hour of those is taken for a birthday. */
const RECENT_SECONDS = [500_000_000, 4_200_000_000] as const;

type Range = readonly [number, number];
const isWithin = (number: number, [low, high]: Range): boolean => number >= low && number <= high;
const between = (column: string, [low, high]: Range): string => `${column} between ${low} and ${high}`;

export function unitOf(number: number, { unit, certain }: DateScale): DateUnit {
  if (certain) return unit;
  if (isWithin(number, JULIAN_DAYS) && (unit === "julian" || !Number.isInteger(number))) return "julian";
  const seconds =
    unit === "milliseconds"
      ? isWithin(number, RECENT_SECONDS) && Math.trunc(number) % HOUR !== 0
      : isWithin(number, SECONDS);
  return seconds ? "seconds" : "milliseconds";
}

/** SQL that picks one of three expressions by the unit of a number. */
export function byUnit(number: string, { unit, certain }: DateScale, choices: Record<DateUnit, string>): string {
  if (certain) return choices[unit];
  const julian = between(number, JULIAN_DAYS) + (unit === "julian" ? "" : ` and ${number} <> round(${number})`);
  const seconds =
    unit === "milliseconds"
      ? `${between(number, RECENT_SECONDS)} and ${number} % ${HOUR} <> 0`
      : between(number, SECONDS);
  return `case when ${julian} then ${choices.julian} when ${seconds} then ${choices.seconds} else ${choices.milliseconds} end`;
}

/** It rounds as SQLite does. */
export function dateOfNumber(number: number, scale: DateScale): Date {
  const unit = unitOf(number, scale);
  const julian = unit === "julian" ? number * DAY : (unit === "seconds" ? number : number / 1000) * 1000 + EPOCH;
  return new Date(Math.floor(julian + 0.5) - EPOCH);
}

export function numberOfTime(time: number, unit: DateUnit): number {
  return unit === "julian" ? (time + EPOCH) / DAY : unit === "seconds" ? Math.floor(time / 1000) : time;
}

import type { TextOptions } from "../core/options.js";
import { JSON_NUMBER } from "./spell.js";
import { ParseFailure, UNPARSABLE } from "./parse-failure.js";

const CLOCK = String.raw`(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d)(?::?(\d\d))?)?`;
const YEAR_FIRST = /* @__PURE__ */ new RegExp(
  String.raw`^(\d{4}|[+-]\d{6})[-/](\d\d?)[-/](\d\d?)(?:[T ]${CLOCK})?$`,
  "i",
);
const CONDENSED = /^(\d{4})(\d\d)(\d\d)$/;
const WCF = /^\\?\/Date\((-?\d+)(?:[+-]\d{4})?\)\\?\/$/;
// RFC 1123, and what `Date.prototype.toString` returns, which ServiceStack's own client puts in queries.
const SPELLED =
  /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? (?:(\d\d?) (\w{3})|(\w{3}) (\d\d)) (\d{4}) (\d\S+ \S+)(?: \([^()]*\))?$/;
const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

const IMPOSSIBLE = /* @__PURE__ */ new ParseFailure("expected a date, but there is no such day or time");

/** Reads the forms that programs write. No zone means UTC; digits finer than a millisecond are dropped. */
export function parseDate(text: string, dates: TextOptions["dates"]): Date | ParseFailure {
  if ((dates === "unix" || dates === "unixMs") && JSON_NUMBER.test(text)) {
    return checked(new Date(Math.round(Number(text) * (dates === "unix" ? 1000 : 1))));
  }
  const parts = YEAR_FIRST.exec(text) ?? CONDENSED.exec(text);
  if (parts) return dateOfMatch(parts);
  // The number is UTC, whatever offset follows it.
  const wcf = WCF.exec(text);
  if (wcf) return checked(new Date(Number(wcf[1])));
  const spelled = SPELLED.exec(text);
  const month = spelled ? MONTHS.indexOf(spelled[2] ?? spelled[3] ?? "") / 3 : -1;
  if (!spelled || !Number.isInteger(month)) return UNPARSABLE;
  return parseDate(`${spelled[5]}-${month + 1}-${spelled[1] ?? spelled[4]} ${spelled[6]}`, undefined);
}

function dateOfMatch(parts: RegExpExecArray): Date | ParseFailure {
  const part = (index: number): number => +(parts[index] ?? 0);
  const [year, month, day, hour, minute, second] = [part(1), part(2), part(3), part(4), part(5), part(6)];
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return IMPOSSIBLE;
  if (hour > 23 || minute > 59 || second > 59 || part(9) > 23 || part(10) > 59) return IMPOSSIBLE;
  const milliseconds = parts[7] ? +parts[7].slice(0, 3).padEnd(3, "0") : 0;
  const offset = (part(9) * 60 + part(10)) * (parts[8] === "-" ? -1 : 1);
  const minutes = (daysSince1970(year, month, day) * 24 + hour) * 60 + minute - offset;
  return checked(new Date(minutes * 60_000 + second * 1000 + milliseconds));
}

function checked(date: Date): Date | ParseFailure {
  return Number.isNaN(date.getTime()) ? IMPOSSIBLE : date;
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Counts from a year that begins in March, so that the leap day comes last. `Date.UTC` is slower, and moves 0-99. */
export function daysSince1970(year: number, month: number, day: number): number {
  const y = month > 2 ? year : year - 1;
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  const centuries = ((y < 0 ? y - 99 : y) / 100) | 0;
  return y * 365 + (y >> 2) - centuries + (centuries >> 2) + dayOfYear - 719_468;
}

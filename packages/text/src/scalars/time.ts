// A time of day as a duration since midnight, which is how .NET's `TimeOnly` travels.
import type { StringPlan } from "../plan/types.js";

const CLOCK = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?$/;
const SINCE_MIDNIGHT = /^PT(?=.)(?:(\d\d?)H)?(?:(\d\d?)M)?(?:(\d\d?)(?:\.(\d{1,9}))?S)?$/;

const withoutLastZeros = (fraction = ""): string => fraction.slice(0, fraction.search(/[1-9]0*$/) + 1);

/** `13:45:10` becomes `PT13H45M10S`. Returns undefined for text that is no time of day. */
export function timeAsDuration(text: string): string | undefined {
  const [, hours, minutes, seconds, digits] = CLOCK.exec(text) ?? [];
  if (hours === undefined) return undefined;
  const unit = (count: string | undefined, letter: string): string => (Number(count) ? Number(count) + letter : "");
  const fraction = withoutLastZeros(digits);
  const rest = fraction ? `${Number(seconds)}.${fraction}S` : unit(seconds, "S");
  return `PT${unit(hours, "H") + unit(minutes, "M") + rest || "0S"}`;
}

/** Spells a duration as a time of day, to the precision that the plan asks for. Any other text stays as it is. */
export function parseTime(text: string, { checks }: StringPlan): string {
  const parts = SINCE_MIDNIGHT.exec(text);
  if (!parts) return text;
  const [hours, minutes, seconds] = [1, 2, 3].map((index) => (parts[index] ?? "").padStart(2, "0"));
  const fraction = withoutLastZeros(parts[4]);
  const spellings = Array.from({ length: 10 }, (_, length) => fraction.padEnd(length, "0")).map(
    (digits) => `${hours}:${minutes}:${seconds}${digits && "."}${digits}`,
  );
  if (seconds === "00" && !fraction) spellings.push(`${hours}:${minutes}`);
  return spellings.find((time) => checks.every(({ kind, value }) => kind !== "pattern" || value.test(time))) ?? text;
}

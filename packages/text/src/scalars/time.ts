// A time of day as a duration since midnight, which is how .NET's `TimeOnly` travels.
import type { StringPlan } from "../plan/types.js";
import { fitsPatterns } from "./patterns.js";
import { withoutLastZeros } from "./spell.js";

const SINCE_MIDNIGHT = /^PT(?=.)(?:(\d\d?)H)?(?:(\d\d?)M)?(?:(\d\d?)(?:\.(\d{1,9}))?S)?$/;

/** Spells a duration as a time of day, to the precision that the plan asks for. Any other text stays as it is. */
export function parseTime(text: string, plan: StringPlan): string {
  const parts = SINCE_MIDNIGHT.exec(text);
  if (!parts) return text;
  const [hours, minutes, seconds] = [1, 2, 3].map((index) => (parts[index] ?? "").padStart(2, "0"));
  const fraction = withoutLastZeros(parts[4]);
  const spellings = Array.from({ length: 10 }, (_, length) => fraction.padEnd(length, "0")).map(
    (digits) => `${hours}:${minutes}:${seconds}${digits && "."}${digits}`,
  );
  if (seconds === "00" && !fraction) spellings.push(`${hours}:${minutes}`);
  return spellings.find((time) => fitsPatterns(plan, time)) ?? text;
}

import { ParseFailure, UNPARSABLE } from "./parse-failure.js";

const ISO = /^(-?)P(?=.)(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;
const CLOCK = /^(-?)(?:(\d+)\.)?(\d\d?):([0-5]\d):([0-5]\d)(?:\.(\d+))?$/;
const SECONDS = /^(-?)()()()(\d+)(?:\.(\d+))?$/;

/** Milliseconds from `P1DT2H3M4.005S`, `1.02:03:04.005` or a count of seconds. */
export function parseDuration(text: string): number | ParseFailure {
  const parts = ISO.exec(text) ?? CLOCK.exec(text) ?? SECONDS.exec(text);
  if (!parts) return UNPARSABLE;
  const part = (index: number): number => Number(parts[index] ?? 0);
  const seconds = ((part(2) * 24 + part(3)) * 60 + part(4)) * 60 + part(5);
  if (!Number.isSafeInteger(seconds)) return new ParseFailure("expected a shorter duration");
  // Moving the point in the text rounds once, where multiplying would round twice.
  return Number(`${parts[1]}${seconds}.${parts[6] ?? 0}e3`);
}

// Reads the commonest spelling of each scalar from bytes. What follows it is for the caller to check.
import * as ascii from "../bytes/ascii.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { daysInMonth, daysSince1970 } from "../scalars/date.js";
import { parseNumber } from "../scalars/number.js";
import { JSON_NUMBER } from "../scalars/spell.js";

// The engine folds local constants, but loads an imported one on every use.
const { COLON, MINUS, POINT, QUOTE, SPACE, ZERO } = ascii;

// Any integer of this many digits fits a double, and dividing it by a power of ten then rounds correctly.
export const SAFE_DIGITS = 15;
export const POWERS = /* @__PURE__ */ Float64Array.from({ length: SAFE_DIGITS + 1 }, (_, exponent) =>
  Number(`1e${exponent}`),
);
const REST_OF_NUMBER = /[\d.eE+-]*/y;

export function scanInteger(input: InputBuffer): number | undefined {
  const { bytes } = input;
  const isNegative = bytes[input.at] === MINUS;
  const start = isNegative ? input.at + 1 : input.at;
  let value = 0;
  let at = start;
  for (let digit = (bytes[at] as number) - ZERO; digit >>> 0 < 10; digit = (bytes[++at] as number) - ZERO)
    value = value * 10 + digit;
  const count = at - start;
  if (count === 0 || count > SAFE_DIGITS || (count > 1 && bytes[start] === ZERO)) return undefined;
  input.at = at;
  return isNegative ? -value : value;
}

/** Returns `NaN` for what it does not take. `mark` is the byte of the decimal mark, or -1 if there may be none. */
export function scanNumber(input: InputBuffer, mark: number): number {
  const { bytes } = input;
  const isNegative = bytes[input.at] === MINUS;
  const start = isNegative ? input.at + 1 : input.at;
  let value = 0;
  let at = start;
  let digit = (bytes[at] as number) - ZERO;
  for (; digit >>> 0 < 10; digit = (bytes[++at] as number) - ZERO) value = value * 10 + digit;
  const whole = at - start;
  if (whole === 0 || (whole > 1 && bytes[start] === ZERO)) return NaN;

  let decimals = 0;
  if (digit + ZERO === mark) {
    const point = at;
    for (digit = (bytes[++at] as number) - ZERO; digit >>> 0 < 10; digit = (bytes[++at] as number) - ZERO)
      value = value * 10 + digit;
    decimals = at - point - 1;
    if (decimals === 0) return NaN;
  }
  const hasExponent = ((digit + ZERO) | 0x20) === 0x65;
  if (hasExponent || whole + decimals > SAFE_DIGITS)
    return mark === POINT
      ? scanLongNumber(input, at, decimals > 0 && !hasExponent && whole < 99 && decimals < 99)
      : NaN;
  input.at = at;
  value /= POWERS[decimals] as number;
  return isNegative ? -value : value;
}

/** Leaves the rounding to the engine. `isPlain` says that the number ends at `end`, and is far from a double's limits. */
function scanLongNumber(input: InputBuffer, end: number, isPlain: boolean): number {
  const start = input.at;
  input.at = end;
  if (isPlain) return Number(input.text.slice(start, end));
  REST_OF_NUMBER.lastIndex = end;
  REST_OF_NUMBER.test(input.text);
  input.at = REST_OF_NUMBER.lastIndex;
  const text = input.text.slice(start, input.at);
  const value = JSON_NUMBER.test(text) ? parseNumber(text) : NaN;
  return typeof value === "number" ? value : NaN;
}

/** A number from 0 to 99, or a negative one if these are not two digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = (bytes[at] as number) - ZERO;
  const ones = (bytes[at + 1] as number) - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -10_000;
}

/** Takes `2021-03-04` and `2021-03-04T05:06:07.089Z`, where the fraction and the `Z` may be missing. */
export function scanDate(input: InputBuffer): Date | undefined {
  const { bytes } = input;
  let { at } = input;
  const year = twoDigits(bytes, at) * 100 + twoDigits(bytes, at + 2);
  const month = twoDigits(bytes, at + 5);
  const day = twoDigits(bytes, at + 8);
  if (year < 0 || bytes[at + 4] !== MINUS || bytes[at + 7] !== MINUS) return undefined;
  if (month < 1 || month > 12 || day < 1 || (day > 28 && day > daysInMonth(year, month))) return undefined;
  at += 10;

  let milliseconds = 0;
  if (bytes[at] === 0x54 || bytes[at] === SPACE) {
    const hour = twoDigits(bytes, at + 1);
    const minute = twoDigits(bytes, at + 4);
    const second = twoDigits(bytes, at + 7);
    if (hour >>> 0 > 23 || minute >>> 0 > 59 || second >>> 0 > 59 || bytes[at + 3] !== COLON || bytes[at + 6] !== COLON)
      return undefined;
    milliseconds = ((hour * 60 + minute) * 60 + second) * 1000;
    at += 9;
    if (bytes[at] === POINT) {
      let digit = (bytes[++at] as number) - ZERO;
      if (digit >>> 0 >= 10) return undefined;
      for (let worth = 100; digit >>> 0 < 10; digit = (bytes[++at] as number) - ZERO, worth = (worth / 10) | 0)
        milliseconds += digit * worth;
    }
    if (bytes[at] === 0x5a) at++;
  }
  input.at = at;
  return new Date(daysSince1970(year, month, day) * 86_400_000 + milliseconds);
}

export function scanQuotedDate(input: InputBuffer): Date | undefined {
  if (input.bytes[input.at++] !== QUOTE) return undefined;
  const date = scanDate(input);
  return date !== undefined && input.bytes[input.at++] === QUOTE ? date : undefined;
}

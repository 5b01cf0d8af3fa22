// Reads the commonest spelling of each scalar from bytes. What follows it is for the caller to check.
import * as ascii from "../bytes/ascii.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { daysInMonth, daysSince1970 } from "../scalars/date.js";
import { parseNumber } from "../scalars/number.js";
import { JSON_NUMBER } from "../scalars/spell.js";

// The engine folds local constants, but loads an imported one on every use.
const { MINUS, POINT, QUOTE, SPACE, ZERO } = ascii;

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

/** The digits of a number as they stand. `mark` is as for `scanNumber`, and only a point is taken. */
export function scanDecimal(input: InputBuffer, mark: number): string | undefined {
  const { bytes, at: start } = input;
  const first = bytes[start] === MINUS ? start + 1 : start;
  let at = endOfDigits(bytes, first);
  if (at === first || (bytes[first] === ZERO && at > first + 1)) return undefined;
  if (bytes[at] === POINT && mark === POINT && endOfDigits(bytes, at + 1) > at + 1) at = endOfDigits(bytes, at + 1);
  input.at = at;
  return input.slice(start, at);
}

function endOfDigits(bytes: Uint8Array, start: number): number {
  let at = start;
  while (((bytes[at] as number) - ZERO) >>> 0 < 10) at++;
  return at;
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

/** Whether those bytes of a word, less its zeros, that are set in `mask` are from 0 to 9, and all others are 0. */
function areDigits(word: number, mask: number): boolean {
  return ((word | (word + (0x06060606 & mask))) & ~(0x0f0f0f0f & mask)) === 0;
}

/** The number of the two digits that end `shift` bits from the end of a word. */
function pairAt(word: number, shift: number): number {
  return ((word >> (shift + 8)) & 0xf) * 10 + ((word >> shift) & 0xf);
}

export function scanDate(input: InputBuffer): Date | undefined {
  const time = scanTime(input);
  return Number.isNaN(time) ? undefined : new Date(time);
}

/**
 * Takes `2021-03-04` and `2021-03-04T05:06:07.089Z`, where the fraction and the `Z` may be missing. Returns the
 * milliseconds since 1970, or `NaN`.
 */
export function scanTime(input: InputBuffer): number {
  const { bytes, view } = input;
  let { at } = input;
  // Four bytes at a time, as they differ from `0000`, `-00-` and `-00`.
  const years = view.getInt32(at) ^ 0x30303030;
  const months = view.getInt32(at + 4) ^ 0x2d30302d;
  const days = view.getUint16(at + 8) ^ 0x3030;
  if (!(areDigits(years, -1) && areDigits(months, 0xffff00) && areDigits(days, 0xffff))) return NaN;
  const year = pairAt(years, 16) * 100 + pairAt(years, 0);
  const month = pairAt(months, 8);
  const day = pairAt(days, 0);
  if (month < 1 || month > 12 || day < 1 || (day > 28 && day > daysInMonth(year, month))) return NaN;
  at += 10;

  let milliseconds = 0;
  if (bytes[at] === 0x54 || bytes[at] === SPACE) {
    const hours = view.getUint16(at + 1) ^ 0x3030;
    const minutes = view.getInt32(at + 3) ^ 0x3a30303a;
    const seconds = view.getUint16(at + 7) ^ 0x3030;
    if (!(areDigits(hours, 0xffff) && areDigits(minutes, 0xffff00) && areDigits(seconds, 0xffff))) return NaN;
    const hour = pairAt(hours, 0);
    const minute = pairAt(minutes, 8);
    const second = pairAt(seconds, 0);
    if (hour > 23 || minute > 59 || second > 59) return NaN;
    milliseconds = ((hour * 60 + minute) * 60 + second) * 1000;
    at += 9;
    if (bytes[at] === POINT) {
      let digit = (bytes[++at] as number) - ZERO;
      if (digit >>> 0 >= 10) return NaN;
      for (let worth = 100; digit >>> 0 < 10; digit = (bytes[++at] as number) - ZERO, worth = (worth / 10) | 0)
        milliseconds += digit * worth;
    }
    if (bytes[at] === 0x5a) at++;
  }
  input.at = at;
  return daysSince1970(year, month, day) * 86_400_000 + milliseconds;
}

export function scanQuotedDate(input: InputBuffer): Date | undefined {
  if (input.bytes[input.at++] !== QUOTE) return undefined;
  const date = scanDate(input);
  return date !== undefined && input.bytes[input.at++] === QUOTE ? date : undefined;
}

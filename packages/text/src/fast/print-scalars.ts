// Writes numbers and dates as bytes, exactly as the general lane spells them. Each returns the position after it.
import * as ascii from "../bytes/ascii.js";
import { formatNumber } from "../scalars/spell.js";

// The engine folds local constants, but loads an imported one on every use.
const { COLON, MINUS, POINT, QUOTE, ZERO } = ascii;
const [T, Z] = [0x54, 0x5a];
const ZEROS = ZERO * 0x01010101;

// Digits four at a time, as the bytes of one 32-bit word, the first the highest. No loop is as quick.

/** 12 and 34 become the digits 1, 2, 3 and 4. Up to 99, times 103 over 1024 is a tenth. */
function digitsOfPairs(high: number, low: number): number {
  const pairs = (high << 16) | low;
  const tens = (Math.imul(pairs, 103) >> 10) & 0xf000f;
  return (tens << 8) | (pairs - Math.imul(tens, 10));
}

/** 1234 becomes the digits 1, 2, 3 and 4. Up to 9999, times 5243 over 2¹⁹ is a hundredth. */
function digitsOf(number: number): number {
  const high = Math.imul(number, 5243) >> 19;
  return digitsOfPairs(high, number - Math.imul(high, 100));
}

/** Puts four digits, less the zeros in front, and returns the position after them. */
function putFirst(view: DataView, at: number, digits: number): number {
  const zeros = Math.clz32(digits | 1) >> 3;
  view.setInt32(at, (digits | ZEROS) << (8 * zeros));
  return at + 4 - zeros;
}

/** Puts four digits, less the zeros at their end. They are not all zeros. */
function putLast(view: DataView, at: number, digits: number): number {
  view.setInt32(at, digits | ZEROS);
  return at + 1 + (Math.clz32(digits & -digits) >> 3);
}

function putAll(view: DataView, at: number, digits: number): number {
  view.setInt32(at, digits | ZEROS);
  return at + 4;
}

/** Puts a number below a billion. */
function putWhole(view: DataView, at: number, whole: number): number {
  const value = whole | 0;
  if (value < 1e4) return putFirst(view, at, digitsOf(value));
  const high = (value / 1e4) | 0;
  const next = high < 1e4 ? putFirst(view, at, digitsOf(high)) : putWhole(view, at, high);
  return putAll(view, next, digitsOf(value - high * 1e4));
}

/** Puts a sign, if there is one, without a branch that the data would decide. */
function putSign(view: DataView, at: number, value: number): number {
  view.setUint8(at, MINUS);
  return at + Number(value < 0);
}

function putSlowly(view: DataView, at: number, value: number): number {
  const text = formatNumber(value);
  for (let index = 0; index < text.length; index++) view.setUint8(at + index, text.charCodeAt(index));
  return at + text.length;
}

export function printInteger(view: DataView, at: number, value: number): number {
  const size = Math.abs(value);
  if (size >= 1e9 || (size === 0 && Object.is(value, -0))) return putSlowly(view, at, value);
  return putWhole(view, putSign(view, at, value), size);
}

/** If a decimal of at most 15 digits gives the value back, it is the shortest that does. */
export function printNumber(view: DataView, at: number, value: number): number {
  const size = Math.abs(value);
  const whole = Math.floor(size);
  if (whole === size) return printInteger(view, at, value);
  // Eight decimals, or four where the whole part leaves no room for them.
  const scale = size < 1e7 ? 1e8 : 1e4;
  const scaled = Math.floor(size * scale + 0.5);
  if (size >= 1e9 || size < 1e-6 || scaled / scale !== size) return putSlowly(view, at, value);

  const fraction = ((scaled - whole * scale) * (size < 1e7 ? 1 : 1e4)) | 0;
  const high = (fraction / 1e4) | 0;
  const low = fraction - high * 1e4;
  const point = putWhole(view, putSign(view, at, value), whole);
  view.setUint8(point, POINT);
  if (low === 0) return putLast(view, point + 1, digitsOf(high));
  return putLast(view, putAll(view, point + 1, digitsOf(high)), digitsOf(low));
}

const DAY = 86_400_000;
const YEAR_0 = -62_167_219_200_000;
const YEAR_10_000 = 253_402_300_800_000;

/** ISO 8601 for a four-digit year, and -1 for any other. `isShort` leaves out zeros in the fraction. */
export function printDate(view: DataView, at: number, date: Date, isShort: boolean, dropsMidnight: boolean): number {
  const time = date.getTime();
  if (!(time >= YEAR_0 && time < YEAR_10_000)) return -1;
  const days = Math.floor(time / DAY);
  const clock = (time - days * DAY) | 0;
  const end = putDay(view, at, days);
  return clock === 0 && dropsMidnight ? end : putClock(view, end, clock, isShort);
}

export function printJsonDate(view: DataView, at: number, date: Date): number {
  const end = printDate(view, at + 1, date, false, false);
  if (end < 0) return end;
  view.setUint8(at, QUOTE);
  view.setUint8(end, QUOTE);
  return end + 1;
}

/** Puts a mark and two digits, twice. */
function putPairs(view: DataView, at: number, marks: number, high: number, low: number): void {
  const digits = digitsOfPairs(high, low) | ZEROS;
  view.setInt32(at, ((marks >> 8) << 24) | ((digits >> 16) << 8) | (marks & 0xff));
  view.setUint16(at + 4, digits);
}

function putClock(view: DataView, at: number, clock: number, isShort: boolean): number {
  const seconds = (clock / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  const hours = (minutes / 60) | 0;
  putPairs(view, at, (T << 8) | COLON, hours, minutes - hours * 60);
  view.setInt32(at + 6, (COLON << 24) | (digitsOfPairs(0, seconds - minutes * 60) << 8) | 0x303000 | POINT);
  const fraction = digitsOf(clock - seconds * 1000) << 8;
  let end = at + 9;
  if (!isShort) end = putAll(view, at + 10, fraction) - 1;
  else if (fraction !== 0) end = putLast(view, at + 10, fraction);
  view.setUint8(end, Z);
  return end + 1;
}

/** Counts in 400-year eras of years that begin in March, from one era before year 0. */
function putDay(view: DataView, at: number, daysSince1970: number): number {
  const days = (daysSince1970 + 719_468 + 146_097) | 0;
  const era = (days / 146_097) | 0;
  const dayOfEra = days - era * 146_097;
  const yearOfEra =
    ((dayOfEra - ((dayOfEra / 1460) | 0) + ((dayOfEra / 36_524) | 0) - ((dayOfEra / 146_096) | 0)) / 365) | 0;
  const dayOfYear = dayOfEra - (yearOfEra * 365 + (yearOfEra >> 2) - ((yearOfEra / 100) | 0));
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const year = (era - 1) * 400 + yearOfEra + (sinceMarch < 10 ? 0 : 1);
  const month = sinceMarch + (sinceMarch < 10 ? 3 : -9);
  const day = dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1;
  putPairs(view, putAll(view, at, digitsOf(year)), (MINUS << 8) | MINUS, month, day);
  return at + 10;
}

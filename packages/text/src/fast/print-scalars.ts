// Writes numbers and dates as bytes, exactly as the general lane spells them. Each returns the position after it.
import * as ascii from "../bytes/ascii.js";
import { formatNumber } from "../scalars/spell.js";
import { printAscii } from "./print-text.js";

// The engine folds local constants, but loads an imported one on every use. It also checks on every call that a
// declared function has not been replaced, so the small ones here are constants.
const { COLON, MINUS, POINT, QUOTE } = ascii;
const [T, Z] = [0x54, 0x5a];

// For each number below 1,000, a word: the bytes of its digits, and in the last byte how many of them count.

/** With zeros in front. Those at the end do not count. */
const PADDED = /* @__PURE__ */ Int32Array.from({ length: 1000 }, (_, number) => {
  const count = number % 10 ? 3 : number % 100 ? 2 : Math.sign(number);
  return 0x303030 | (number / 100) | (((number / 10) % 10) << 8) | ((number % 10) << 16) | (count << 24);
});

/** Without zeros in front. */
const LEADING = /* @__PURE__ */ PADDED.map((word, number) => {
  const count = String(number).length;
  return ((word & 0xffffff) >> (24 - 8 * count)) | (count << 24);
});

/** Puts the digits that count. What follows overwrites the rest. */
const putDigits = (view: DataView, at: number, word: number): number => {
  view.setInt32(at, word, true);
  return at + (word >> 24);
};

const putThree = (view: DataView, at: number, number: number): number => {
  view.setInt32(at, PADDED[number]!, true);
  return at + 3;
};

/** Puts a number below a billion. */
const putWhole = (view: DataView, at: number, whole: number): number => {
  if (whole < 1000) return putDigits(view, at, LEADING[whole]!);
  const thousands = (whole / 1000) | 0;
  const next = thousands < 1000 ? putDigits(view, at, LEADING[thousands]!) : putMillions(view, at, thousands);
  return putThree(view, next, whole - thousands * 1000);
};

const putMillions = (view: DataView, at: number, thousands: number): number =>
  putThree(view, putDigits(view, at, LEADING[(thousands / 1000) | 0]!), thousands % 1000);

/** Puts a sign, if there is one, without a branch that the data would decide. */
const putSign = (view: DataView, at: number, value: number): number => {
  view.setUint8(at, MINUS);
  return at + (value >>> 31);
};

function putSlowly(view: DataView, at: number, value: number): number {
  return printAscii(view, at, formatNumber(value));
}

export function printInteger(view: DataView, at: number, value: number): number {
  return value > 0 && value < 1e9 ? putWhole(view, at, value | 0) : putOtherInteger(view, at, value);
}

function putOtherInteger(view: DataView, at: number, value: number): number {
  if (Math.abs(value) >= 1e9 || Object.is(value, -0)) return putSlowly(view, at, value);
  return putWhole(view, putSign(view, at, value), Math.abs(value) | 0);
}

/** If a decimal of at most 15 digits gives the value back, it is the shortest that does. */
export function printNumber(view: DataView, at: number, value: number): number {
  const size = Math.abs(value);
  const whole = Math.floor(size);
  if (whole === size) return printInteger(view, at, value);
  // Nine decimals, or six where the whole part leaves no room for them.
  const scale = size < 1e6 ? 1e9 : 1e6;
  const scaled = Math.floor(size * scale + 0.5);
  if (size >= 1e9 || size < 1e-6 || scaled / scale !== size) return putSlowly(view, at, value);

  let end = putWhole(view, putSign(view, at, Math.floor(value) | 0), whole | 0);
  view.setUint8(end++, POINT);
  for (let rest = ((scaled - whole * scale) * (size < 1e6 ? 1 : 1000)) | 0; ; end += 3) {
    const group = (rest / 1e6) | 0;
    const last = putDigits(view, end, PADDED[group]!);
    rest = Math.imul(rest - Math.imul(group, 1e6), 1000);
    if (rest === 0) return last;
  }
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
  const end = putDay(view, at, days | 0);
  return clock === 0 && dropsMidnight ? end : putClock(view, end, clock, isShort);
}

export function printJsonDate(view: DataView, at: number, date: Date): number {
  const end = printDate(view, at + 1, date, false, false);
  if (end < 0) return end;
  view.setUint8(at, QUOTE);
  view.setUint8(end, QUOTE);
  return end + 1;
}

/** The two digits of a number below 100, as the middle bytes of a word. */
const pair = (number: number): number => PADDED[number]! & 0xffff00;

const putClock = (view: DataView, at: number, clock: number, isShort: boolean): number => {
  const seconds = (clock / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  const hours = (minutes / 60) | 0;
  const fraction = PADDED[clock - seconds * 1000]!;
  view.setInt32(at, T | pair(hours), true);
  view.setInt32(at + 3, COLON | pair(minutes - hours * 60), true);
  view.setInt32(at + 6, COLON | pair(seconds - minutes * 60), true);
  view.setInt32(at + 9, POINT | (fraction << 8), true);
  const digits = isShort ? fraction >> 24 : 3;
  const end = digits > 0 ? at + 10 + digits : at + 9;
  view.setUint8(end, Z);
  return end + 1;
};

/** Counts in years that begin in March, from 400 years before year 0, and in quarters of a day. */
const putDay = (view: DataView, at: number, daysSince1970: number): number => {
  const quarters = ((daysSince1970 + 719_468 + 146_097) << 2) | 3;
  const centuries = (quarters / 146_097) | 0;
  const ofCentury = (quarters - centuries * 146_097) | 3;
  const years = (ofCentury / 1461) | 0;
  const dayOfYear = (ofCentury - years * 1461) >> 2;
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  // 1 in January and February.
  const carry = (sinceMarch + 6) >> 4;
  const year = centuries * 100 + years + carry - 400;
  const hundreds = (year / 100) | 0;
  view.setInt32(at, (pair(hundreds) >> 8) | (pair(year - hundreds * 100) << 8), true);
  view.setInt32(at + 4, MINUS | pair(sinceMarch + 3 - 12 * carry), true);
  view.setInt32(at + 7, MINUS | pair(dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1), true);
  return at + 10;
};

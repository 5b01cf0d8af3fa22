// Sorts the commonest cells into shapes. All cells of one shape say the same about their column's type.
import * as ascii from "../../bytes/ascii.js";
import type { InputBuffer } from "../../bytes/input-buffer.js";
import { SAFE_DIGITS, scanTime } from "../../fast/scan-scalars.js";
import { formatNumber } from "../../scalars/spell.js";

// The engine folds local constants, but loads an imported one on every use.
const { COMMA, MINUS, POINT, SPACE, ZERO } = ascii;

export const NO_SHAPE = 0;
export const EMPTY_SHAPE = 1;
const BOOLEAN = 2;
/** Plus a date's length, and the bits that follow. */
const DATE = 3 - "2021-03-04".length;
const HAS_SPACE = 16;
const HAS_ZONE = 32;
/** Plus the digits before the decimal mark (0 for a zero, and at most 4), and the bits that follow. */
const NUMBER = 128;
const IS_NEGATIVE = 8;
const HAS_POINT = 16;
const HAS_COMMA = 32;
/** As `1.234` may be. */
const MAY_BE_GROUPED = 64;
/** As `1.50` is, which a number would not give back. */
const IS_NOT_SHORTEST = 256;
/** Unlike `1,5`, `1,05` is no list of two numbers. */
const FRACTION_BEGINS_WITH_ZERO = 512;
export const SHAPE_COUNT = 1024;

const LONGEST_FRACTION = 30;
const LOWER_CASE = 0x20202020;
const [TRUE, FALS] = [0x74727565, 0x66616c73];

/**
 * Moves past the start of a cell, and returns its shape. That holds only if the cell ends there.
 *
 * @param separator The byte that ends the cell, and so is no decimal mark.
 */
export function scanShape(input: InputBuffer, separator: number, takesDates: boolean): number {
  const { bytes, at: start } = input;
  const from = bytes[start] === MINUS ? start + 1 : start;
  let at = from;
  while (((bytes[at] as number) - ZERO) >>> 0 < 10) at++;
  const whole = at - from;
  const isZero = bytes[from] === ZERO;
  if (whole === 0) return scanBoolean(input);
  if (whole > SAFE_DIGITS || (isZero && whole > 1)) return NO_SHAPE;
  const mark = bytes[at];
  if (mark === MINUS) return takesDates ? scanDateShape(input) : NO_SHAPE;

  let shape = NUMBER + (isZero ? 0 : Math.min(whole, 4)) + (from - start) * IS_NEGATIVE;
  if (mark === POINT || (mark === COMMA && mark !== separator)) {
    const first = ++at;
    while (((bytes[at] as number) - ZERO) >>> 0 < 10) at++;
    const decimals = at - first;
    if (decimals === 0 || decimals > LONGEST_FRACTION) return NO_SHAPE;
    shape += mark === POINT ? HAS_POINT : HAS_COMMA;
    if (decimals === 3) shape += MAY_BE_GROUPED;
    if (mark === COMMA && bytes[first] === ZERO) shape += FRACTION_BEGINS_WITH_ZERO;
    // A long number may be rounded, and a tiny one gets an exponent.
    const needsTrial = whole + decimals > SAFE_DIGITS || (isZero && decimals > 6 && bytes[first + 5] === ZERO);
    if (bytes[at - 1] === ZERO || (needsTrial && !isShortest(input.text.slice(start, at)))) shape += IS_NOT_SHORTEST;
  }
  input.at = at;
  return shape;
}

/** Whether a `number` gives the digits of such cells back. */
export function isShortestShape(shape: number): boolean {
  return shape >= NUMBER && (shape & IS_NOT_SHORTEST) === 0;
}

function isShortest(cell: string): boolean {
  const text = cell.replace(",", ".");
  return formatNumber(Number(text)) === text;
}

function scanBoolean(input: InputBuffer): number {
  const word = input.view.getInt32(input.at) | LOWER_CASE;
  if (word === TRUE) input.at += 4;
  else if (word === FALS && ((input.bytes[input.at + 4] as number) | SPACE) === 0x65) input.at += 5;
  else return NO_SHAPE;
  return BOOLEAN;
}

function scanDateShape(input: InputBuffer): number {
  const { bytes, at: start } = input;
  return Number.isNaN(scanTime(input)) ? NO_SHAPE : dateShapeOf(bytes, start, input.at);
}

/** The shape of a cell that `scanTime` has taken. */
export function dateShapeOf(bytes: Uint8Array, start: number, end: number): number {
  const hasZone = bytes[end - 1] === 0x5a;
  const length = end - start - Number(hasZone);
  if (length > "2021-03-04T05:06:07.089".length) return NO_SHAPE;
  return DATE + length + (length > 10 && bytes[start + 10] === SPACE ? HAS_SPACE : 0) + (hasZone ? HAS_ZONE : 0);
}

import { ParseFailure, UNPARSABLE } from "./parse-failure.js";
import { NUMERAL } from "./spell.js";

const WHOLE = /^[+-]?\d+$/;

// Converting digits to a bigint takes more than linear time.
const MAX_DIGITS = 4096;
// As far as a double goes. Beyond it, a few bytes would call up a huge bigint.
const MAX_EXPONENT = 308;
const POWERS_OF_TEN: bigint[] = [];
// Any integer of this many digits fits a double.
const SAFE_DIGITS = 15;

export function parseNumber(text: string): number | ParseFailure {
  if (!NUMERAL.test(text)) return UNPARSABLE;
  const value = Number(text);
  if (!Number.isFinite(value) || (value === 0 && /^[^eE1-9]*[1-9]/.test(text))) {
    return new ParseFailure("expected a number within the range of a double");
  }
  const rounded = text.length > SAFE_DIGITS && WHOLE.test(text) && !holdsExactly(value, text);
  return rounded
    ? new ParseFailure("a number cannot hold this integer exactly; declare it as a bigint or a string")
    : value;
}

export function parseInteger(text: string): number | ParseFailure {
  if (text.length <= SAFE_DIGITS && WHOLE.test(text)) return Number(text);
  const exact = parseBigInt(text);
  if (exact instanceof ParseFailure) return exact;
  const value = Number(exact);
  return Number.isSafeInteger(value)
    ? value
    : new ParseFailure("expected an integer that a number holds exactly; declare a larger one as a bigint or a string");
}

/** Takes `12`, and also `12.0` and `1.2e1`. */
export function parseBigInt(text: string): bigint | ParseFailure {
  const [, sign, whole = "", fraction = "", exponent = "0"] = NUMERAL.exec(text) ?? [];
  if (sign === undefined) return UNPARSABLE;
  const length = whole.length + Number(exponent);
  if (length > MAX_DIGITS) return new ParseFailure(`expected an integer of at most ${MAX_DIGITS} digits`);
  if (Number(exponent) > MAX_EXPONENT) return new ParseFailure(`expected an exponent of at most ${MAX_EXPONENT}`);
  const digits = whole + fraction;
  const point = Math.max(length, 0);
  if (/[1-9]/.test(digits.slice(point))) return UNPARSABLE;
  const written = BigInt(`${sign}0${digits.slice(0, point)}`);
  const zeros = point - digits.length;
  return zeros > 0 ? written * (POWERS_OF_TEN[zeros] ??= 10n ** BigInt(zeros)) : written;
}

/** An untyped number, which is a bigint if it is an integer that a number would round. */
export function parseUntypedNumber(text: string): number | bigint | ParseFailure {
  const value = parseNumber(text);
  return value instanceof ParseFailure && WHOLE.test(text) ? parseBigInt(text) : value;
}

function holdsExactly(value: number, digits: string): boolean {
  return String(value) === digits || (digits.length <= MAX_DIGITS && BigInt(value) === BigInt(digits));
}

/** Exact digits stay text. */
export function parseDecimal(text: string): string | ParseFailure {
  return NUMERAL.test(text) ? text : UNPARSABLE;
}

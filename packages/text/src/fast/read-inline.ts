// Emits the scanning of numbers and plain text in place, where a call would cost as much as the work.
// Each moves `at`, from `start`, and sets `v` as the scanner of that name would.
import { MINUS, ZERO } from "../bytes/ascii.js";
import type { CodeBuilder } from "./code.js";
import { POWERS, SAFE_DIGITS, scanNumber } from "./scan-scalars.js";

/** The variables that these use. */
export const SCRATCH = "from, point, digit, isUsual, word, marks";

/** How a format spells text that needs no decoding. */
export interface PlainText {
  /** Whether such text may begin here. */
  readonly begins: string;
  /** 1 if it has quotes around it. */
  readonly quotes: 0 | 1;
  /** The bytes that it cannot have, beside control characters and those beyond ASCII. */
  readonly stops: readonly number[];
  /** Whether the byte that has stopped it is its end. */
  readonly ends: string;
}

/** Runs a scanner, which knows only the buffer's position. */
export function emitScanCall(v: string, scan: string): string {
  return `input.at = start; ${v} = ${scan}; at = input.at;`;
}

const SIGN = `if (b[at] === ${MINUS}) at++; from = at;`;
// Without a comparison that only a zero reaches, since its first run would undo the optimisation.
const IS_WHOLE = `at > from && at - from <= (b[from] === ${ZERO} ? 1 : ${SAFE_DIGITS})`;

function emitDigits(v: string): string {
  return `for (; (digit = b[at] - ${ZERO}) >>> 0 < 10; at++) ${v} = ${v} * 10 + digit;`;
}

export function emitInteger(v: string): string {
  return `${SIGN} ${v} = 0; ${emitDigits(v)}
    if (!(${IS_WHOLE})) ${v} = undefined; else if (from > start) ${v} = -${v};`;
}

/** Exponents and long numbers are left to the scanner. */
export function emitNumber(code: CodeBuilder, v: string, mark: string): string {
  const isExponent = `(b[at] | 0x20) === 0x65`;
  return `${SIGN} ${v} = 0; ${emitDigits(v)}
    isUsual = ${IS_WHOLE};
    point = at;
    if (b[at] === ${mark}) { point = ++at; ${emitDigits(v)} if (at === point) isUsual = false; }
    if (isUsual && at - from <= ${SAFE_DIGITS} && !(${isExponent}))
      ${v} = (${v} * (1 - 2 * (from - start))) / ${code.use(POWERS)}[at - point];
    else { ${emitScanCall(v, `${code.use(scanNumber)}(input, ${mark})`)} }`;
}

const everyByte = (byte: number): number => Math.imul(byte, 0x01010101);

/**
 * Looks at four bytes at a time. Subtracting from each sets the high bit of the first that is too small, and a stop
 * has been made zero for that.
 */
export function emitText(v: string, { begins, quotes, stops, ends }: PlainText, scan: string): string {
  const marks = [
    `word | (word - ${everyByte(0x20)})`,
    ...stops.map((stop) => `((word ^ ${everyByte(stop)}) - ${everyByte(1)})`),
  ];
  return `${v} = undefined;
    if (${begins}) {
      for (from = at += ${quotes}; word = view.getInt32(at, true), !(marks = (${marks.join(" | ")}) & ${everyByte(0x80)}); ) at += 4;
      at += (31 - Math.clz32(marks & -marks)) >> 3;
      if (at > from && ${ends}) { ${v} = input.copies === true ? input.copy(from, at) : input.text.slice(from, at); at += ${quotes}; }
    }
    if (${v} === undefined) { ${emitScanCall(v, scan)} }`;
}

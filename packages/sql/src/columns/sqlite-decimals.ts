// Exact decimals in SQLite, which has no such type: they are kept as text, or as the numbers that show the same digits.
import { digitsOf, plainDigits } from "./digits.js";
import { comparison, isEquality, cellLimit, type Pairing, type ColumnPlacement, plainPairing } from "./pairing.js";
import { NUMBER_TEXT, STORAGE } from "./storage.js";

/** Added to the place of the point, so that it always has five digits. */
const BIAS = 50_000;
/** Digits as letters in reverse, so that negative numbers sort from the largest down. */
const REVERSED = "jihgfedcba";

export function decimalTextPairing(placement: ColumnPlacement): Pairing {
  return {
    ...plainPairing(placement),
    value: sortKeyOfCell(placement.column),
    text: placement.column,
    operand: (value, bind) => bind(NUMBER_TEXT.test(String(value)) ? sortKey(String(value)) : null),
  };
}

export function decimalNumberPairing(placement: ColumnPlacement): Pairing {
  const { column, stored } = placement;
  const keepsIntegers = !/real|floa|doub/.test(stored.base);
  const nearest = (text: string): number | bigint =>
    keepsIntegers && /^-?\d+$/.test(text) && fits64Bits(BigInt(text)) ? BigInt(text) : Number(text);
  const isKept = (text: string): boolean => NUMBER_TEXT.test(text) && sortKey(String(nearest(text))) === sortKey(text);
  const toCell = (text: string): unknown => (isKept(text) ? nearest(text) : text);
  return {
    ...plainPairing(placement),
    exact: false,
    write: (value) => (typeof value === "string" ? toCell(value) : undefined),
    limit: cellLimit("range", "a number of at most 15 significant digits", (cell) => typeof cell !== "string"),
    read: (cell) =>
      typeof cell === "number" || typeof cell === "bigint" ? plainDigits(cell) : STORAGE.text.read(cell),
    text: `cast(${column} as text)`,
    operand: (value, bind) => bind(toCell(String(value))),
    condition(operator, values, bind) {
      const isBetweenCells = (text: string): boolean => NUMBER_TEXT.test(text) && !isKept(text);
      const texts = values.map(String);
      const text = texts.find(isBetweenCells);
      if (text === undefined) return undefined;
      if (operator === "<>") return `${column} is not null`;
      if (isEquality(operator)) {
        const possible = texts.filter((each) => !isBetweenCells(each));
        return comparison(column, operator, possible.map(toCell).map(bind));
      }
      const number = Number(text);
      const roundsDown = Number.isFinite(number) ? sortKey(String(number)) < sortKey(text) : number < 0;
      const [less, greater] = roundsDown ? (["<=", ">"] as const) : (["<", ">="] as const);
      return comparison(column, operator.startsWith("<") ? less : greater, [bind(number)]);
    },
  };
}

export function fits64Bits(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** Text that sorts as the number does: its sign, the place of its point, and its digits. */
function sortKey(number: string): string {
  const { digits, point } = digitsOf(number);
  if (!digits) return "0";
  if (!number.startsWith("-")) return `${BIAS + point}${digits}`;
  return `-${BIAS - point}${digits.replace(/\d/g, (digit) => REVERSED.charAt(Number(digit)))}~`;
}

/** The same as `sortKey`, in SQL. The first case only spares the commonest cells the work of the others. */
function sortKeyOfCell(cell: string): string {
  const exponentAt = `instr(lower(${cell}) || 'e', 'e')`;
  const mantissa = `ltrim(substr(${cell}, 1, ${exponentAt} - 1), '+-')`;
  const significant = `ltrim(replace(${mantissa}, '.', ''), '0')`;
  const decimals = `max(length(${mantissa}) - instr(${mantissa} || '.', '.'), 0)`;
  const point = `(length(${significant}) - ${decimals} + cast(substr(${cell}, ${exponentAt} + 1) as integer))`;
  const digits = `rtrim(${significant}, '0')`;
  const reversed = Array.from(REVERSED).reduce(
    (text, letter, digit) => `replace(${text}, '${digit}', '${letter}')`,
    digits,
  );
  return `(case
    when ${cell} >= '1' and ${cell} not like '%e%'
      then (${BIAS - 1} + instr(${cell} || '.', '.')) || rtrim(replace(${cell}, '.', ''), '0')
    when ${digits} = '' then '0'
    when ${cell} like '-%' then '-' || (${BIAS} - ${point}) || ${reversed} || '~'
    else (${BIAS} + ${point}) || ${digits} end)`;
}

// Numbers of every kind in PostgreSQL's integer, numeric and floating-point columns.
import type { StoredColumn } from "../database/catalog.js";
import type { Bind } from "../database/sql-text.js";
import { digitsOf } from "./digits.js";
import { comparison, cellLimit, type Pairing, type ColumnPlacement, plainPairing } from "./pairing.js";
import { stringPairing } from "./postgres-strings.js";
import { NUMBER_TEXT } from "./storage.js";

const INTEGER_BITS: Readonly<Record<string, number>> = { int2: 16, int4: 32, int8: 64 };

const asDouble = (value: unknown, bind: Bind): string => `cast(${bind(Number(value))} as double precision)`;

/** Left to itself, PostgreSQL would read a parameter as the column's type, which may be too narrow for it. */
function asExact(value: unknown, bind: Bind): string {
  const text = String(value);
  if (!NUMBER_TEXT.test(text) && !/^(NaN|-?Infinity)$/.test(text)) return "null";
  const fits = /^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
  return `cast(${bind(value)} as ${fits ? "bigint" : "numeric"})`;
}

export function numberPairing(placement: ColumnPlacement): Pairing | undefined {
  const { type, stored, column } = placement;
  const { base } = stored;
  const plain = plainPairing(placement);
  const double = `cast(${column} as double precision)`;
  if (type === "decimal" && /^(text|varchar)$/.test(base)) {
    const limit = stringPairing(placement)?.limit;
    return { ...plain, limit, value: `cast(${column} as numeric)`, text: `(${column} collate "C")`, operand: asExact };
  }
  if (type === "real" && base === "float8") return { ...plain, operand: asDouble };
  if (type === "real" && base === "float4") return singlePairing(placement);
  const bits = INTEGER_BITS[base];
  if (!bits && base !== "numeric") return undefined;

  const exact = { ...plain, limit: bits ? integerLimit(bits) : numericLimit(stored), operand: asExact };
  if (type === "text" || type === "decimal") {
    const text = `cast(${column} as text)`;
    return { ...exact, exact: false, cell: text, read: String, text };
  }
  if (bits) return exact;
  if (type === "real") return { ...exact, exact: stored.size == null, value: double, order: column, operand: asDouble };
  return {
    ...exact,
    exact: (stored.scale ?? 0) >= 0,
    ...(type === "bigint"
      ? { expected: "a bigint", write: (value) => (typeof value === "bigint" ? value : undefined) }
      : { value: `cast(${column} as bigint)`, order: column }),
    condition: (operator, values, bind) =>
      comparison(
        column,
        operator,
        values.map((each) => asExact(each, bind)),
      ),
  };
}

/** A `real` shows as its shortest digits, so that 0.1 is 0.1 and not the double that is nearest to what is stored. */
function singlePairing(placement: ColumnPlacement): Pairing {
  const fits = (value: number): boolean =>
    value === 0 || (Math.fround(value) !== 0 && Number.isFinite(Math.fround(value)));
  return {
    ...plainPairing(placement),
    exact: false,
    limit: cellLimit("range", "a number within the range of single precision", fits),
    value: `cast(cast(${placement.column} as text) as double precision)`,
    order: placement.column,
    operand: asDouble,
  };
}

function integerLimit(bits: number): Pairing["limit"] {
  const bound = 2n ** BigInt(bits - 1);
  const [lowest, past] = [-Number(bound), Number(bound)];
  return cellLimit("range", `an integer from ${-bound} to ${bound - 1n}`, (cell: number | bigint | string) => {
    if (typeof cell === "number") return Number.isSafeInteger(cell) && cell >= lowest && cell < past;
    return /^-?\d+$/.test(String(cell)) && BigInt(cell) >= -bound && BigInt(cell) < bound;
  });
}

function numericLimit({ size, scale }: StoredColumn): Pairing["limit"] {
  const isNumber = cellLimit("invalid", "a number", (cell) => typeof cell !== "string" || NUMBER_TEXT.test(cell));
  if (size == null) return isNumber;
  const whole = size - (scale ?? 0);
  // What starts with these digits is rounded up to one digit more.
  const roundsUp = `${"9".repeat(size)}5`;
  const isInRange = cellLimit(
    "range",
    `a number with at most ${Math.max(whole, 0)} digits before the point`,
    (cell) => {
      if (Math.abs(Number(cell)) < 0.9 * 10 ** whole) return true;
      const { digits, point } = digitsOf(String(cell));
      return point < whole || (point === whole && digits < roundsUp);
    },
  );
  return (cell) => isNumber(cell) ?? isInRange(cell);
}

// Which fields each of SQLite's declared types can hold, and how. A column without a type can hold any.
import { type Kysely, sql } from "kysely";
import type { AnyTables } from "../database/connection.js";
import { quoteIdentifier } from "../database/sql-text.js";
import { type DateSpelling, findDateSpellings } from "./date-spelling.js";
import { digitsOf, plainDigits } from "./digits.js";
import {
  comparison,
  isEquality,
  limitOf,
  type Pairing,
  type Placement,
  plainPairing,
  stringFormatOf,
} from "./pairing.js";
import { datePairing } from "./sqlite-dates.js";
import { type ColumnType, NUMBER_TEXT, STORAGE } from "./storage.js";

const TEXT = /char|clob|text/;
const FRACTIONAL = /real|floa|doub|num|dec|money/;
const UNTYPED = /^(any)?$/;

const ACCEPTED: Record<ColumnType, RegExp> = {
  text: /char|clob|text|string|uuid|guid|date|time|enum|num|dec/,
  json: /char|clob|text|json|blob/,
  decimal: /char|clob|text|real|floa|doub|num|dec|money|int/,
  integer: /int|num|dec/,
  bigint: /int|num|dec|blob/,
  real: /real|floa|doub|num|dec|money|int/,
  boolean: /bool|int|bit|num/,
  date: /date|time|char|text|int|real|num/,
  bytes: /blob|binary|bytea/,
};

/** A type that means nothing here is as good as none. */
export function sqliteAccepts(type: ColumnType, base: string): boolean {
  return ACCEPTED[type].test(base) || !Object.values(ACCEPTED).some((pattern) => pattern.test(base));
}

/** Gives nothing for a column that cannot hold its field. `ours` is whether the table was made here. */
export async function sqlitePairings(
  db: Kysely<AnyTables>,
  table: string,
  placements: readonly Placement[],
  ours: boolean,
): Promise<(Pairing | undefined)[]> {
  const dated = placements.filter(holdsDates);
  const spellings = await findDateSpellings(db, table, dated, ours);
  const pairings: (Pairing | undefined)[] = [];
  for (const placement of placements) {
    const { type, stored, column } = placement;
    const someText = sql.raw(`select 1 from ${table} where typeof(${column}) = 'text' limit 1`);
    const fits = sqliteAccepts(type, stored.base) || (type === "text" && (await someText.execute(db)).rows.length > 0);
    pairings.push(fits ? sqlitePairing(placement, spellings[dated.indexOf(placement)]) : undefined);
  }
  return pairings;
}

function holdsDates({ type, plan, stored }: Placement): boolean {
  return type === "date" || (stringFormatOf(plan) === "datetime" && /date|time/.test(stored.base));
}

function sqlitePairing(placement: Placement, dates: DateSpelling | undefined): Pairing {
  const { type, stored } = placement;
  const { base } = stored;
  if (dates) return datePairing(placement, dates);
  if (type === "json") return jsonPairing(placement);
  if (type === "decimal") return decimalPairing(placement);
  if (type === "text") return /\b(num|dec)/.test(base) ? decimalPairing(placement) : textPairing(placement);
  if (type === "bigint" && base.includes("blob")) return digitsPairing(placement);
  const plain = plainPairing(placement);
  // libsql binds every number as a real, which only a column with a type turns back into an integer.
  const whole = UNTYPED.test(base) && (type === "integer" || type === "boolean");
  return {
    ...plain,
    ...(whole && { write: (value) => toBigint(plain.write(value)) }),
    operand: (value, bind) =>
      plain.operand(typeof value === "bigint" && !fits64Bits(value) ? Number(value) : value, bind),
  };
}

const toBigint = (cell: unknown): unknown => (typeof cell === "number" ? BigInt(cell) : cell);
const fits64Bits = (value: bigint): boolean => BigInt.asIntN(64, value) === value;
const bytesAsText = (cell: unknown): string =>
  cell instanceof Uint8Array ? Buffer.from(cell).toString() : String(cell);

function textPairing(placement: Placement): Pairing {
  const { column, stored, plan, ownCollation } = placement;
  const isText = TEXT.test(stored.base);
  // Any other column turns what looks like a number into one.
  const cell = isText ? column : `cast(${column} as text)`;
  const binary = `(${cell} collate binary)`;
  const own = stored.collation ? `(${column} collate ${quoteIdentifier(stored.collation)})` : column;
  const pairing: Pairing = {
    ...plainPairing(placement),
    exact: isText,
    cell,
    text: cell,
    value: ownCollation ? own : binary,
    ...(!isText && placement.indexed && { order: own }),
    condition(operator, values, bind) {
      const typed = !UNTYPED.test(stored.base);
      if (ownCollation || !isEquality(operator) || !typed || (isText && !stored.collation)) return undefined;
      // The first half can use the index, and the second is exact.
      return [own, binary].map((left) => comparison(left, operator, values.map(bind))).join(" and ");
    },
  };
  return /^(uuid|guid)$/.test(stringFormatOf(plan) ?? "") && stored.base === "char(32)"
    ? withoutDashes(pairing, column)
    : pairing;
}

/** Django keeps a UUID as its 32 digits. */
function withoutDashes(pairing: Pairing, column: string): Pairing {
  const dashed = (digits: string): string => {
    const groups = ["1, 8", "9, 4", "13, 4", "17, 4", "21"].map((range) => `substr(${digits}, ${range})`);
    return `iif(length(${digits}) = 32, ${groups.join(" || '-' || ")}, ${digits})`;
  };
  const strip = (value: unknown): string => String(value).replaceAll("-", "").toLowerCase();
  return {
    ...pairing,
    exact: false,
    write: (value) => pairing.write(typeof value === "string" ? strip(value) : value),
    read: (cell) => String(cell).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12})$/, "$1-$2-$3-$4-$5"),
    text: dashed(column),
    value: dashed(column),
    order: dashed(column),
    condition: (operator, values, bind) =>
      isEquality(operator) ? comparison(column, "in", [...values, ...values.map(strip)].map(bind)) : undefined,
    matches: (given) => `${column} in (${given}, ${dashed(given)})`,
  };
}

function jsonPairing(placement: Placement): Pairing {
  const { column, stored } = placement;
  return {
    ...plainPairing(placement),
    exact: TEXT.test(stored.base),
    read: bytesAsText,
    ...(stored.base.includes("blob") && { write: (json) => Buffer.from(json as string) }),
    isNull: `(${column} is null or cast(${column} as text) = 'null')`,
  };
}

function decimalPairing(placement: Placement): Pairing {
  const { column, stored } = placement;
  const plain = { ...plainPairing(placement), value: `cast(${column} as real)` };
  // SQLite's own reading of digits must be on both sides.
  if (TEXT.test(stored.base)) return { ...plain, operand: (value, bind) => `cast(${bind(value)} as real)` };

  const keepsIntegers = !/real|floa|doub/.test(stored.base);
  function toNumber(text: string): number | bigint | string {
    if (keepsIntegers && /^-?\d+$/.test(text) && fits64Bits(BigInt(text))) return BigInt(text);
    const [given, kept] = [digitsOf(text), digitsOf(String(Number(text)))];
    return NUMBER_TEXT.test(text) && given.digits === kept.digits && given.point === kept.point ? Number(text) : text;
  }
  return {
    ...plain,
    exact: false,
    write: (value) => (typeof value === "string" ? toNumber(value) : undefined),
    limit: limitOf("range", "a number of at most 15 significant digits", (cell) => typeof cell !== "string"),
    read: (cell) =>
      typeof cell === "number" || typeof cell === "bigint" ? plainDigits(cell) : STORAGE.text.read(cell),
    text: `cast(${column} as text)`,
    ...(FRACTIONAL.test(stored.base) && { order: column }),
    operand: (value, bind) => bind(Number(value)),
  };
}

/** Drizzle keeps a bigint as its digits in a blob. */
function digitsPairing(placement: Placement): Pairing {
  const plain = plainPairing(placement);
  return {
    ...plain,
    write: (value) => (plain.write(value) === undefined ? undefined : Buffer.from(String(value))),
    read: (cell) => plain.read(bytesAsText(cell)),
    value: `cast(${placement.column} as integer)`,
  };
}

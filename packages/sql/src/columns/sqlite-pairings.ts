// Which fields each of SQLite's declared types can hold, and how. A column without a type can hold any.
import { type Kysely, sql } from "kysely";
import type { AnyTables } from "../database/connection.js";
import { quoteIdentifier } from "../database/sql-text.js";
import { type DateSpelling, findDateSpellings } from "./date-spelling.js";
import { comparison, isEquality, type Pairing, type ColumnPlacement, plainPairing, stringFormatOf } from "./pairing.js";
import { isBooleanWord, wordBooleanPairing } from "./sqlite-booleans.js";
import { datePairing } from "./sqlite-dates.js";
import { decimalNumberPairing, decimalTextPairing, fits64Bits } from "./sqlite-decimals.js";
import type { ColumnType } from "./storage.js";

/** The types whose cells SQLite keeps as text. With "int" anywhere, as in `integer_or_text`, digits become a number. */
const TEXT = /^(?!.*int).*(char|clob|text)/;
const DECIMAL = /\b(num|dec)/;
const UNTYPED = /^(any)?$/;

const ACCEPTED: Record<ColumnType, RegExp> = {
  text: /char|clob|text|string|uuid|guid|date|time|enum|num|dec/,
  json: /char|clob|text|json|blob/,
  decimal: /char|clob|text|real|floa|doub|num|dec|money|int/,
  integer: /int|num|dec|bool|bit/,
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
  placements: readonly ColumnPlacement[],
  ours: boolean,
): Promise<(Pairing | undefined)[]> {
  const dated = placements.filter(holdsDates);
  const spellings = await findDateSpellings(db, table, dated, ours);
  const firstCell = async ({ column, stored }: ColumnPlacement, test: (cell: string) => string): Promise<unknown> => {
    // The default writes cells too.
    const cells = `select ${column} as cell from ${table} union all select ${stored.fallback ?? "null"}`;
    const query = sql.raw<{ cell: unknown }>(`select cell from (${cells}) where ${test("cell")} limit 1`);
    return (await query.execute(db)).rows[0]?.cell;
  };

  async function pair(placement: ColumnPlacement): Promise<Pairing | undefined> {
    const { type, stored } = placement;
    const accepted = sqliteAccepts(type, stored.base);
    // A column of numbers that holds something else, such as an imported file's empty cells, is as good as untyped.
    const mayBeUntyped = type === "text" && (!accepted || DECIMAL.test(stored.base));
    if (mayBeUntyped && (await firstCell(placement, isNoNumber)) !== undefined)
      return textPairing({ ...placement, stored: { ...stored, base: "" } });
    if (!accepted) return undefined;
    const word = type === "boolean" && !ours && (await firstCell(placement, isBooleanWord));
    if (typeof word === "string") return wordBooleanPairing(placement, word);
    return sqlitePairing(placement, spellings[dated.indexOf(placement)]);
  }

  const pairings: (Pairing | undefined)[] = [];
  for (const placement of placements) pairings.push(await pair(placement));
  return pairings;
}

function holdsDates({ type, plan, stored }: ColumnPlacement): boolean {
  return type === "date" || (stringFormatOf(plan) === "datetime" && /date|time/.test(stored.base));
}

function sqlitePairing(placement: ColumnPlacement, dates: DateSpelling | undefined): Pairing {
  const { type, stored } = placement;
  const { base } = stored;
  if (dates) return datePairing(placement, dates);
  if (type === "json") return jsonPairing(placement);
  if (type === "decimal") return TEXT.test(base) ? decimalTextPairing(placement) : decimalNumberPairing(placement);
  if (type === "text") return DECIMAL.test(base) ? decimalNumberPairing(placement) : textPairing(placement);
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

const isNoNumber = (cell: string): string => `typeof(${cell}) = 'text' or ${cell} in (9e999, -9e999)`;
const toBigint = (cell: unknown): unknown => (typeof cell === "number" ? BigInt(cell) : cell);
const bytesAsText = (cell: unknown): string =>
  cell instanceof Uint8Array ? Buffer.from(cell).toString() : String(cell);

function textPairing(placement: ColumnPlacement): Pairing {
  const { column, stored, plan, ownCollation } = placement;
  const keepsText = TEXT.test(stored.base);
  // Any other column turns what looks like a number into one.
  const cell = keepsText ? column : `cast(${column} as text)`;
  const binary = `(${cell} collate binary)`;
  const own = stored.collation ? `(${column} collate ${quoteIdentifier(stored.collation)})` : column;
  const pairing: Pairing = {
    ...plainPairing(placement),
    exact: keepsText,
    cell,
    text: cell,
    value: ownCollation ? own : binary,
    // Days, times and UUIDs never look like numbers.
    ...(/date|time|uuid|guid/.test(stored.base) && placement.indexed && !stored.collation && { order: column }),
    condition(operator, values, bind) {
      const typed = !UNTYPED.test(stored.base);
      if (ownCollation || !isEquality(operator) || !typed || (keepsText && !stored.collation)) return undefined;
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

/** SQL for the text of a cell that may be in SQLite's binary JSON. */
export function jsonOfCell(cell: string): string {
  const isBinary = `typeof(${cell}) = 'blob' and not json_valid(cast(${cell} as text))`;
  return `iif(${isBinary} and json_error_position(${cell}) = 0, json(${cell}), ${cell})`;
}

function jsonPairing(placement: ColumnPlacement): Pairing {
  const { column, stored } = placement;
  return {
    ...plainPairing(placement),
    exact: TEXT.test(stored.base),
    ...(/jsonb|blob/.test(stored.base) && { cell: jsonOfCell(column) }),
    read: bytesAsText,
    ...(stored.base.includes("blob") && { write: (json) => Buffer.from(json as string) }),
    isNull: `(${column} is null or cast(${column} as text) = 'null')`,
  };
}

/** Drizzle keeps a bigint as its digits in a blob. */
function digitsPairing(placement: ColumnPlacement): Pairing {
  const plain = plainPairing(placement);
  return {
    ...plain,
    write: (value) => (plain.write(value) === undefined ? undefined : Buffer.from(String(value))),
    read: (cell) => plain.read(bytesAsText(cell)),
    value: `cast(${placement.column} as integer)`,
  };
}

// Statements on many rows at once. The keys and values given are joined to the table as a table of their own.
import type { Kysely } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import { arrayLiteral } from "../columns/postgres-arrays.js";
import type { AnyTables } from "../database/connection.js";
import { SqlError } from "../database/errors.js";
import { quoteIdentifier, quoteTable } from "../database/sql-text.js";
import { decodeRecords, type RowFields, runSql, selectList, type TableDefinition } from "./definition.js";

// Well under the limits of both databases; longer statements gain nothing.
const PARAMETERS_PER_STATEMENT = 4000;
const ROWS_PER_STATEMENT = 500;
/** As many as can be converted between two turns of the event loop. */
const CELLS_PER_PART = 20_000;

export const GIVEN = '"aerogram given"';
/** The column that numbers the given rows of one statement, from 1. */
export const POSITION = "aerogram position";

/** The given rows of one statement. */
export interface GivenRows {
  /** How many came before them. */
  readonly offset: number;
  /** The SQL that defines `GIVEN`. */
  readonly clause: string;
  readonly parameters: readonly unknown[];
}

export function rowsPerStatement(width: number): number {
  return Math.max(1, Math.min(ROWS_PER_STATEMENT, Math.floor(PARAMETERS_PER_STATEMENT / width)));
}

/** Splits rows into parts, each of which fills its statements. */
export function* rowParts(rows: readonly RowFields[], width: number): Iterable<readonly RowFields[]> {
  const perStatement = rowsPerStatement(width);
  const size = perStatement * Math.ceil(CELLS_PER_PART / width / perStatement);
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}

/** The given rows for keys alone. PostgreSQL takes all in one statement, which locks them in one order. */
function* givenKeys(definition: TableDefinition, keys: readonly RowFields[]): Iterable<GivenRows> {
  let start = 0;
  for (const part of definition.dialect === "postgres" ? [keys] : rowParts(keys, definition.keys.length)) {
    for (const given of givenRows(definition, keyCells(definition, part)))
      yield { ...given, offset: start + given.offset };
    start += part.length;
  }
}

export function givenCell(index: number): string {
  return `${GIVEN}."aerogram ${index}"`;
}

/** Splits cells, which come column by column, among statements. PostgreSQL gets all at once, as arrays of text. */
export function* givenRows({ dialect }: TableDefinition, cells: readonly (readonly unknown[])[]): Iterable<GivenRows> {
  const [width, count] = [cells.length, cells[0]?.length ?? 0];
  const names = [...cells.map((_, index) => `aerogram ${index}`), POSITION].map(quoteIdentifier);
  const define = (rows: string): string => `with ${GIVEN} (${names.join()}) as (${rows})`;
  if (dialect === "postgres") {
    const arrays = cells.map((_, index) => `cast($${index + 1} as text[])`);
    const clause = define(`select * from unnest(${arrays.join()}) with ordinality`);
    if (count) yield { offset: 0, clause, parameters: cells.map(arrayLiteral) };
    return;
  }
  const values = (length: number): string =>
    define(`values ${Array.from({ length }, (_, index) => `(${"?,".repeat(width)}${index + 1})`).join()}`);
  const size = Math.min(count, rowsPerStatement(width));
  const full = values(size);
  for (let offset = 0; offset < count; offset += size) {
    const length = Math.min(size, count - offset);
    const parameters = Array<unknown>(width * length).fill(null);
    cells.forEach((column, at) => {
      for (let index = 0; index < length; index++) parameters[index * width + at] = column[offset + index];
    });
    yield { offset, clause: length === size ? full : values(length), parameters };
  }
}

/** The cells of each row's key, column by column. They come first among the given cells. */
export function keyCells({ keys }: TableDefinition, rows: readonly RowFields[]): unknown[][] {
  return keys.map(({ member, writeKey }) => rows.map((row) => writeKey(row[member])));
}

export function matchesGivenKey({ keys }: TableDefinition): string {
  return keys.map(({ pairing }, index) => `(${pairing.matches(givenCell(index))})`).join(" and ");
}

/** Whether a key, as it is shown, may stand for several rows. Locking such rows is an error. */
export function hasRoundedKey({ keys }: TableDefinition): boolean {
  return keys.some(({ pairing }) => pairing.rounded);
}

/** Returns the row of each key, in the same order. With `lock`, no one else can change them until the commit. */
export async function selectByKeys(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  keys: readonly RowFields[],
  { lock = false, columns = definition.columns }: { lock?: boolean; columns?: readonly PairedColumn[] } = {},
): Promise<(RowFields | undefined)[]> {
  const { dialect, from, stored } = definition;
  // Locks that are taken in one order cannot deadlock. SQLite needs none: it lets one transaction write at a time.
  const order = definition.keys.map(({ name }) => quoteTable(stored.name, name)).join();
  const locking =
    lock && dialect === "postgres" ? `order by ${order} for update of ${quoteIdentifier(stored.name)}` : "";
  const select = `select "${POSITION}"${columns.length ? "," : ""} ${selectList(columns)} from ${GIVEN} cross join ${from}
    where ${matchesGivenKey(definition)} ${locking}`;
  const mayBeAmbiguous = lock && hasRoundedKey(definition);
  const rows = Array<RowFields | undefined>(keys.length).fill(undefined);
  for (const { offset, clause, parameters } of givenKeys(definition, keys)) {
    const { rows: records } = await runSql(db, `${clause} ${select}`, parameters);
    if (mayBeAmbiguous && new Set(records.map((record) => record[POSITION])).size < records.length)
      throw ambiguousKeyError(from);
    const found = await decodeRecords(definition, records);
    records.forEach((record, at) => (rows[offset + Number(record[POSITION]) - 1] = found[at]));
  }
  return rows;
}

function ambiguousKeyError(table: string): SqlError {
  const cause = "Dates that differ only in their microseconds or their spelling look the same to z.date()";
  return new SqlError("Mismatch", `Several rows of ${table} have one key. ${cause}: declare that field as text`);
}

/** Returns how many rows there were to delete. */
export async function deleteByKeys(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  keys: readonly RowFields[],
): Promise<number> {
  const { dialect, from, stored } = definition;
  const matches = matchesGivenKey(definition);
  // SQLite cannot join in a delete.
  const key = definition.keys.map(({ name }) => quoteTable(stored.name, name)).join();
  const remove =
    dialect === "postgres"
      ? `delete from ${from} using ${GIVEN} where ${matches}`
      : `delete from ${from} where (${key}) in (select ${key} from ${GIVEN} cross join ${from} where ${matches})`;
  let count = 0;
  for (const { clause, parameters } of givenKeys(definition, keys)) {
    count += Number((await runSql(trx, `${clause} ${remove}`, parameters)).numAffectedRows);
  }
  return count;
}

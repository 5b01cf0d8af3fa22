// Reads and deletes many rows at once, by their keys.
import type { Kysely } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import type { AnyTables } from "../database/connection.js";
import { SqlError } from "../database/errors.js";
import { quoteIdentifier, quoteTable } from "../database/sql-text.js";
import type { ReadOptions } from "../database/time-limit.js";
import { decodeRecords, type RowFields, runSql, selectList, type TableDefinition } from "./definition.js";
import { GIVEN, givenKeys, matchesGivenKey, POSITION } from "./given-rows.js";

/** Whether a key, as it is shown, may stand for several rows. Locking such rows is an error. */
export function hasRoundedKey({ keys }: TableDefinition): boolean {
  return keys.some(({ pairing }) => pairing.rounded);
}

interface SelectOptions extends ReadOptions {
  readonly lock?: boolean;
  readonly columns?: readonly PairedColumn[];
}

/** Returns the row of each key, in the same order. With `lock`, no one else can change them until the commit. */
export async function selectByKeys(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  keys: readonly RowFields[],
  { lock = false, columns = definition.columns, onRead }: SelectOptions = {},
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
    const { rows: records } = await runSql(db, `${clause} ${select}`, parameters, onRead);
    if (mayBeAmbiguous && new Set(records.map((record) => record[POSITION])).size < records.length)
      throw ambiguousKeyError(from);
    const found = await decodeRecords(definition, records, onRead);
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

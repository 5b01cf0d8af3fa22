// Finds the new rows that unique indexes would refuse. An insert names only the first, and then stops.
import { isDeepStrictEqual } from "node:util";
import type { Kysely } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import type { AnyTables } from "../database/connection.js";
import { selectByKeys } from "./by-key.js";
import type { RowFields, TableDefinition } from "./definition.js";

/** Returns for each row the fields of an index that is sure to refuse it, were the rows inserted one by one. */
export async function findDuplicates(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  rows: readonly RowFields[],
): Promise<(readonly string[] | undefined)[]> {
  const indexes = [];
  for (const columns of comparableIndexes(definition)) {
    const members = columns.map(({ member }) => member);
    const complete = rows.filter((row) => members.every((member) => row[member] != null));
    const found = await selectByKeys(db, { ...definition, keys: columns }, complete, { columns });
    // A column may find more values equal than its index does.
    const stored = complete.filter((row, at) =>
      members.every((each) => isDeepStrictEqual(found[at]?.[each], row[each])),
    );
    const identities = new Map(complete.map((row) => [row, identityOf(columns, row)]));
    indexes.push({ members, identities, taken: new Set(stored.map((row) => identities.get(row))) });
  }

  const duplicates: (readonly string[] | undefined)[] = [];
  for (const row of rows) {
    const refusing = indexes.find(({ identities, taken }) => identities.has(row) && taken.has(identities.get(row)));
    if (!refusing) for (const { identities, taken } of indexes) taken.add(identities.get(row));
    duplicates.push(refusing?.members);
  }
  return duplicates;
}

/** The columns of each unique index whose values can be told from the rows as they are given. */
function comparableIndexes({ stored, columns }: TableDefinition): PairedColumn[][] {
  // A trigger may change a value before the index sees it.
  if (stored.triggers) return [];
  const comparable = columns.filter(
    ({ computed, pairing, type }) => !computed && !pairing.rounded && type !== "json" && type !== "bytes",
  );
  return stored.rules
    .filter(({ kind }) => kind === "primary" || kind === "unique")
    .map((rule) => rule.columns.map((name) => comparable.find((column) => column.name === name)))
    .filter((index): index is PairedColumn[] => index.every(Boolean));
}

function identityOf(columns: readonly PairedColumn[], row: RowFields): string {
  return columns.map(({ member, write }) => String(write(row[member]))).join("\0");
}

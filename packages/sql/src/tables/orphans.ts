// Finds the foreign key that a write broke, which SQLite's error leaves out.
import type { Kysely } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import type { StoredRule } from "../database/catalog.js";
import type { AnyTables } from "../database/connection.js";
import { quoteIdentifier } from "../database/sql-text.js";
import { GIVEN, givenCell, givenRows, POSITION } from "./by-key.js";
import { type Dictionary, runSql, type TableDefinition } from "./definition.js";

/** The rows, changes or keys that one call passed. */
export interface RowsWritten {
  readonly kind: "insert" | "update" | "delete";
  readonly rows: readonly Dictionary[];
}

/** Returns a row that refers to none, and the columns in which it does. */
export async function findOrphan(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  writes: readonly RowsWritten[],
): Promise<{ columns: readonly string[]; row?: Dictionary } | undefined> {
  const rows = writes.flatMap((write) => (write.kind === "delete" ? [] : write.rows));
  const foreignKeys = definition.stored.rules.filter(({ kind }) => kind === "foreignKey");
  for (const rule of foreignKeys) {
    const row = await firstWithoutParent(db, definition, rule, rows);
    if (row) return { columns: rule.columns, row };
  }
  // An update of a part of a key cannot be looked up from its changes alone.
  const isChanged = (name: string): boolean =>
    definition.columns.some((column) => column.name === name && rows.some((row) => row[column.member] != null));
  return foreignKeys.filter(({ columns }) => columns.length > 1).find(({ columns }) => columns.some(isChanged));
}

async function firstWithoutParent(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  { columns, parent, parentColumns = [], recursive }: StoredRule,
  rows: readonly Dictionary[],
): Promise<Dictionary | undefined> {
  const named = (names: readonly string[]): PairedColumn[] =>
    names.flatMap((name) => definition.columns.find((each) => each.name.toLowerCase() === name.toLowerCase()) ?? []);
  const identity = (row: Dictionary, parts: readonly PairedColumn[]): string =>
    parts.map(({ member }) => String(row[member])).join("\0");
  const [own, referred] = [named(columns), named(parentColumns)];
  if (own.length < columns.length) return undefined;
  // The rows that were written are gone again, and may have been each other's parents.
  const beside = new Set(recursive ? rows.map((row) => identity(row, referred)) : []);
  const children = rows.filter(
    (row) => own.every(({ member }) => row[member] != null) && !beside.has(identity(row, own)),
  );

  const matches = parentColumns.map((name, at) => `parent.${quoteIdentifier(name)} = ${givenCell(at)}`);
  const select = `select min("${POSITION}") as position from ${GIVEN}
    where not exists (select 1 from ${parent} as parent where ${matches.join(" and ")})`;
  const cells = own.map(({ member, writeKey }) => children.map((row) => writeKey(row[member])));
  for (const { offset, clause, parameters } of givenRows(definition, cells)) {
    const [found] = (await runSql(db, `${clause} ${select}`, parameters)).rows;
    if (found?.position) return children[offset + Number(found.position) - 1];
  }
  return undefined;
}

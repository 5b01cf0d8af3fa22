// Finds the row that broke a foreign key. SQLite's error names no key, and an error at the commit names no row.
import type { Kysely } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import { asStored } from "../columns/pairing.js";
import type { StoredRule } from "../database/catalog.js";
import type { AnyTables } from "../database/connection.js";
import { quoteTable } from "../database/sql-text.js";
import type { Violation } from "../database/violations.js";
import { type RowFields, runSql, type TableDefinition } from "./definition.js";
import { GIVEN, givenCell, givenRows, keyCells, matchesGivenKey, POSITION } from "./given-rows.js";
import { CATALOGS } from "./locate.js";
import type { RowsWritten } from "./write-log.js";

/** A violation, in the database's names. */
export interface Fault {
  readonly kind: Violation["kind"];
  readonly columns: readonly string[];
  readonly row?: RowFields;
}

const OTHER = "aerogram other";

/** `named` are the columns of the key that the error names, if it names one. */
export async function findBrokenReference(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  writes: readonly RowsWritten[],
  named: readonly string[],
): Promise<Fault | undefined> {
  const stored = writes.flatMap(({ kind, rows }) => (kind === "delete" ? [] : rows));
  const foreignKeys = definition.stored.rules.filter(
    ({ kind, columns }) => kind === "foreignKey" && named.every((name) => columns.includes(name)),
  );
  for (const rule of foreignKeys) {
    const row = await firstWithoutParent(db, definition, rule, stored);
    if (row) return { kind: "foreignKey", columns: rule.columns, row };
  }
  const deleted = writes.flatMap(({ kind, rows }) => (kind === "delete" ? rows : []));
  const row = deleted.length ? await firstWithChild(db, definition, deleted) : undefined;
  if (row) return { kind: "referenced", columns: [], row };

  // An update of a part of a key cannot be looked up from its changes alone.
  const isChanged = ({ member }: PairedColumn): boolean => stored.some((each) => each[member] != null);
  const partly = foreignKeys.find(
    ({ columns }) => columns.length > 1 && columnsNamed(definition, columns).some(isChanged),
  );
  return partly && { kind: "foreignKey", columns: partly.columns };
}

async function firstWithoutParent(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  { columns, parent, parentColumns = [], recursive }: StoredRule,
  rows: readonly RowFields[],
): Promise<RowFields | undefined> {
  const [own, referred] = [columnsNamed(definition, columns), columnsNamed(definition, parentColumns)];
  if (own.length < columns.length) return undefined;
  const identity = (row: RowFields, parts: readonly PairedColumn[]): string =>
    parts.map(({ member }) => String(row[member])).join("\0");
  // The rows that were written are gone again, and may have been each other's parents.
  const beside = new Set(recursive ? rows.map((row) => identity(row, referred)) : []);
  const children = rows.filter(
    (row) => own.every(({ member }) => row[member] != null) && !beside.has(identity(row, own)),
  );

  const matches = own.map(
    ({ stored }, at) => `${quoteTable(OTHER, parentColumns[at] ?? "")} = ${asStored(stored, givenCell(at))}`,
  );
  const cells = own.map(({ member, writeKey }) => children.map((row) => writeKey(row[member])));
  const orphans = `where not exists (select 1 from ${parent} as "${OTHER}" where ${matches.join(" and ")})`;
  return children[await firstPosition(db, definition, cells, orphans)];
}

async function firstWithChild(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  keys: readonly RowFields[],
): Promise<RowFields | undefined> {
  const { dialect, schema, stored, from } = definition;
  for (const { child, columns, parentColumns, recursive } of await CATALOGS[dialect].referrers(
    db,
    schema,
    stored.name,
  )) {
    // A child in the table itself may have been deleted with its parent.
    if (recursive && keys.length > 1) continue;
    const matches = columns.map(
      (name, at) => `${quoteTable(OTHER, name)} = ${quoteTable(stored.name, parentColumns[at] ?? "")}`,
    );
    const parents = `cross join ${from} where ${matchesGivenKey(definition)}
      and exists (select 1 from ${child} as "${OTHER}" where ${matches.join(" and ")})`;
    const found = keys[await firstPosition(db, definition, keyCells(definition, keys), parents)];
    if (found) return found;
  }
  return undefined;
}

/** The index of the first given row that the SQL in `filter` lets through, or -1. */
async function firstPosition(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  cells: readonly (readonly unknown[])[],
  filter: string,
): Promise<number> {
  for (const { offset, clause, parameters } of givenRows(definition, cells)) {
    const { rows } = await runSql(
      db,
      `${clause} select min("${POSITION}") as first from ${GIVEN} ${filter}`,
      parameters,
    );
    if (rows[0]?.first) return offset + Number(rows[0].first) - 1;
  }
  return -1;
}

function columnsNamed({ columns }: TableDefinition, names: readonly string[]): PairedColumn[] {
  return names.flatMap((name) => columns.find((each) => each.name.toLowerCase() === name.toLowerCase()) ?? []);
}

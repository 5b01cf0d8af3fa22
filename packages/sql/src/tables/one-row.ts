// Reads and writes of a single row, each in one statement that needs no transaction.
import type { Kysely } from "kysely";
import type { AnyTables } from "../database/connection.js";
import { type Bind, quoteIdentifier, withPlaceholders } from "../database/sql-text.js";
import { cellOf, checkCells, needsCheck } from "./cells.js";
import { decodeRecord, type RowFields, PLACEHOLDERS, runSql, type TableDefinition } from "./definition.js";
import { actionOf, updatedCell } from "./update.js";

export async function selectRow(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  key: RowFields,
): Promise<RowFields | undefined> {
  const { rows } = await runByKey(
    db,
    definition,
    key,
    (where) => `select ${definition.cells} from ${definition.from} ${where}`,
  );
  return rows[0] && decodeRecord(definition, rows[0]);
}

/** `row` has the key, and the fields to write. Returns the whole row as it was stored. */
export async function updateRow(
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  row: RowFields,
): Promise<RowFields | undefined> {
  const { columns, from, stored } = definition;
  const changed = columns.filter((column) => actionOf(definition, column, row) !== "keep");
  if (!changed.length) return selectRow(db, definition, row);
  const written = changed.filter((column) => actionOf(definition, column, row) === "write");
  const cells = new Map(written.map((column) => [column, cellOf(column, row)]));
  for (const column of written.filter(needsCheck)) await checkCells(db, column, [cells.get(column)]);

  const { rows } = await runByKey(db, definition, row, (where, bind) => {
    const assignments = changed.map((column) => {
      const cell = cells.has(column)
        ? updatedCell(definition, column, bind(cells.get(column)))
        : column.stored.fallback;
      return `${quoteIdentifier(column.name)} = ${cell}`;
    });
    return `update ${from} set ${assignments.join()} ${where} returning ${definition.cells}`;
  });
  // A trigger may change a row after the statement has returned it.
  return stored.triggers ? selectRow(db, definition, row) : rows[0] && decodeRecord(definition, rows[0]);
}

export async function deleteRow(db: Kysely<AnyTables>, definition: TableDefinition, key: RowFields): Promise<boolean> {
  const result = await runByKey(db, definition, key, (where) => `delete from ${definition.from} ${where}`);
  return Boolean(result.numAffectedRows);
}

function runByKey(
  db: Kysely<AnyTables>,
  { dialect, keys }: TableDefinition,
  key: RowFields,
  write: (where: string, bind: Bind) => string,
): ReturnType<typeof runSql> {
  const { text, parameters } = withPlaceholders(PLACEHOLDERS[dialect], (bind) => {
    const matches = keys.map(({ member, pairing, writeKey }) => `(${pairing.matches(bind(writeKey(key[member])))})`);
    return write(`where ${matches.join(" and ")}`, bind);
  });
  return runSql(db, text, parameters);
}

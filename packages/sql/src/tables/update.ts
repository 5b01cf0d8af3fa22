import type { Kysely } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import { asStored } from "../columns/pairing.js";
import type { AnyTables } from "../database/connection.js";
import { quoteIdentifier, quoteTable } from "../database/sql-text.js";
import { selectByKeys } from "./by-key.js";
import { cellOf, checkCells, needsCheck, takesDefault } from "./cells.js";
import { type RowFields, runSql, type TableDefinition } from "./definition.js";
import { GIVEN, givenCell, givenRows, keyCells, matchesGivenKey, rowParts } from "./given-rows.js";

/** What an update does to a column. One that cannot be NULL is cleared by resetting it to its default. */
type Action = "keep" | "write" | "reset";

/** Updates that do the same to each column, and so share their statements. */
interface UpdateGroup {
  readonly actions: readonly Action[];
  /** Where each stands among all the updates. */
  readonly positions: number[];
}

/** Updates rows within a transaction. Returns the fields of each that may have changed, as they were stored. */
export async function updateRows(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  rows: readonly RowFields[],
): Promise<(RowFields | undefined)[]> {
  const results = Array<RowFields | undefined>(rows.length).fill(undefined);
  let start = 0;
  for (const part of rowParts(rows, definition.columns.length)) {
    for (const { actions, positions } of groupUpdates(definition, part)) {
      const group = positions.map((position) => part[position] as RowFields);
      const stored = await updateTogether(trx, definition, actions, group);
      positions.forEach((position, index) => (results[start + position] = stored[index]));
    }
    start += part.length;
  }
  return results;
}

export function actionOf({ keys }: TableDefinition, column: PairedColumn, row: RowFields): Action {
  if (column.computed || keys.includes(column) || !Object.hasOwn(row, column.member)) return "keep";
  return column.nullable && column.stored.required && takesDefault(column, row[column.member]) ? "reset" : "write";
}

/** SQL for a column's new cell. One that already shows the value stays, with its microseconds and its offset. */
export function updatedCell({ stored }: TableDefinition, column: PairedColumn, given: string): string {
  const { rounded, matches } = column.pairing;
  const written = asStored(column.stored, given);
  return rounded
    ? `case when ${matches(given)} then ${quoteTable(stored.name, column.name)} else ${written} end`
    : written;
}

/** A key that comes again starts new groups, so that the updates of one row keep their order. */
function groupUpdates(definition: TableDefinition, rows: readonly RowFields[]): UpdateGroup[] {
  const { columns } = definition;
  const [first = [], ...others] = keyCells(definition, rows);
  const groups: UpdateGroup[] = [];
  const open = new Map<string, UpdateGroup>();
  const seen = new Set<unknown>();
  let last: UpdateGroup | undefined;

  rows.forEach((row, position) => {
    const isScalar = !others.length && typeof first[position] !== "object";
    const key = isScalar ? first[position] : [first, ...others].map((cells) => String(cells[position])).join("\0");
    if (seen.has(key)) {
      seen.clear();
      open.clear();
      last = undefined;
    }
    seen.add(key);
    if (!last?.actions.every((action, at) => action === actionOf(definition, columns[at] as PairedColumn, row))) {
      const actions = columns.map((column) => actionOf(definition, column, row));
      last = open.get(actions.join());
      if (!last) groups.push((last = { actions, positions: [] }));
      open.set(actions.join(), last);
    }
    last.positions.push(position);
  });
  return groups;
}

async function updateTogether(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  actions: readonly Action[],
  rows: readonly RowFields[],
): Promise<(RowFields | undefined)[]> {
  const { columns, keys, from, stored } = definition;
  const written = columns.filter((_, at) => actions[at] === "write");
  const reset = columns.filter((_, at) => actions[at] === "reset");
  const cells = written.map((column) => rows.map((row) => cellOf(column, row)));
  for (const [at, column] of written.entries()) if (needsCheck(column)) await checkCells(trx, column, cells[at] ?? []);

  const assign = ({ name }: PairedColumn, value: string | null): string => `${quoteIdentifier(name)} = ${value}`;
  const update = (cellAt: (index: number) => string, source: string): string => {
    const assignments = [
      ...written.map((column, at) => assign(column, updatedCell(definition, column, cellAt(keys.length + at)))),
      ...reset.map((column) => assign(column, column.stored.fallback)),
    ];
    return `update ${from} set ${assignments.join()} ${source} where ${matchesGivenKey(definition, cellAt)}`;
  };
  const changesAny = written.length + reset.length > 0;
  const count = changesAny ? await runUpdate(trx, definition, update, [...keyCells(definition, rows), ...cells]) : 0;

  // Only what the database may have changed is read back, unless some rows were not found.
  const unknown = columns.filter(
    (column, at) =>
      stored.triggers ||
      count !== rows.length ||
      column.computed ||
      (actions[at] === "write" ? !column.pairing.exact : actions[at] === "reset"),
  );
  const found = unknown.length ? await selectByKeys(trx, definition, rows, { columns: unknown }) : undefined;
  return rows.map((given, index) => {
    const read = found?.[index];
    if (found && !read) return undefined;
    const changes: RowFields = {};
    written.forEach((column, at) => {
      if (!unknown.includes(column)) changes[column.member] = given[column.member] ?? column.read(cells[at]?.[index]);
    });
    for (const { member } of unknown) changes[member] = read?.[member];
    return changes;
  });
}

/** Returns how many rows it found. `update` writes the statement, given the SQL for each cell and for their source. */
async function runUpdate(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  update: (cellAt: (index: number) => string, source: string) => string,
  cells: readonly (readonly unknown[])[],
): Promise<number> {
  // Without a join, SQLite changes a row in place, and has nothing to sync if it stays the same.
  if (definition.dialect === "sqlite" && cells[0]?.length === 1) {
    const text = update((index) => `?${index + 1}`, "");
    const parameters = cells.map(([cell]) => cell);
    return Number((await runSql(trx, text, parameters)).numAffectedRows);
  }
  const text = update(givenCell, `from ${GIVEN}`);
  let count = 0;
  for (const { clause, parameters } of givenRows(definition, cells)) {
    count += Number((await runSql(trx, `${clause} ${text}`, parameters)).numAffectedRows);
  }
  return count;
}

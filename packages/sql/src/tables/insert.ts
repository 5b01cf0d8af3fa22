// Bulk inserts. The SQL is put together by hand, since building a tree node for each cell costs more than storing it.
import { type Kysely, sql } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import type { AnyTables } from "../database/connection.js";
import { SqlError } from "../database/errors.js";
import { quoteIdentifier } from "../database/sql-text.js";
import { selectByKeys } from "./by-key.js";
import { cellOf, checkCells, needsCheck, takesDefault } from "./cells.js";
import { type RowFields, emptyRow, PLACEHOLDERS, runSql, selectList, type TableDefinition } from "./definition.js";
import { rowsPerStatement } from "./given-rows.js";

/** The cells of one column in one statement. One that is `undefined` is left to the column's default. */
interface ColumnCells {
  readonly column: PairedColumn;
  readonly cells: readonly unknown[];
  /** How many are left to the default. */
  readonly omitted: number;
}

/** Inserts rows within a transaction, and returns them as they were stored. */
export async function insertRows(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  rows: readonly RowFields[],
): Promise<RowFields[]> {
  const size = rowsPerStatement(definition.columns.length);
  const numbered = definition.keys.find(({ stored }) => stored.numbered);
  const isLeftOut = numbered && omissionRule(definition, numbered);
  const needsNumber = (row: RowFields | undefined): boolean => Boolean(numbered && isLeftOut?.(row?.[numbered.member]));
  const stored: RowFields[] = [];

  for (let start = 0; start < rows.length; start = stored.length) {
    // One statement takes rows that all have a number, or all need one.
    const generate = needsNumber(rows[start]);
    let end = start + 1;
    while (end < rows.length && end - start < size && needsNumber(rows[end]) === generate) end++;
    stored.push(...(await insertTogether(trx, definition, rows.slice(start, end))));
    if (numbered && !generate && definition.dialect === "postgres") await advanceSequence(trx, definition, numbered);
  }
  if (!definition.stored.triggers) return stored;
  // A trigger may change a row after the statement has returned it.
  return (await selectByKeys(trx, definition, stored)).map((row, index) => row ?? (stored[index] as RowFields));
}

async function insertTogether(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  rows: readonly RowFields[],
): Promise<RowFields[]> {
  const { dialect, columns, keys, stored } = definition;
  const all = columns.map((column) => columnCells(definition, column, rows));
  const written = all.filter(({ omitted }) => omitted < rows.length);
  for (const { column, cells } of written) {
    if (needsCheck(column))
      await checkCells(
        trx,
        column,
        cells.filter((cell) => cell !== undefined),
      );
  }
  const unknown = all
    .filter(({ column, omitted }) => omitted || !column.pairing.exact || (stored.triggers && keys.includes(column)))
    .map(({ column }) => column);
  // SQLite numbers the rows of one statement consecutively, and `returning` would double the cost.
  const onlyNumber = dialect === "sqlite" && !stored.triggers && unknown.length === 1 && unknown[0]?.stored.numbered;
  const returned = onlyNumber ? [] : unknown;

  const text = insertSql(definition, written, returned, rows.length);
  const result = await runSql(trx, text, parametersOf(written, rows.length));
  const { insertId = 0n, numAffectedRows } = result;
  const count = returned.length ? result.rows.length : Number(numAffectedRows);
  if (count !== rows.length && unknown.length) return withSkippedRows(trx, definition, rows);

  return rows.map((given, index) => {
    if (!unknown.length && isComplete(definition, given)) return given;
    const row = emptyRow(definition);
    for (const { column, cells, omitted } of all) {
      let value: unknown;
      if (omitted && onlyNumber) value = column.read(insertId - BigInt(rows.length - 1 - index));
      else if (returned.includes(column)) value = column.read(result.rows[index]?.[column.name]);
      else value = given[column.member] ?? column.read(cells[index]);
      if (value !== undefined) row[column.member] = value;
    }
    return row;
  });
}

function columnCells(definition: TableDefinition, column: PairedColumn, rows: readonly RowFields[]): ColumnCells {
  const { member, computed } = column;
  if (computed) return { column, cells: [], omitted: rows.length };
  const isLeftOut = omissionRule(definition, column);
  let omitted = 0;
  const cells = rows.map((row) => {
    const omit = isLeftOut(row[member]);
    if (omit) omitted++;
    return omit ? undefined : cellOf(column, row);
  });
  return { column, cells, omitted };
}

/** Returns the test for a value that the database is to fill in. */
function omissionRule({ keys, generated, stored }: TableDefinition, column: PairedColumn): (value: unknown) => boolean {
  if (keys.length === 1 && keys[0] === column) return (value) => generated && value == null;
  // A trigger may fill a column that has no default.
  const isRequired = column.stored.required && !column.nullable && !column.field.plan.defaultValue;
  return stored.triggers && isRequired ? (value) => value === undefined : (value) => takesDefault(column, value);
}

function parametersOf(written: readonly ColumnCells[], count: number): unknown[] {
  const width = written.length;
  const parameters = Array<unknown>(width * count).fill(null);
  // Column by column, so that each loop meets values of one type.
  written.forEach(({ cells }, at) => {
    for (let index = 0; index < count; index++) parameters[index * width + at] = cells[index];
  });
  return written.some(({ omitted }) => omitted) ? parameters.filter((cell) => cell !== undefined) : parameters;
}

/** Each table's latest insert statement. A bulk import repeats it, and the text is slow to build and to look up. */
const lastInsertSql = new WeakMap<TableDefinition, { shape: string; text: string }>();

function insertSql(
  definition: TableDefinition,
  written: readonly ColumnCells[],
  returned: readonly PairedColumn[],
  count: number,
): string {
  const { dialect, from, keys } = definition;
  // A statement names at least one column.
  const listed = written.length ? written : keys.map((column) => ({ column, cells: [], omitted: count }));
  const names = listed.map(({ column }) => quoteIdentifier(column.name)).join();
  const isRegular = listed.every(({ omitted }) => !omitted);
  const shape = `${count} ${names}`;
  const last = lastInsertSql.get(definition);
  if (isRegular && last?.shape === shape) return last.text;

  let position = 0;
  const item = ({ column, cells }: ColumnCells, index: number): string => {
    if (cells[index] === undefined) return column.stored.fallback ?? "null";
    return PLACEHOLDERS[dialect](++position);
  };
  const tuples = Array.from({ length: count }, (_, index) => `(${listed.map((each) => item(each, index)).join()})`);
  const overriding = written.some(({ column }) => column.stored.numbered === "always")
    ? " overriding system value"
    : "";
  const returning = returned.length ? ` returning ${selectList(returned)}` : "";
  const text = `insert into ${from} (${names})${overriding} values ${tuples.join()}${returning}`;
  if (isRegular) lastInsertSql.set(definition, { shape, text });
  return text;
}

/** A trigger or a conflict clause has dropped rows or sent them elsewhere, so only their keys can tell them apart. */
async function withSkippedRows(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  rows: readonly RowFields[],
): Promise<RowFields[]> {
  if (rows.some((row) => definition.keys.some(({ member }) => row[member] == null))) {
    throw new SqlError("Mismatch", `The table ${definition.from} skipped some new rows, so their keys are unknown`);
  }
  return (await selectByKeys(trx, definition, rows)).map((row, index) => row ?? (rows[index] as RowFields));
}

/** Whether a row would be read back just as it is, which spares a bulk insert a copy of each. */
function isComplete({ columns, prototype }: TableDefinition, row: RowFields): boolean {
  let index = 0;
  for (const member in row) if (member !== columns[index++]?.member || row[member] == null) return false;
  return index === columns.length && !prototype;
}

/** Unlike SQLite, PostgreSQL would go on to generate keys that are taken. Not every role may move a sequence. */
async function advanceSequence(trx: Kysely<AnyTables>, { from }: TableDefinition, key: PairedColumn): Promise<void> {
  await sql`
    select setval(sequence, highest)
    from pg_get_serial_sequence(${from}, ${key.name}) as sequence,
      (select max(${sql.id(key.name)}) as highest from ${sql.raw(from)}) as keys
    where case when has_sequence_privilege(sequence, 'update') and has_sequence_privilege(sequence, 'usage, select')
      then highest > coalesce(pg_sequence_last_value(sequence::regclass), 0) end`.execute(trx);
}

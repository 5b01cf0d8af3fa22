// Bulk inserts. The SQL is put together by hand, since building a tree node for each cell costs more than storing it.
import { CompiledQuery, type Kysely, sql } from "kysely";
import type { TableColumn } from "../columns/columns.js";
import type { AnyTables } from "../database/connection.js";
import { type TableDefinition, quoteIdentifier } from "./definition.js";

type RowToInsert = Record<string, unknown>;

// Well under the limits of both databases; longer statements gain nothing.
const PARAMETERS_PER_STATEMENT = 4000;
const ROWS_PER_STATEMENT = 500;

/** Inserts rows within a transaction, and returns their keys in the same order. */
export async function insertRows(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  rows: readonly RowToInsert[],
): Promise<unknown[]> {
  const { key, generated, columns } = definition;
  const size = Math.max(1, Math.min(ROWS_PER_STATEMENT, Math.floor(PARAMETERS_PER_STATEMENT / columns.length)));
  const needsKey = (row: RowToInsert | undefined): boolean => generated && row?.[key.member] == null;
  const keys: unknown[] = [];

  for (let start = 0; start < rows.length; start = keys.length) {
    // One statement takes rows that all have a key, or all need one.
    const generate = needsKey(rows[start]);
    let end = start + 1;
    while (end < rows.length && end - start < size && needsKey(rows[end]) === generate) end++;
    const run = rows.slice(start, end);
    keys.push(
      ...(await (generate ? insertWithNewKeys(trx, definition, run) : insertWithOwnKeys(trx, definition, run))),
    );
  }
  return keys;
}

async function insertWithOwnKeys(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  rows: readonly RowToInsert[],
): Promise<unknown[]> {
  const { dialect, name, key, generated } = definition;
  await trx.executeQuery(insertStatement(definition, definition.columns, rows));
  if (generated && dialect === "postgres") {
    // Unlike SQLite, PostgreSQL would go on to generate keys that are taken.
    await sql`
      select setval(sequence, highest)
      from pg_get_serial_sequence(${quoteIdentifier(name)}, ${key.name}) as sequence,
        (select max(${sql.id(key.name)}) as highest from ${sql.id(name)}) as keys
      where highest > coalesce(pg_sequence_last_value(sequence::regclass), 0)`.execute(trx);
  }
  return rows.map((row) => row[key.member]);
}

async function insertWithNewKeys(
  trx: Kysely<AnyTables>,
  definition: TableDefinition,
  rows: readonly RowToInsert[],
): Promise<unknown[]> {
  const { dialect, key } = definition;
  const columns = definition.columns.filter((column) => column !== key);
  if (dialect === "postgres") {
    const result = await trx.executeQuery<Record<string, unknown>>(insertStatement(definition, columns, rows));
    return result.rows.map((record) => key.read(record[key.name]));
  }
  // SQLite numbers the rows of one statement consecutively, and `returning` would double the cost.
  const { insertId = 0n } = await trx.executeQuery(insertStatement(definition, columns, rows));
  return rows.map((_, index) => key.read(insertId - BigInt(rows.length - 1 - index)));
}

/** Each table's latest insert statement. A bulk import repeats it, and the text is slow to build and to look up. */
const lastInsertSql = new WeakMap<TableDefinition, { width: number; count: number; text: string }>();

function insertStatement(
  definition: TableDefinition,
  columns: readonly TableColumn[],
  rows: readonly RowToInsert[],
): CompiledQuery {
  const [width, count] = [columns.length, rows.length];
  const parameters = Array<unknown>(width * count).fill(null);
  // Column by column, so that each loop meets values of one type.
  columns.forEach(({ member, write }, at) => {
    for (let index = 0; index < count; index++)
      parameters[index * width + at] = write((rows[index] as RowToInsert)[member]);
  });
  let last = lastInsertSql.get(definition);
  if (last?.width !== width || last.count !== count) {
    last = { width, count, text: insertSql(definition, columns, count) };
    lastInsertSql.set(definition, last);
  }
  return { ...CompiledQuery.raw(last.text), parameters };
}

function insertSql({ dialect, name, key }: TableDefinition, columns: readonly TableColumn[], count: number): string {
  let position = 0;
  const placeholder = (): string => (dialect === "sqlite" ? "?" : `$${++position}`);
  const tuples = Array.from({ length: count }, () => `(${columns.map(placeholder).join()})`);
  const names = columns.map((column) => quoteIdentifier(column.name)).join();
  const returning = dialect === "postgres" && !columns.includes(key) ? ` returning ${quoteIdentifier(key.name)}` : "";
  return `insert into ${quoteIdentifier(name)} (${names}) values ${tuples.join()}${returning}`;
}

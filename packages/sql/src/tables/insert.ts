// Bulk inserts. The SQL is put together by hand, since building a tree node for each cell costs more than storing it.
import { CompiledQuery, type Kysely, sql } from "kysely";
import type { TableColumn } from "../columns/columns.js";
import type { AnyTables } from "../database/connection.js";
import { type Layout, quote } from "./definition.js";

type Row = Record<string, unknown>;

// Well under the limits of both databases; longer statements gain nothing.
const PARAMETERS_PER_STATEMENT = 4000;
const ROWS_PER_STATEMENT = 500;

/** Inserts rows within a transaction, and gives their keys in the same order. */
export async function insertRows(trx: Kysely<AnyTables>, layout: Layout, rows: readonly Row[]): Promise<unknown[]> {
  const { key, generated, columns } = layout;
  const size = Math.max(1, Math.min(ROWS_PER_STATEMENT, Math.floor(PARAMETERS_PER_STATEMENT / columns.length)));
  const needsKey = (row: Row | undefined): boolean => generated && row?.[key.member] == null;
  const keys: unknown[] = [];

  for (let start = 0; start < rows.length; start = keys.length) {
    // One statement takes rows that all have a key, or all need one.
    const generate = needsKey(rows[start]);
    let end = start + 1;
    while (end < rows.length && end - start < size && needsKey(rows[end]) === generate) end++;
    const run = rows.slice(start, end);
    keys.push(...(await (generate ? insertWithNewKeys(trx, layout, run) : insertWithOwnKeys(trx, layout, run))));
  }
  return keys;
}

async function insertWithOwnKeys(trx: Kysely<AnyTables>, layout: Layout, rows: readonly Row[]): Promise<unknown[]> {
  const { dialect, name, key, generated } = layout;
  await trx.executeQuery(statementFor(layout, layout.columns, rows));
  if (generated && dialect === "postgres") {
    // Unlike SQLite, PostgreSQL would go on to generate keys that are taken.
    await sql`
      select setval(sequence, highest)
      from pg_get_serial_sequence(${quote(name)}, ${key.name}) as sequence,
        (select max(${sql.id(key.name)}) as highest from ${sql.id(name)}) as keys
      where highest > coalesce(pg_sequence_last_value(sequence::regclass), 0)`.execute(trx);
  }
  return rows.map((row) => row[key.member]);
}

async function insertWithNewKeys(trx: Kysely<AnyTables>, layout: Layout, rows: readonly Row[]): Promise<unknown[]> {
  const { dialect, key } = layout;
  const columns = layout.columns.filter((column) => column !== key);
  if (dialect === "postgres") {
    const result = await trx.executeQuery<Row>(statementFor(layout, columns, rows));
    return result.rows.map((record) => key.read(record[key.name]));
  }
  // SQLite numbers the rows of one statement consecutively, and `returning` would double the cost.
  const { insertId = 0n } = await trx.executeQuery(statementFor(layout, columns, rows));
  return rows.map((_, index) => key.read(insertId - BigInt(rows.length - 1 - index)));
}

/** The text that each table used last. A bulk import repeats it, and it is long to build and to look up. */
const lastTexts = new WeakMap<Layout, { width: number; count: number; text: string }>();

function statementFor(layout: Layout, columns: readonly TableColumn[], rows: readonly Row[]): CompiledQuery {
  const [width, count] = [columns.length, rows.length];
  const parameters = Array<unknown>(width * count).fill(null);
  // Column by column, so that each loop meets values of one type.
  columns.forEach(({ member, write }, at) => {
    for (let index = 0; index < count; index++) parameters[index * width + at] = write((rows[index] as Row)[member]);
  });
  let last = lastTexts.get(layout);
  if (last?.width !== width || last.count !== count) {
    last = { width, count, text: textOf(layout, columns, count) };
    lastTexts.set(layout, last);
  }
  return { ...CompiledQuery.raw(last.text), parameters };
}

function textOf({ dialect, name, key }: Layout, columns: readonly TableColumn[], count: number): string {
  let position = 0;
  const placeholder = (): string => (dialect === "sqlite" ? "?" : `$${++position}`);
  const tuples = Array.from({ length: count }, () => `(${columns.map(placeholder).join()})`);
  const names = columns.map((column) => quote(column.name)).join();
  const returning = dialect === "postgres" && !columns.includes(key) ? ` returning ${quote(key.name)}` : "";
  return `insert into ${quote(name)} (${names}) values ${tuples.join()}${returning}`;
}

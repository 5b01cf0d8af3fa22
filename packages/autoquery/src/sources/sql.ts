import { setImmediate } from "node:timers/promises";
import type { Table } from "@aerogram/sql";
import { sql } from "kysely";
import { type Column, NUMBER_KIND } from "../messages/columns.js";
import type { Query, Selection } from "../query/query.js";
import type { Row, Source } from "./source.js";
import { afterCursor, type OrderTerm, type Sql, SqlTerms } from "./sql-terms.js";
import { sqlTransactions } from "./sql-writer.js";

const ROWS_PER_FETCH = 5000;

/** A source over a table, of which `columns` are the fields. */
export function sqlSource(table: Table, columns: readonly Column[]): Source {
  const terms = new SqlTerms(table);
  const key = columns.find((column) => column.key === table.key) as Column;
  const run = async (query: Sql): Promise<Row[]> => (await query.execute(table.db)).rows as Row[];

  function selection({ where, fields, distinct }: Selection, more: readonly Sql[] = [], bound = sql`true`): Sql {
    const cells = fields.map((column) => terms.cell(column));
    const grouping = distinct ? sql`group by ${sql.join(cells)}` : sql``;
    return sql`select ${sql.join([...cells, ...more])} from ${sql.id(table.name)}
      where ${terms.where(where)} and ${bound} ${grouping}`;
  }

  /** An ordering in which no two rows tie. */
  function totalOrder({ orderBy, fields, distinct }: Query): OrderTerm[] {
    if (orderBy === "random") return [{ value: sql`random()`, descending: false, nullable: false }];
    const sorted = (column: Column): boolean => orderBy.some((sort) => sort.column === column);
    // Decimals that compare equal may still be written differently.
    const ties = (distinct ? fields : [key]).filter((column) => !sorted(column) || column.type === "decimal");
    const asStored = (column: Column): Column => (column.type === "decimal" ? { ...column, type: "other" } : column);
    return [...orderBy, ...ties.map((column) => ({ column: asStored(column), descending: false }))].map((sort) =>
      terms.orderTerm(sort),
    );
  }

  const page = (rows: Sql, order: readonly OrderTerm[], skip: number, take: number): Promise<Row[]> =>
    run(sql`${rows} order by ${terms.orderBy(order)} limit ${Math.min(take, Number.MAX_SAFE_INTEGER)} offset ${skip}`);

  async function select(query: Query): Promise<Row[]> {
    const records = await page(selection(query), totalOrder(query), query.skip, query.take);
    return records.map((record) => table.decode(record));
  }

  /** Each fetch starts after the last row of the one before, so a slow reader holds no connection, lock or cursor. */
  async function* stream(query: Query): AsyncIterable<Row> {
    if (query.orderBy === "random") return yield* await select(query);
    const order = totalOrder(query);
    const aliases = order.map((_, index) => `aerogram cursor ${index}`);
    // As text, PostgreSQL's values come back exactly: a Date would lose the microseconds.
    const cursors = order.map(({ value }, index) => {
      const exact = terms.dialect === "postgres" ? sql`cast(${value} as text)` : value;
      return sql`${exact} as ${sql.id(aliases[index] as string)}`;
    });
    let { skip, take } = query;
    let bound: Sql | undefined;
    while (take > 0) {
      const records = await page(selection(query, cursors, bound), order, skip, Math.min(take, ROWS_PER_FETCH));
      for (const record of records) yield table.decode(record);
      if (records.length < ROWS_PER_FETCH) return;
      const cursor = aliases.map((alias) => records.at(-1)?.[alias]);
      bound = afterCursor(order, cursor);
      skip = 0;
      take -= records.length;
      // SQLite answers without waiting, so other requests would get no turn.
      await setImmediate();
    }
  }

  return {
    select,
    stream,
    async count(asked) {
      const rows = selection(asked.distinct ? asked : { ...asked, fields: [key] });
      const [found] = await run(sql`select count(*) as total from (${rows}) as matching`);
      return Number(found?.total);
    },
    async sum(asked) {
      const column = asked.fields[0] as Column;
      const rows = selection(asked, [sql`${terms.value(column)} as "aerogram value"`]);
      const value = sql.id("aerogram value");
      if (NUMBER_KIND[column.type] === "fractional") {
        // PostgreSQL adds doubles naively, and fails where they overflow.
        const addend = terms.dialect === "postgres" ? sql`cast(cast(${value} as text) as numeric)` : value;
        const [found] = await run(sql`select sum(${addend}) as total from (${rows}) as matching`);
        return Number(found?.total ?? 0);
      }
      // In two halves, since SQLite fails where a sum passes 64 bits.
      const half = (part: Sql): Sql => sql`cast(coalesce(sum(cast(${value} as bigint) ${part}), 0) as text)`;
      const [found] = await run(
        sql`select ${half(sql`>> 32`)} as high, ${half(sql`& 4294967295`)} as low from (${rows}) as matching`,
      );
      return (BigInt(found?.high as string) << 32n) + BigInt(found?.low as string);
    },
    transaction: sqlTransactions(table, terms, key),
  };
}

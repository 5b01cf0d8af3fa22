import { setImmediate } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { queryRunner, type Table } from "@aerogram/sql";
import { type RawBuilder, sql } from "kysely";
import type { Column } from "../messages/columns.js";
import type { ResourceColumns } from "../messages/resource-columns.js";
import type { Query, Selection } from "../query/query.js";
import { type FetchLimits, FetchSizer } from "./fetch-sizer.js";
import { withTimeoutExplained } from "./refusals.js";
import type { Row } from "./source.js";
import { ADDEND, sumOfDecimalCells, sumOfIntegers, sumOfReals } from "./sql-sums.js";
import { afterCursor, type OrderTerm, orderByTerms, type Sql, SqlTerms } from "./sql-terms.js";
import { sqlTransactions } from "./sql-writer.js";
import type { ReadingRequest, Store, StoreReader } from "./store.js";

const MiB = 1024 * 1024;
const FETCH_BY_KEY: FetchLimits = { rows: 5000, bytes: 8 * MiB };
// No index finds the place among rows that have no key, so each fetch reads them all.
const FETCH_WITHOUT_KEY: FetchLimits = { rows: 50_000, bytes: 32 * MiB };

type RunQuery = (query: Sql, onRead?: (bytes: number) => void) => Promise<Row[]>;

/** A store over a table or a view, which has the same fields as `columns`. */
export function sqlStore(table: Table, columns: ResourceColumns): Store {
  const terms = new SqlTerms(table);
  const keys = table.keys.map((member) => columns.all.find(({ key }) => key === member) as Column);
  // As text, since putting it together for each request costs more than a small query.
  const visibleCells = sql.raw(sql.join(columns.visible.map(cellOf)).compile(table.db).sql);

  /** The queries that it runs share one time limit. */
  function runnerUntil(signal: AbortSignal): RunQuery {
    const run = queryRunner(table.db, { signal });
    return (query, onRead) =>
      run(query as RawBuilder<Row>, { onRead }).catch((error: unknown) => Promise.reject(withTimeoutExplained(error)));
  }

  function select(selection: Selection, items: readonly Sql[], bound?: Sql): Sql {
    const groups = selection.distinct && selection.fields.flatMap((column) => terms.grouping(column));
    const grouping = groups ? sql`group by ${sql.join(groups)}` : sql``;
    // Without a `where`, SQLite's driver can tell that a small page is quick.
    const isFiltered = selection.where.length > 0 || selection.choices !== undefined || bound !== undefined;
    const filter = isFiltered ? sql`where ${terms.where(selection)} and ${bound ?? sql`true`}` : sql``;
    return sql`select ${sql.join(items)} from ${table.from} ${filter} ${grouping}`;
  }

  function cellOf(column: Column): Sql {
    const stored = terms.stored(column);
    return sql`${stored.sql.cell} as ${sql.id(stored.name)}`;
  }

  function cellsOf({ fields }: Selection): Sql[] {
    return fields === columns.visible ? [visibleCells] : fields.map(cellOf);
  }

  /** An ordering in which only rows that look the same can tie. */
  function totalOrder({ orderBy, fields, distinct }: Query): OrderTerm[] {
    if (orderBy === "random") return [{ value: sql`random()`, descending: false, nulls: undefined }];
    const byKey = keys.length > 0 && !distinct;
    const ties = byKey ? keys : fields;
    const unsorted = ties.filter((tie) => tie.type !== "other" && !orderBy.some(({ column }) => column === tie));
    const sorts = [...orderBy, ...unsorted.map((column) => ({ column, descending: false }))];
    // A key of text is unique by its own collation.
    const inexact = ties.filter((column) => terms.equatesUnlike(column) && !(byKey && column.type === "text"));
    return [
      ...sorts.map((sort) => terms.orderTerm(sort, byKey && sort === sorts.at(-1) ? "order" : "value")),
      ...inexact.map((column) => terms.exactTerm(column)),
    ];
  }

  const limited = (rows: Sql, skip: number, take: number): Sql =>
    sql`${rows} limit ${Math.min(take, Number.MAX_SAFE_INTEGER)} offset ${skip}`;
  const page = (rows: Sql, order: readonly OrderTerm[], skip: number, take: number): Sql =>
    limited(sql`${rows} order by ${orderByTerms(order)}`, skip, take);

  const keepsViewOrder = ({ orderBy, distinct }: Query): boolean =>
    table.ordered && !keys.length && !distinct && !orderBy.length;

  function pageInViewOrder(query: Query): Sql {
    // PostgreSQL would sort only the rows up to the limit, and so break ties in another way for each page.
    const order = terms.dialect === "postgres" ? sql`order by row_number() over ()` : sql``;
    return limited(sql`${select(query, cellsOf(query))} ${order}`, query.skip, query.take);
  }

  async function selectPage(request: ReadingRequest, run: RunQuery, query: Query): Promise<Row[]> {
    const rows = keepsViewOrder(query)
      ? pageInViewOrder(query)
      : page(select(query, cellsOf(query)), totalOrder(query), query.skip, query.take);
    return request.meterRead(async (onRead) => table.decodeMany(await run(rows, onRead), { onRead }));
  }

  /** Returns no records if they have more than `mostBytes`. */
  function fetchUpTo(
    request: ReadingRequest,
    mostBytes: number,
    query: Sql,
  ): Promise<{ records?: Row[]; bytes: number }> {
    return request.meterRead(async (count) => {
      let bytes = 0;
      try {
        const records = await runnerUntil(request.signal)(query, (more) => {
          if ((bytes += more) > mostBytes) throw new Error("The fetch is too large");
          count(more);
        });
        return { records, bytes };
      } catch (error) {
        if (bytes > mostBytes) return { bytes };
        throw error;
      }
    });
  }

  /** Where a record has the value of a term of the order, and what to select for that, unless a field has it already. */
  function cursorCell({ fields }: Selection, value: Sql, alias: string): { name: string; item?: Sql } {
    // As text, PostgreSQL's values come back exactly: a Date would lose the microseconds.
    if (terms.dialect === "postgres") return { name: alias, item: sql`cast(${value} as text) as ${sql.id(alias)}` };
    const textOf = (part: Sql): string => part.compile(table.db).sql;
    const same = fields.map((field) => terms.stored(field)).find((stored) => textOf(stored.sql.cell) === textOf(value));
    return same ? { name: same.name } : { name: alias, item: sql`${value} as ${sql.id(alias)}` };
  }

  /**
   * Each fetch starts after the last row of the one before, so a slow reader holds no connection, lock or cursor. Each
   * has a time limit of its own.
   */
  async function* stream(request: ReadingRequest, query: Query): AsyncIterable<Row> {
    const { signal } = request;
    if (query.orderBy === "random") return yield* await selectPage(request, runnerUntil(signal), query);
    if (keepsViewOrder(query)) {
      // No cursor marks a place in a view's own order, so an export keeps it only if one fetch takes all its rows.
      const rows = pageInViewOrder({ ...query, take: Math.min(query.take, FETCH_WITHOUT_KEY.rows + 1) });
      const { records } = await fetchUpTo(request, FETCH_WITHOUT_KEY.bytes, rows);
      if (records && records.length <= FETCH_WITHOUT_KEY.rows) {
        for (const record of records) yield table.decode(record);
        return;
      }
    }
    const order = totalOrder(query);
    const places = order.map(({ value }, index) => cursorCell(query, value, `aerogram cursor ${index}`));
    const cursorOf = (record: Row | undefined): unknown[] => places.map(({ name }) => record?.[name]);
    const items = [...cellsOf(query), ...places.flatMap(({ item }) => item ?? [])];
    // Keys that differ only in microseconds look the same.
    const mayTie = !query.distinct && (!keys.length || keys.some(({ type }) => type === "date"));
    const most = keys.length ? FETCH_BY_KEY : FETCH_WITHOUT_KEY;
    const sizer = new FetchSizer(most);
    let { skip, take } = query;
    let bound: Sql | undefined;
    while (take > 0) {
      const size = Math.min(take, sizer.rows);
      const rows = page(select(query, items, bound), order, skip, size);
      const { records, bytes } = await fetchUpTo(request, sizer.rows > 1 ? most.bytes : Infinity, rows);
      if (!records) {
        sizer.shrink();
        continue;
      }
      take = records.length < size ? 0 : take - size;
      if (take) {
        sizer.adjustTo(bytes);
        // Room for the next fetch is taken now: before the first row has gone, a busy host can still answer 503.
        await request.meterRead(async (count) => count(sizer.expectedBytes * Math.min(take / sizer.rows, 1)));
      }
      for (const record of records) yield table.decode(record);
      if (!take) return;
      const cursor = cursorOf(records.at(-1));
      // The next fetch starts at the first of the rows that tie with this one, and skips those sent.
      const untied = 1 + records.findLastIndex((record) => !mayTie || !isDeepStrictEqual(cursorOf(record), cursor));
      // Text that is not UTF-8 was changed by reading it, and so marks no place.
      const isExact = !cursor.some((value) => typeof value === "string" && value.includes("\ufffd"));
      if (untied && isExact) [bound, skip] = [afterCursor(order, cursor, mayTie), records.length - untied];
      else skip += records.length;
      // Or they would stay on the heap during the next fetch.
      records.length = 0;
      // A SQLite connection of the user's own answers without waiting, so other requests would get no turn.
      await setImmediate();
    }
  }

  function readerFor(request: ReadingRequest): StoreReader {
    const run = runnerUntil(request.signal);
    return {
      select: (query) => selectPage(request, run, query),
      stream: (query) => stream(request, query),
      async count(selection) {
        const [found] = await run(sql`select count(*) as total from (${select(selection, [sql`1`])}) as matching`);
        return Number(found?.total);
      },
      sum(selection) {
        const column = selection.fields[0] as Column;
        const { sql: parts, read } = terms.stored(column);
        const addends = select(selection, [sql`${column.type === "decimal" ? parts.cell : parts.value} as ${ADDEND}`]);
        const fromAddends = (items: Sql, rest = sql``) =>
          request.meterRead((count) => run(sql`select ${items} from (${addends}) as matching ${rest}`, count));
        if (column.type === "decimal") return sumOfDecimalCells(fromAddends, terms.dialect, read);
        return column.type === "real" ? sumOfReals(fromAddends, terms.dialect) : sumOfIntegers(fromAddends);
      },
    };
  }

  return {
    readerFor,
    database: table.db,
    transaction: table.readOnly ? undefined : sqlTransactions(table, columns),
    computed: table.columns.filter(({ computed }) => computed).map(({ member }) => member),
    defaulted: table.columns.filter(({ defaulted }) => defaulted).map(({ member }) => member),
  };
}

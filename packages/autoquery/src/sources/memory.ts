import type { Column } from "../messages/columns.js";
import type { ResourceColumns } from "../messages/resource-columns.js";
import type { Query, Selection } from "../query/query.js";
import { comparableGetter, comparatorOf, firstSorted, selectRows } from "./compare.js";
import { DecimalSum } from "./decimals.js";
import { memoryTransactions } from "./memory-writer.js";
import { firstOfItsKind, pickFields } from "./rows.js";
import type { Row } from "./source.js";
import type { Store, StoreReader } from "./store.js";

/** A store over an array, which is read anew for each query and changed in place by writes. */
export function memoryStore(rows: Row[], columns: ResourceColumns, generated: boolean): Store {
  function matching(selection: Selection): Row[] {
    const kept = selectRows(rows, selection);
    return selection.distinct ? kept.filter(firstOfItsKind(selection.fields)) : kept;
  }

  function page(query: Query): Row[] {
    const { orderBy, skip, take } = query;
    const found = matching(query);
    if (orderBy === "random") return shuffle(found).slice(skip, skip + take);
    return (orderBy.length ? firstSorted(found, comparatorOf(orderBy), skip + take) : found).slice(skip, skip + take);
  }

  const reader: StoreReader = {
    select: async (query) => page(query).map((row) => pickFields(row, query.fields)),
    *stream(query) {
      for (const row of page(query)) yield pickFields(row, query.fields);
    },
    count: async (selection) => matching(selection).length,
    sum: async (selection) => sumOf(matching(selection), selection.fields[0] as Column),
  };
  return {
    readerFor: () => reader,
    transaction: columns.keys.length ? memoryTransactions(rows, columns, generated) : undefined,
  };
}

export function sumOf(rows: readonly Row[], column: Column): number | bigint | string {
  if (column.type === "decimal")
    return rows.reduce((sum, row) => sum.add(row[column.key] as string), new DecimalSum()).toString();
  const values = rows.map(comparableGetter(column));
  if (column.type === "real") return compensatedSum(values as number[]);
  return values.reduce<bigint>((sum, value) => sum + BigInt(value ?? 0), 0n);
}

function shuffle(rows: Row[]): Row[] {
  for (let last = rows.length - 1; last > 0; last--) {
    const other = Math.floor(Math.random() * (last + 1));
    [rows[last], rows[other]] = [rows[other] as Row, rows[last] as Row];
  }
  return rows;
}

/** Neumaier's sum, which keeps what each addition rounds away, as SQLite's does. */
function compensatedSum(values: readonly number[]): number {
  let sum = 0;
  let lost = 0;
  for (const value of values) {
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}

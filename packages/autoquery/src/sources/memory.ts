import { type Column, NUMBER_KIND } from "../messages/columns.js";
import type { Query, Selection } from "../query/query.js";
import { comparatorOf, filterRows, firstSorted, comparableGetter, equalityKeyOf } from "./compare.js";
import { memoryTransactions } from "./memory-writer.js";
import type { Row, Source } from "./source.js";

/** A source over an array, which is read anew for each query and changed in place by writes. */
export function memorySource(rows: Row[], key: Column | undefined, generated: boolean): Source {
  function matching({ where, fields, distinct }: Selection): Row[] {
    const kept = filterRows(rows, where);
    return distinct ? distinctRows(kept, fields) : kept;
  }

  function page(query: Query): Row[] {
    const { orderBy, skip, take } = query;
    const found = matching(query);
    if (orderBy === "random") return shuffle(found).slice(skip, skip + take);
    return (orderBy.length ? firstSorted(found, comparatorOf(orderBy), skip + take) : found).slice(skip, skip + take);
  }

  return {
    select: async (query) => page(query).map((row) => pickFields(row, query.fields)),
    *stream(query) {
      for (const row of page(query)) yield pickFields(row, query.fields);
    },
    count: async (selection) => matching(selection).length,
    async sum(selection) {
      const column = selection.fields[0] as Column;
      const values = matching(selection).map(comparableGetter(column));
      if (NUMBER_KIND[column.type] === "fractional") return compensatedSum(values as number[]);
      return values.reduce<bigint>((sum, value) => sum + BigInt(value ?? 0), 0n);
    },
    ...(key && { transaction: memoryTransactions(rows, key, generated) }),
  };
}

/** Copies the given fields. A missing value becomes null or is left out, as in a row read from a table. */
export function pickFields(row: Row, fields: readonly Column[]): Row {
  const projected: Record<string, unknown> = {};
  for (const { key, plan } of fields) {
    const value = row[key] ?? (plan.nullable ? null : undefined);
    if (value !== undefined) projected[key] = value;
  }
  return projected;
}

function distinctRows(rows: readonly Row[], fields: readonly Column[]): Row[] {
  const seen = new Set<string>();
  return rows.filter((row) => {
    const identity = JSON.stringify(fields.map((column) => equalityKeyOf(column, row)?.toString()));
    return !seen.has(identity) && seen.add(identity);
  });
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

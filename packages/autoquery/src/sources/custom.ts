// Gives a user's own `Source` what only the built-in stores have: writes in bulk.
import type { Column } from "../messages/columns.js";
import type { ResourceColumns } from "../messages/resource-columns.js";
import type { Condition } from "../query/query.js";
import { comparatorOf, scalarOf } from "./compare.js";
import { identityGetter, pickFields } from "./rows.js";
import type { Row, Source, SourceWriter } from "./source.js";
import type { BulkWriter, Store } from "./store.js";

const KEYS_PER_LOCK = 5000;

export function customStore(source: Source, columns: ResourceColumns): Store {
  const transaction = source.transaction?.bind(source);

  return {
    select: (query) => source.select(query),
    stream: (query) => source.stream(query),
    count: (selection) => source.count(selection),
    sum: (selection) => source.sum(selection),
    transaction: transaction && ((work) => transaction((writer) => work(inBulk(writer, columns)))),
  };
}

function inBulk(writer: SourceWriter, { all, keys }: ResourceColumns): BulkWriter {
  const identityOf = identityGetter(keys);
  const keyOf = (row: Row): unknown => (keys.length > 1 ? pickFields(row, keys) : row[(keys[0] as Column).key]);
  const isChange = ([member]: [string, unknown]): boolean => !keys.some(({ key }) => key === member);

  return {
    async lock(wanted, scope) {
      // In order of key, so that two batches cannot deadlock.
      const sorted = wanted.toSorted(comparatorOf(keys.map((column) => ({ column, descending: false }))));
      const locked = new Map<unknown, Row>();
      for (let start = 0; start < sorted.length; start += KEYS_PER_LOCK) {
        const some = sorted.slice(start, start + KEYS_PER_LOCK);
        const amongThem = keys.map((column): Condition => {
          const values = new Set(some.map((key) => scalarOf(column, key[column.key])));
          return { column, operator: "in", values: [...values] };
        });
        for (const row of await writer.lock([...scope, ...amongThem])) locked.set(identityOf(row), row);
      }
      return wanted.map((key) => locked.get(identityOf(key)));
    },
    insert: (rows) => writer.insert(rows),
    async update(updates) {
      const rows: Row[] = [];
      for (const { before, changes } of updates) {
        rows.push(pickFields({ ...before, ...changes }, all));
        await writer.update(keyOf(before), Object.fromEntries(Object.entries(changes).filter(isChange)));
      }
      return rows;
    },
    async delete(rows) {
      for (const row of rows) await writer.delete(keyOf(row));
    },
  };
}

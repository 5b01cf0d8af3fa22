// Gives a user's own `Source` what only the built-in stores have: choices between conditions, and writes in bulk.
import type { Column } from "../messages/columns.js";
import type { ResourceColumns } from "../messages/resource-columns.js";
import type { Condition, Query, Selection } from "../query/query.js";
import { comparatorOf, scalarOf, selectRows } from "./compare.js";
import { sumOf } from "./memory.js";
import { firstOfItsKind, identityGetter, pickFields, withChanges } from "./rows.js";
import type { Row, Source, SourceWriter } from "./source.js";
import type { BulkWriter, Store, StoreReader } from "./store.js";

const KEYS_PER_LOCK = 5000;
const ROWS_PER_GROUP = 200;

export function customStore(source: Source, columns: ResourceColumns): Store {
  /** A source knows only conditions that must all hold. It streams the rows that pass those, and the rest is done here. */
  async function* chosenRows(query: Query): AsyncIterable<Row> {
    const { where, choices = [], fields, distinct, orderBy, skip, take } = query;
    if (!take) return;
    const needed = new Set([...fields, ...choices.flat(2).map(({ column }) => column)]);
    const candidates = source.stream({ where, fields: [...needed], distinct: false, orderBy, skip: 0, take: Infinity });
    const isFirst = firstOfItsKind(fields);
    let found = 0;
    for await (const some of inGroups(candidates)) {
      for (const row of selectRows(some, { where: [], choices })) {
        if (distinct && !isFirst(row)) continue;
        if (++found > skip) yield pickFields(row, fields);
        if (found === skip + take) return;
      }
    }
  }

  const everyChosenRow = (selection: Selection) => chosenRows({ ...selection, orderBy: [], skip: 0, take: Infinity });
  const transaction = source.transaction?.bind(source);

  const reader: StoreReader = {
    select: (query) => (query.choices ? gather(chosenRows(query)) : source.select(query)),
    stream: (query) => (query.choices ? chosenRows(query) : source.stream(query)),
    async count(selection) {
      if (!selection.choices) return source.count(selection);
      let count = 0;
      for await (const _ of everyChosenRow(selection)) count++;
      return count;
    },
    async sum(selection) {
      if (!selection.choices) return source.sum(selection);
      return sumOf(await gather(everyChosenRow(selection)), selection.fields[0] as Column);
    },
  };
  return {
    readerFor: () => reader,
    refusesTakenKeys: true,
    transaction: transaction && ((work) => transaction((writer) => work(inBulk(writer, columns)))),
  };
}

/** Conditions are compiled each time they are applied, which is too slow to do for every row. */
async function* inGroups(rows: Iterable<Row> | AsyncIterable<Row>): AsyncIterable<Row[]> {
  const group: Row[] = [];
  for await (const row of rows) if (group.push(row) === ROWS_PER_GROUP) yield group.splice(0);
  yield group;
}

async function gather(rows: AsyncIterable<Row>): Promise<Row[]> {
  const gathered: Row[] = [];
  for await (const row of rows) gathered.push(row);
  return gathered;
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
        rows.push(withChanges(before, changes, all));
        await writer.update(keyOf(before), Object.fromEntries(Object.entries(changes).filter(isChange)));
      }
      return rows;
    },
    async delete(rows) {
      for (const row of rows) await writer.delete(keyOf(row));
    },
  };
}

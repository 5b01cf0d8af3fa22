// Gives a user's own `Source` what only the built-in stores have: choices between conditions, metered reads, and
// writes in bulk.
import type { Column } from "../messages/columns.js";
import type { ResourceColumns } from "../messages/resource-columns.js";
import type { Condition, Query, Selection } from "../query/query.js";
import { comparatorOf, scalarOf, selectRows } from "./compare.js";
import { type FetchLimits, FetchSizer } from "./fetch-sizer.js";
import { sumOf } from "./memory.js";
import { firstOfItsKind, identityGetter, pickFields, withChanges } from "./rows.js";
import type { Row, Source, SourceWriter } from "./source.js";
import type { BulkWriter, ReadingRequest, Store, StoreReader } from "./store.js";

const MiB = 1024 * 1024;
const LOCK: FetchLimits = { rows: 5000, bytes: 32 * MiB };
const GROUP: FetchLimits = { rows: 200, bytes: MiB / 16 };

type OnRead = (bytes: number) => void;
type RowSizer = (row: Row) => number;

export function customStore(source: Source, columns: ResourceColumns, sizeOf: RowSizer): Store {
  /**
   * A source knows only conditions that must all hold. It streams the rows that pass those, and the rest is done here.
   * `onKept` is told of the distinct values that have to be remembered.
   */
  async function* chosenRows(query: Query, onKept: OnRead): AsyncIterable<Row> {
    const { where, choices = [], fields, distinct, orderBy, skip, take } = query;
    if (!take) return;
    const needed = new Set([...fields, ...choices.flat(2).map(({ column }) => column)]);
    const candidates = source.stream({ where, fields: [...needed], distinct: false, orderBy, skip: 0, take: Infinity });
    const isFirst = firstOfItsKind(fields);
    let found = 0;
    for await (const some of inGroups(candidates, sizeOf)) {
      for (const row of selectRows(some, { where: [], choices })) {
        if (distinct && !isFirst(row)) continue;
        if (distinct) onKept(sizeOf(pickFields(row, fields)));
        if (++found > skip) yield pickFields(row, fields);
        if (found === skip + take) return;
      }
    }
  }

  const everyChosenRow = (selection: Selection, onKept: OnRead) =>
    chosenRows({ ...selection, orderBy: [], skip: 0, take: Infinity }, onKept);

  async function gather(rows: AsyncIterable<Row>, onRead: OnRead): Promise<Row[]> {
    const gathered: Row[] = [];
    for await (const row of rows) {
      onRead(sizeOf(row));
      gathered.push(row);
    }
    return gathered;
  }

  async function select(query: Query, onRead: OnRead): Promise<Row[]> {
    if (query.choices) return gather(chosenRows(query, onRead), onRead);
    let told = 0;
    const rows = await source.select(query, {
      onRead(bytes) {
        told += bytes;
        onRead(bytes);
      },
    });
    onRead(Math.max(sizeOfAll(rows, sizeOf) - told, 0));
    return rows;
  }

  async function* streamChosen(request: ReadingRequest, query: Query): AsyncIterable<Row> {
    let [kept, held] = [0, 0];
    for await (const row of chosenRows(query, (bytes) => void (kept += bytes))) {
      if (kept > held) await request.meterRead(async (count) => count((held = kept + GROUP.bytes)));
      yield row;
    }
  }

  const readerFor = (request: ReadingRequest): StoreReader => ({
    select: (query) => request.meterRead((onRead) => select(query, onRead)),
    stream: (query) => (query.choices ? streamChosen(request, query) : source.stream(query)),
    count(selection) {
      if (!selection.choices) return source.count(selection);
      return request.meterRead(async (onRead) => {
        let count = 0;
        for await (const _ of everyChosenRow(selection, onRead)) count++;
        return count;
      });
    },
    async sum(selection) {
      if (!selection.choices) return source.sum(selection);
      const rows = await request.meterRead((onRead) => gather(everyChosenRow(selection, onRead), onRead));
      return sumOf(rows, selection.fields[0] as Column);
    },
  });

  const transaction = source.transaction?.bind(source);
  return {
    readerFor,
    refusesTakenKeys: true,
    transaction:
      transaction &&
      ((work, request) =>
        request.meterRead((onRead) => transaction((writer) => work(inBulk(writer, columns, sizeOf, onRead))))),
  };
}

function sizeOfAll(rows: readonly Row[], sizeOf: RowSizer): number {
  return rows.reduce((bytes, row) => bytes + sizeOf(row), 0);
}

/** Conditions are compiled each time they are applied, which is too slow to do for every row. */
async function* inGroups(rows: Iterable<Row> | AsyncIterable<Row>, sizeOf: RowSizer): AsyncIterable<Row[]> {
  const group: Row[] = [];
  let bytes = 0;
  for await (const row of rows) {
    if (group.push(row) < GROUP.rows && (bytes += sizeOf(row)) < GROUP.bytes) continue;
    bytes = 0;
    yield group.splice(0);
  }
  yield group;
}

function inBulk(writer: SourceWriter, { all, keys }: ResourceColumns, sizeOf: RowSizer, onRead: OnRead): BulkWriter {
  const identityOf = identityGetter(keys);
  const keyOf = (row: Row): unknown => (keys.length > 1 ? pickFields(row, keys) : row[(keys[0] as Column).key]);
  const isChange = ([member]: [string, unknown]): boolean => !keys.some(({ key }) => key === member);

  return {
    async lock(wanted, scope) {
      // In order of key, so that two batches cannot deadlock.
      const sorted = wanted.toSorted(comparatorOf(keys.map((column) => ({ column, descending: false }))));
      const locked = new Map<unknown, Row>();
      const sizer = new FetchSizer(LOCK);
      for (let start = 0; start < sorted.length; ) {
        const some = sorted.slice(start, (start += sizer.rows));
        const amongThem = keys.map((column): Condition => {
          const values = new Set(some.map((key) => scalarOf(column, key[column.key])));
          return { column, operator: "in", values: [...values] };
        });
        const rows = await writer.lock([...scope, ...amongThem]);
        const bytes = sizeOfAll(rows, sizeOf);
        onRead(bytes);
        sizer.adjustTo(bytes);
        for (const row of rows) locked.set(identityOf(row), row);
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

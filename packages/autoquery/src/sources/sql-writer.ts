import { setTimeout } from "node:timers/promises";
import { type Table, violationOf } from "@aerogram/sql";
import type { ResourceColumns } from "../messages/resource-columns.js";
import { duplicateError, violationError, withTimeoutExplained } from "./refusals.js";
import { identityGetter, withChanges } from "./rows.js";
import { mapInSlices } from "./slices.js";
import type { Row } from "./source.js";
import type { BulkWriter, RowUpdate, RunTransaction } from "./store.js";

const DEADLOCK = "40P01";
const ATTEMPTS = 5;
const PAUSE_MS = 200;

/** Transactions on a table. What the database refuses because of the caller's values becomes a 4xx. */
export function sqlTransactions(table: Table, columns: ResourceColumns): RunTransaction {
  return async (work, request, join) => {
    for (let attempt = 1; ; attempt++) {
      try {
        return await request.meterRead((count) => {
          const write = (within: Table) => work(tableWriter(within, columns, count));
          return join ? join((trx) => write(table.within(trx))) : table.transaction(write);
        });
      } catch (error) {
        // Caught out here, since a deferred constraint fails only at the commit.
        const violation = violationOf(error);
        if (violation) throw violationError(violation, columns.visible, error);
        // Two batches that insert the same keys in different orders: PostgreSQL lets one finish and ends the other.
        if (attempt === ATTEMPTS || (error as { code?: unknown } | null)?.code !== DEADLOCK)
          throw withTimeoutExplained(error);
      }
      await setTimeout(PAUSE_MS * attempt);
    }
  };
}

function tableWriter(
  table: Table,
  { all, visible, keys: keyColumns }: ResourceColumns,
  onRead: (bytes: number) => void,
): BulkWriter {
  return {
    async lock(keys, _, needed) {
      // Each row is read once, or a short batch could ask for a large one 100,000 times.
      const identityOf = identityGetter(keyColumns);
      const places = new Map<unknown, number>();
      const distinct: Row[] = [];
      const positions = await mapInSlices(keys, (key) => {
        const identity = identityOf(key);
        if (!places.has(identity)) places.set(identity, distinct.push(key) - 1);
        return places.get(identity) as number;
      });
      const rows = await table.getMany(distinct, { lock: true, fields: needed.map(({ key }) => key), onRead });
      return positions.map((position) => rows[position]);
    },
    insert: (rows) => table.insert(rows),
    async findDuplicates(rows) {
      const found = await table.findDuplicates(rows);
      // Making an error costs more than inserting a row, so the rows of one index share theirs.
      const errorOf = (members: readonly string[]) =>
        duplicateError(visible.filter(({ key }) => members.includes(key)));
      const errors = new Map(Array.from(new Set(found), (members) => [members, members && errorOf(members)]));
      return found.map((members) => errors.get(members));
    },
    async update(updates) {
      // For one that changes nothing, the table would read the whole row again.
      const hasChanges = ({ changes }: RowUpdate) => Object.keys(changes).length > keyColumns.length;
      const due = await mapInSlices(updates, hasChanges);
      const changed = await table.updateMany(updates.filter((_, index) => due[index]).map(({ changes }) => changes));
      let next = 0;
      return mapInSlices(updates, ({ before }, index) =>
        withChanges(before, (due[index] && changed[next++]) || {}, all),
      );
    },
    async delete(rows) {
      await table.deleteMany(rows);
    },
  };
}

import { randomUUID } from "node:crypto";
import { type Column, isUuid } from "../messages/columns.js";
import type { ResourceColumns } from "../messages/resource-columns.js";
import { duplicateError } from "./refusals.js";
import { identityGetter, pickFields } from "./rows.js";
import type { Row } from "./source.js";
import type { BulkWriter, RowUpdate, RunTransaction } from "./store.js";

/** Transactions on an array. They run one at a time, and their changes reach it in one step at the end. */
export function memoryTransactions(rows: Row[], columns: ResourceColumns, generated: boolean): RunTransaction {
  const identityOf = identityGetter(columns.keys);
  const key = columns.keys[0] as Column;
  let queue: Promise<unknown> = Promise.resolve();
  let highestKey = 0n;

  function newKey(): unknown {
    if (isUuid(key)) return randomUUID();
    return key.type === "bigint" ? ++highestKey : Number(++highestKey);
  }

  function noteKey(value: unknown): void {
    if (!isUuid(key) && (value as number) > highestKey) highestKey = BigInt(value as number);
  }

  function begin(): BulkWriter & { commit(): void } {
    const draft = new Map(rows.map((row) => [identityOf(row), row]));
    if (draft.size < rows.length) {
      const names = columns.keys.map((column) => `"${column.key}"`).join(" and ");
      throw new TypeError(`Rows cannot be written while two have the same ${names}`);
    }
    if (generated) for (const identity of draft.keys()) noteKey(identity);

    function insertOne(given: Row): Row {
      const row = generated && given[key.key] === undefined ? { ...given, [key.key]: newKey() } : given;
      const identity = identityOf(row);
      if (draft.has(identity)) throw duplicateError(columns.visibleKeys);
      if (generated) noteKey(identity);
      draft.set(identity, row);
      return row;
    }

    function updateOne({ before, changes }: RowUpdate): Row {
      const copy = Object.assign(Object.create(Object.getPrototypeOf(before)), before, changes);
      for (const member of Object.keys(changes)) if (changes[member] === undefined) delete copy[member];
      draft.set(identityOf(before), copy);
      return pickFields(copy, columns.all);
    }

    return {
      lock: async (keys) => keys.map((each) => draft.get(identityOf(each))),
      insert: async (given) => given.map(insertOne),
      update: async (updates) => updates.map(updateOne),
      async delete(given) {
        for (const row of given) draft.delete(identityOf(row));
      },
      commit() {
        rows.length = 0;
        for (const row of draft.values()) rows.push(row);
      },
    };
  }

  return (work) => {
    const result = queue.then(async () => {
      const writer = begin();
      const value = await work(writer);
      writer.commit();
      return value;
    });
    // The caller gets the failure through `result`; the next transaction need only wait for it.
    queue = result.catch(() => {});
    return result;
  };
}

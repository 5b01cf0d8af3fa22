import type { Column } from "../messages/columns.js";
import { filterRows, equalityKeyOf } from "./compare.js";
import { duplicateError } from "./duplicate.js";
import type { Row, Source, SourceWriter } from "./source.js";

/** Transactions on an array. They run one at a time, and their changes reach it in one step at the end. */
export function memoryTransactions(rows: Row[], key: Column, generated: boolean): Source["transaction"] {
  let queue: Promise<unknown> = Promise.resolve();
  let highestKey = 0n;

  function begin(): SourceWriter & { commit(): void } {
    const draft = new Map(rows.map((row) => [equalityKeyOf(key, row), row]));
    if (draft.size < rows.length) throw new TypeError(`Rows cannot be written while two have the same "${key.key}"`);
    if (generated) {
      for (const each of draft.keys()) if ((each as number) > highestKey) highestKey = BigInt(each as number);
    }

    function insertOne(given: Row): Row {
      const row = generated
        ? { ...given, [key.key]: key.type === "bigint" ? ++highestKey : Number(++highestKey) }
        : given;
      if (draft.has(equalityKeyOf(key, row))) throw duplicateError();
      draft.set(equalityKeyOf(key, row), row);
      return row;
    }

    return {
      lock: async (where) => filterRows([...draft.values()], where),
      insert: async (given) => given.map(insertOne),
      async update(value, changes) {
        const identity = equalityKeyOf(key, { [key.key]: value });
        const row = draft.get(identity) as Row;
        const copy = Object.assign(Object.create(Object.getPrototypeOf(row)), row, changes);
        for (const member of Object.keys(changes)) if (changes[member] === undefined) delete copy[member];
        draft.set(identity, copy);
      },
      async delete(value) {
        draft.delete(equalityKeyOf(key, { [key.key]: value }));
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

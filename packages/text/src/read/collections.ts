// Lists, tuples and dictionaries.
import { type Bag, setMember } from "../core/properties.js";
import type { DictionaryPlan, ListPlan, TuplePlan } from "../plan/types.js";
import { Cell, Items, isAbsent, Members, type Node, textOf } from "../tree/nodes.js";
import { type CoreReader, FAILED, type Reader, type ReaderOf } from "./context.js";

export function listReader(plan: ListPlan, readerOf: ReaderOf): CoreReader {
  const read = readerOf(plan.item);
  return (node, reading) => {
    // One value stands for a list of one, unless a list of lists of lists... would go on wrapping it.
    if (
      !(node instanceof Items) &&
      (reading.strict || !/^(object|record|map|string|number|bigint|boolean|date|enum)$/.test(plan.item.kind))
    ) {
      return reading.mismatch(plan, node);
    }
    const { values, lines } = node instanceof Items ? node : new Items([node]);
    const result = plan.kind === "set" ? new Set<unknown>() : [];
    if (node instanceof Items) reading.sharing?.begin(result);
    let failed = false;
    for (let index = 0; index < values.length && !(failed && reading.full); index++) {
      const value = reading.part(read, values[index], index, lines?.[index]);
      if (value === FAILED) failed = true;
      else if (result instanceof Set) result.add(value);
      else (result as unknown[]).push(value);
    }
    return failed ? FAILED : result;
  };
}

export function tupleReader(plan: TuplePlan, readerOf: ReaderOf): CoreReader {
  const readers = plan.items.map(readerOf);
  const readRest = plan.rest && readerOf(plan.rest);
  const fewest = plan.items.findLastIndex((item) => !item.optional) + 1;
  return (node, reading) => {
    if (!(node instanceof Items)) return reading.mismatch(plan, node);
    const { values, lines } = node;
    if (values.length < fewest || (values.length > readers.length && !readRest)) {
      const count = values.length < fewest ? `at least ${fewest}` : `at most ${readers.length}`;
      return reading.fail("unreadable", `expected a list of ${count}, but found ${values.length} items`);
    }
    const result: unknown[] = [];
    reading.sharing?.begin(result);
    let failed = false;
    for (let index = 0; index < Math.max(values.length, readers.length) && !(failed && reading.full); index++) {
      const value = reading.part((readers[index] ?? readRest) as Reader, values[index], index, lines?.[index]);
      if (value === FAILED) failed = true;
      else if (index < values.length || value !== undefined) result[index] = value;
    }
    return failed ? FAILED : result;
  };
}

export function dictionaryReader(plan: DictionaryPlan, readerOf: ReaderOf): CoreReader {
  const readKey = readerOf(plan.key);
  const readValue = readerOf(plan.value);
  const isMap = plan.kind === "map";

  return (node, reading) => {
    if (!(node instanceof Members)) return reading.mismatch(plan, node);
    const { keys, values, lines } = node;
    const result = isMap ? new Map<unknown, unknown>() : {};
    reading.sharing?.begin(result);
    const known = reading.issues.length;
    const add = (key: unknown, value: unknown): void => {
      if (result instanceof Map) result.set(key, value);
      else if (value !== undefined) setMember(result as Bag, String(key), value);
    };

    for (let at = 0; at < keys.length && !(reading.issues.length > known && reading.full); at++) {
      if (isAbsent(values[at])) continue;
      const name = textOf(keys[at]) ?? (isMap ? undefined : "");
      // A key's quotes show nothing in a record, all of whose keys are strings, or where all keys have them.
      let keyNode: Node | undefined = isMap ? keys[at] : name;
      if (isMap && reading.parseKey && typeof keyNode === "string") keyNode = new Cell(keyNode, reading.parseKey);
      const { strict } = reading;
      reading.strict = false;
      const key = reading.part(readKey, keyNode, name ?? at, lines?.[at]);
      reading.strict = strict;
      if (key !== FAILED) add(key, reading.part(readValue, values[at], name ?? at, lines?.[at]));
    }
    for (const key of plan.requiredKeys) {
      if (Object.hasOwn(result, key)) continue;
      setMember(result as Bag, String(key), reading.part(readValue, undefined, key, undefined));
    }
    return reading.issues.length > known ? FAILED : result;
  };
}

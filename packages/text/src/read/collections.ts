// Lists, tuples and dictionaries.
import { type Properties, setProperty } from "../core/properties.js";
import { nodeTypeOf } from "../plan/kinds.js";
import type { DictionaryPlan, ListPlan, Plan, TuplePlan } from "../plan/types.js";
import { Cell, isAbsent, ListNode, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { type CoreReader, FAILED, type Reader, type ReaderOf } from "./context.js";

export function listReader(plan: ListPlan, readerOf: ReaderOf): CoreReader {
  const read = readerOf(plan.item);
  const takesSingleItem = canStandForList(plan.item);
  return (node, context) => {
    if (!(node instanceof ListNode) && (context.strict || !takesSingleItem)) return context.mismatch(plan, node);
    const { values, lines } = node instanceof ListNode ? node : new ListNode([node]);
    const result = plan.kind === "set" ? new Set<unknown>() : [];
    if (node instanceof ListNode) context.references?.begin(result);
    let failed = false;
    for (let index = 0; index < values.length && !(failed && context.atIssueLimit); index++) {
      const value = context.part(read, values[index], index, lines?.[index]);
      if (value === FAILED) failed = true;
      else if (result instanceof Set) result.add(value);
      else (result as unknown[]).push(value);
    }
    return failed ? FAILED : result;
  };
}

/** Whether one item may stand for a list of one. Not if it may be a list itself: it would be wrapped without end. */
function canStandForList(item: Plan): boolean {
  const type = nodeTypeOf(item);
  return type === "object" || (type === "scalar" && item.kind !== "bytes");
}

export function tupleReader(plan: TuplePlan, readerOf: ReaderOf): CoreReader {
  const readers = plan.items.map(readerOf);
  const readRest = plan.rest && readerOf(plan.rest);
  const fewest = plan.items.findLastIndex((item) => !item.optional) + 1;
  return (node, context) => {
    if (!(node instanceof ListNode)) return context.mismatch(plan, node);
    const { values, lines } = node;
    if (values.length < fewest || (values.length > readers.length && !readRest)) {
      const count = values.length < fewest ? `at least ${fewest}` : `at most ${readers.length}`;
      return context.fail("unreadable", `expected a list of ${count}, but found ${values.length} items`);
    }
    const result: unknown[] = [];
    context.references?.begin(result);
    let failed = false;
    for (let index = 0; index < Math.max(values.length, readers.length) && !(failed && context.atIssueLimit); index++) {
      const value = context.part((readers[index] ?? readRest) as Reader, values[index], index, lines?.[index]);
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

  return (node, context) => {
    if (!(node instanceof ObjectNode)) return context.mismatch(plan, node);
    const { keys, values, lines } = node;
    const result = isMap ? new Map<unknown, unknown>() : {};
    context.references?.begin(result);
    const known = context.issues.length;
    const add = (key: unknown, value: unknown): void => {
      if (result instanceof Map) result.set(key, value);
      else if (value !== undefined) setProperty(result as Properties, String(key), value);
    };

    for (let at = 0; at < keys.length && !(context.issues.length > known && context.atIssueLimit); at++) {
      if (isAbsent(values[at])) continue;
      const name = textOf(keys[at]) ?? (isMap ? undefined : "");
      // Quotes do not show a key's type in a record, whose keys are all strings, or in a format that quotes every key.
      let keyNode: Node | undefined = isMap ? keys[at] : name;
      if (isMap && context.parseKey && typeof keyNode === "string") keyNode = new Cell(keyNode, context.parseKey);
      const { strict } = context;
      context.strict = false;
      const key = context.part(readKey, keyNode, name ?? at, lines?.[at]);
      context.strict = strict;
      if (key !== FAILED) add(key, context.part(readValue, values[at], name ?? at, lines?.[at]));
    }
    for (const key of plan.requiredKeys) {
      if (Object.hasOwn(result, key)) continue;
      setProperty(result as Properties, String(key), context.part(readValue, undefined, key, undefined));
    }
    return context.issues.length > known ? FAILED : result;
  };
}

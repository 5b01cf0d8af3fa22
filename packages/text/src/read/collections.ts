// Lists, tuples and dictionaries.
import { countFill } from "../codec/fill-limit.js";
import { type Properties, setProperty } from "../core/properties.js";
import { plainDataPlan } from "../plan/derived.js";
import { nodeTypeOf } from "../plan/kinds.js";
import { issueOf } from "../plan/messages.js";
import type { DictionaryPlan, ListPlan, Plan, TuplePlan } from "../plan/types.js";
import { Cell, isAbsent, ListNode, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { isDictionaryTag } from "../tree/tags.js";
import { Assembly } from "./assembly.js";
import type { CoreReader, ReadContext, Reader, ReaderOf } from "./context.js";
import { fail, foundText, mismatch, unrecognized, wording } from "./failures.js";
import { Failure, mapIssues, Pending, whenSettled } from "./result.js";
import { listOfLength, sizeCheckOf } from "./size.js";

export function listReader(plan: ListPlan, readerOf: ReaderOf): CoreReader {
  const read = readerOf(plan.item);
  const takesSingleItem = canStandForList(plan.item);
  const checkSize = sizeCheckOf(plan);
  return (node, context) => {
    if (!(node instanceof ListNode) && (context.strict || !takesSingleItem)) return mismatch(plan, node, context);
    const oversized = checkSize?.(node instanceof ListNode ? node.length : 1);
    if (oversized) return oversized;
    const values = node instanceof ListNode ? node.values : [node];
    const assembly = new Assembly(plan.kind === "set" ? new Set<unknown>() : [], context.maxIssues);
    if (node instanceof ListNode) context.references?.begin(assembly.whole);
    for (let index = 0; index < values.length && !assembly.isFull; index++) {
      assembly.addRead(index, read, values[index], context, putItem);
    }
    if (node instanceof ListNode || context.source === "text") return assembly.result();
    // If it is not even an item, what is wrong is that it is no list.
    return whenSettled(assembly.result(), (list) => (list instanceof Failure ? mismatch(plan, node, context) : list));
  };
}

export function putItem(list: Set<unknown> | unknown[], item: unknown): void {
  if (list instanceof Set) list.add(item);
  else list.push(item);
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
    if (!(node instanceof ListNode)) return mismatch(plan, node, context);
    if (node.length < fewest) return wrongLength(plan, node, { code: "too_small", minimum: fewest }, context);
    if (node.length > readers.length && !readRest) {
      return wrongLength(plan, node, { code: "too_big", maximum: readers.length }, context);
    }
    const { values } = node;
    const assembly = new Assembly<unknown[]>([], context.maxIssues);
    context.references?.begin(assembly.whole);
    for (let index = 0; index < Math.max(values.length, readers.length) && !assembly.isFull; index++) {
      const read = (readers[index] ?? readRest) as Reader;
      assembly.addRead(index, read, values[index], context, index < values.length ? putItem : putDefault);
    }
    return assembly.result();
  };
}

function putDefault(tuple: unknown[], item: unknown, index: number): void {
  if (item !== undefined) tuple[index] = item;
}

type LengthBound = { code: "too_small"; minimum: number } | { code: "too_big"; maximum: number };

function wrongLength(plan: TuplePlan, { length }: ListNode, bound: LengthBound, context: ReadContext): Failure {
  const count = bound.code === "too_small" ? `at least ${bound.minimum}` : `at most ${bound.maximum}`;
  const raw = () => issueOf(plan, { ...bound, origin: "array", inclusive: true, input: listOfLength(length) });
  const own = `expected a list of ${count}, but found ${length} items`;
  return fail("unreadable", wording(raw, own, context.source === "text"));
}

type Entries = Map<unknown, unknown> | Properties;

export function dictionaryReader(plan: DictionaryPlan, readerOf: ReaderOf): CoreReader {
  const readKey = keyReader(plan, readerOf(plan.key));
  const readValue = readerOf(plan.value);
  const checkSize = sizeCheckOf(plan);
  const isEntry = ({ keys, values }: ObjectNode, at: number): boolean =>
    !isAbsent(values[at]) && !(at === 0 && isDictionaryTag(keys[at], values[at], plan));

  return (node, context) => {
    if (!(node instanceof ObjectNode)) return mismatch(plan, node, context);
    const { keys, values } = node;
    const oversized = checkSize?.(keys.filter((_, at) => isEntry(node, at)).length);
    if (oversized) return oversized;
    const assembly = new Assembly<Entries>(plan.kind === "map" ? new Map() : {}, context.maxIssues);
    context.references?.begin(assembly.whole);
    const missing = new Set(plan.requiredKeys);
    // The assembly takes each key just before its value.
    let lastKey: unknown;
    const putKey = (_: Entries, key: unknown): void => void (lastKey = key);
    const putValue = (dictionary: Entries, value: unknown): void => putEntry(dictionary, value, lastKey);

    for (let at = 0; at < keys.length && !assembly.isFull; at++) {
      if (!isEntry(node, at)) continue;
      const step = textOf(keys[at]) ?? (plan.kind === "map" ? at : "");
      const key = readKey(plan.kind === "map" ? keys[at] : String(step), context);
      if (key instanceof Failure && plan.loose) {
        assembly.add(step, readerOf(plainDataPlan())(values[at], context), putEntry);
        continue;
      }
      assembly.add(step, key, putKey);
      if (key instanceof Failure) continue;
      missing.delete(key as string | number);
      assembly.addRead(step, readValue, values[at], context, putValue);
    }
    for (const key of missing) {
      const filled = readValue(undefined, context);
      countFill(filled ?? null);
      assembly.add(key, filled, putRequiredEntry);
    }
    return assembly.result();
  };
}

function keyReader(plan: DictionaryPlan, read: Reader): Reader {
  const hasFixedKeys = plan.kind === "record" && plan.key.kind === "enum";
  return (given: Node | undefined, context) => {
    // Quotes do not show a key's type in a record, whose keys are all strings, or in a format that quotes every key.
    const isQuoted = plan.kind === "map" && typeof given === "string";
    const { strict, source, parseKey } = context;
    context.strict = false;
    context.source = "text";
    const key = read(isQuoted && parseKey ? new Cell(given, parseKey) : given, context);
    context.strict = strict;
    context.source = source;
    if (!(key instanceof Failure || key instanceof Pending)) return key;
    if (hasFixedKeys && key instanceof Failure && source !== "text")
      return unrecognized(plan, textOf(given) ?? "", context);
    // The entry is left out, so no check on the whole may run.
    return mapIssues(key, (issue) => ({ ...issue, value: issue.value ?? foundText(given), continue: undefined }));
  };
}

function putEntry(dictionary: Entries, value: unknown, key: unknown): void {
  if (dictionary instanceof Map) dictionary.set(key, value);
  else if (value !== undefined) setProperty(dictionary, String(key), value);
}

function putRequiredEntry(record: Entries, value: unknown, key: string | number): void {
  if (!Object.hasOwn(record, key)) setProperty(record as Properties, String(key), value);
}

// The parts of one long list or object, read a few at a time.
import { hasProperties, type Properties, setProperty } from "../core/properties.js";
import type { Steps } from "../core/steps.js";
import { needsZod } from "../plan/inspect.js";
import { isDictionary, isList, isScalar } from "../plan/kinds.js";
import { indexOfFields, NameIndex } from "../plan/names.js";
import type { DictionaryPlan, ObjectPlan, Plan } from "../plan/types.js";
import { isLongPart, LongListNode, type Stretch } from "../tree/long.js";
import { isAbsent, isLongNode, isTypeKey, type ListNode, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { isDictionaryTag } from "../tree/tags.js";
import { splitTypeTag } from "./type-tag.js";
import { Assembly } from "./assembly.js";
import { putItem } from "./collections.js";
import type { CoreReader, LongNodeReader, ReadContext, Reader } from "./context.js";
import { othersReader } from "./object.js";
import { readerOf } from "./reader.js";
import { scannedFinisherOf } from "./scanned.js";
import { sizeCheckOf } from "./size.js";

interface PartsRead {
  /** The plan's reader of a node that is not long. */
  readonly core: CoreReader;
  readonly context: ReadContext;
  readonly long: LongNodeReader;
}

const ENTRIES_OF_STEP = 16;
const KEYS_OF_STEP = 1024;

/** Returns no steps where the plan's own reader has little to do: it refuses the node, or hands it on. */
export function partsInSteps(plan: Plan, node: ListNode | ObjectNode, read: PartsRead): Steps<unknown> | undefined {
  const isData = plan.kind === "unknown" && !(plan.types.length && splitTypeTag(node));
  const readShort: Reader = (part, context) => (part == null ? part : read.core(part, context));
  const readData: Reader = (part, context) =>
    isLongNode(part) ? read.long.parts(plan, read.core, part, context) : readShort(part, context);

  if (node instanceof LongListNode) {
    if (isData) return readItems(node, new Assembly([], 1), undefined, () => readData, read);
    const { maxIssues } = read.context;
    if (plan.kind === "tuple" && plan.rest && node.length >= plan.items.length) {
      const { items, rest } = plan;
      return readItems(node, new Assembly([], maxIssues), undefined, (index) => readerOf(items[index] ?? rest), read);
    }
    if (plan.kind === "tuple") return readFewItems(plan.items, node, read);
    if (!isList(plan) || sizeCheckOf(plan)?.(node.length)) return undefined;
    const readItem = readerOf(plan.item);
    const assembly = new Assembly(plan.kind === "set" ? new Set() : [], maxIssues);
    return readItems(node, assembly, plan.item, () => readItem, read);
  }
  if (!(node instanceof ObjectNode)) return undefined;
  if (isData) return readDataEntries(node, readData, read);
  if (plan.kind === "object") return readFields(plan, node, read);
  return isDictionary(plan) && !plan.requiredKeys.length ? readEntries(plan, node, read) : undefined;
}

/** A stretch's items as the fast lane has scanned them, if it may and can, and their tree. */
export function itemsOf(stretch: Stretch, item: Plan | undefined, { purpose, strict }: ReadContext) {
  let list: ListNode | undefined;
  const scanned = item && purpose === "output" && !strict ? stretch.scan?.(item) : undefined;
  return { scanned, parsed: (): ListNode => (list ??= stretch.parse()) };
}

function* readItems(
  list: LongListNode,
  assembly: Assembly<unknown[] | Set<unknown>>,
  item: Plan | undefined,
  readerAt: (index: number) => Reader,
  { context, long }: PartsRead,
): Steps<unknown> {
  const finish = item && needsZod(item) ? scannedFinisherOf(item) : undefined;
  let index = 0;
  for (const stretch of list.stretches) {
    const { scanned, parsed } = itemsOf(stretch, item, context);
    for (let at = 0; at < stretch.count && !assembly.isFull; at++, index++) {
      const node = scanned ? undefined : parsed().values[at];
      if (scanned && finish) assembly.addRead(index, finish, scanned[at], context, putItem);
      else if (scanned) assembly.add(index, scanned[at], putItem);
      else if (!isLongPart(node)) assembly.addRead(index, readerAt(index), node, context, putItem);
      else assembly.add(index, yield* long.complete(readOf(readerAt(index), node, context), context), putItem);
      if (at % ENTRIES_OF_STEP === 0 && (finish || !scanned)) yield;
    }
    if (assembly.isFull) break;
    yield assembly.settle();
  }
  return assembly.result();
}

function readOf(read: Reader, node: Node | undefined, context: ReadContext): () => unknown {
  return () => read(node, context);
}

function* readFewItems(plans: readonly Plan[], list: LongListNode, read: PartsRead): Steps<unknown> {
  if (list.length <= plans.length) yield* readLongOnes(list.values, (at) => plans[at], read);
  return yield* read.long.complete(() => read.core(list, read.context), read.context);
}

/** Reads the long parts first, so that their neighbours, which may have refinements, are not read again for each. */
function* readLongOnes(
  parts: readonly (Node | undefined)[],
  planAt: (at: number) => Plan | undefined,
  { context, long }: PartsRead,
): Steps {
  const { dropped } = context;
  for (const [at, part] of parts.entries()) {
    const plan = isLongPart(part) ? planAt(at) : undefined;
    if (plan && !isScalar(plan)) yield* long.complete(readOf(readerOf(plan), part, context), context);
  }
  context.dropped = dropped;
}

function* readFields(plan: ObjectPlan, node: ObjectNode, read: PartsRead): Steps<unknown> {
  const { core, context, long } = read;
  // A flattened dictionary is checked as a whole.
  const { positions, others } = plan.flattened
    ? { positions: [...node.keys.keys()], others: [] }
    : yield* placeKeys(plan, node);
  const declared = entriesAt(positions, node);
  const planAt = (at: number) =>
    plan.fields[indexOfFields(plan.fields).find(textOf(declared.keys[at]) ?? "") ?? -1]?.plan;
  yield* readLongOnes(declared.values, planAt, read);

  const assembly = new Assembly<Properties>({}, context.maxIssues);
  assembly.add(undefined, yield* long.complete(() => core(declared, context), context), putEntries);
  const readOthers = othersReader(plan, readerOf);
  for (const group of groupsOf(others, node)) {
    if (assembly.isFull) break;
    yield* long.complete(() => readOthers(node, group, assembly, context), context);
    yield assembly.settle();
  }
  return assembly.result();
}

/** The positions of the keys that stand for fields, and of the others, by the rules of a short object. */
function* placeKeys(
  { fields, ignored }: ObjectPlan,
  { keys }: ObjectNode,
): Steps<{ positions: number[]; others: number[] }> {
  const names = new NameIndex([...fields, ...ignored].map(({ name }) => name));
  const placed = new Map<number, number>();
  const others: number[] = [];
  for (const [at, key] of keys.entries()) {
    const index = names.exact(textOf(key) ?? "");
    if (index !== undefined) placed.set(index, at);
    if (at % KEYS_OF_STEP === 0) yield;
  }
  for (let at = keys.length - 1; at >= 0; at--) {
    const name = textOf(keys[at]) ?? "";
    const index = isTypeKey(name) ? undefined : names.find(name);
    if (index !== undefined && !placed.has(index)) placed.set(index, at);
    else if (names.exact(name) === undefined) others.push(at);
    if (at % KEYS_OF_STEP === 0) yield;
  }
  return { positions: [...placed.values()], others: others.reverse() };
}

function* readEntries(plan: DictionaryPlan, node: ObjectNode, { core, context, long }: PartsRead): Steps<unknown> {
  const { keys, values } = node;
  const oversized = sizeCheckOf(plan)?.(
    values.filter((value) => !isAbsent(value)).length - Number(isDictionaryTag(keys[0], values[0], plan)),
  );
  if (oversized) return oversized;
  const assembly = new Assembly<Properties | Map<unknown, unknown>>(
    plan.kind === "map" ? new Map() : {},
    context.maxIssues,
  );
  for (const group of groupsOf(keys.keys(), node)) {
    if (assembly.isFull) break;
    const entries = entriesAt(group, node);
    assembly.add(undefined, yield* long.complete(() => core(entries, context), context), putEntries);
    yield assembly.settle();
  }
  return assembly.result();
}

function* readDataEntries(node: ObjectNode, readData: Reader, { core, context, long }: PartsRead): Steps<unknown> {
  const assembly = new Assembly<Properties>({}, 1);
  for (const group of groupsOf(node.keys.keys(), node)) {
    if (assembly.isFull) break;
    const entries = entriesAt(group, node);
    const [name, part] = [textOf(entries.keys[0]), entries.values[0]];
    if (name === undefined || !isLongNode(part)) assembly.add(undefined, core(entries, context), putEntries);
    else assembly.add(name, yield* long.complete(readOf(readData, part, context), context), putEntry);
    yield;
  }
  return assembly.result();
}

/** Positions in an object, a few at a time. That of a long value comes alone. */
function* groupsOf(positions: Iterable<number>, { values }: ObjectNode): Generator<number[]> {
  let group: number[] = [];
  for (const at of positions) {
    const isAlone = isLongPart(values[at]);
    if (group.length >= (isAlone ? 1 : ENTRIES_OF_STEP)) {
      yield group;
      group = [];
    }
    if (isAlone) yield [at];
    else group.push(at);
  }
  if (group.length) yield group;
}

function entriesAt(positions: readonly number[], { keys, values }: ObjectNode): ObjectNode {
  return new ObjectNode(
    positions.map((at) => keys[at] ?? null),
    positions.map((at) => values[at]),
  );
}

function putEntry(whole: Properties, value: unknown, key: string): void {
  setProperty(whole, key, value);
}

function putEntries(whole: Properties | Map<unknown, unknown>, entries: unknown): void {
  if (whole instanceof Map) {
    if (entries instanceof Map) for (const [key, value] of entries) whole.set(key, value);
  } else if (hasProperties(entries)) for (const key of Object.keys(entries)) setProperty(whole, key, entries[key]);
}

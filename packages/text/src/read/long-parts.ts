// The parts of one long list or object, read a few at a time.
import { hasProperties, type Properties, setProperty } from "../core/properties.js";
import type { Steps } from "../core/steps.js";
import { needsZod } from "../plan/inspect.js";
import { isDictionary, isList } from "../plan/kinds.js";
import { NameIndex } from "../plan/names.js";
import type { DictionaryPlan, ObjectPlan, Plan } from "../plan/types.js";
import { LongListNode, type Stretch } from "../tree/long.js";
import { isLongNode, type ListNode, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { isDictionaryTag, splitTypeTag } from "../tree/tags.js";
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

/** Gives no steps where the plan's own reader has little to do: it refuses the node, or hands it on. */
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
      else if (!isLongNode(node)) assembly.addRead(index, readerAt(index), node, context, putItem);
      else assembly.add(index, yield* long.complete(readOf(readerAt(index), node, context), context), putItem);
      if (at % ENTRIES_OF_STEP === 0 && (finish || !scanned)) yield;
    }
    if (assembly.isFull) break;
    yield assembly.settle();
  }
  return assembly.result();
}

function readOf(read: Reader, node: Node, context: ReadContext): () => unknown {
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
    if (!isLongNode(part)) continue;
    const plan = planAt(at);
    if (plan) yield* long.complete(readOf(readerOf(plan), part, context), context);
  }
  context.dropped = dropped;
}

function* readFields(plan: ObjectPlan, node: ObjectNode, read: PartsRead): Steps<unknown> {
  const { core, context, long } = read;
  const names = new NameIndex(plan.fields.map(({ name }) => name));
  const fieldOf = (key: Node | undefined) => plan.fields[names.find(textOf(key) ?? "") ?? -1];
  const declared = new ObjectNode();
  const others: number[] = [];
  for (const [at, key] of node.keys.entries()) {
    // A flattened dictionary is checked as a whole.
    if (plan.flattened || fieldOf(key)) {
      declared.keys.push(key);
      declared.values.push(node.values[at]);
    } else others.push(at);
    if (at % 1024 === 0) yield;
  }
  const isFew = declared.keys.length <= plan.fields.length;
  if (isFew) yield* readLongOnes(declared.values, (at) => fieldOf(declared.keys[at])?.plan, read);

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

function* readEntries(plan: DictionaryPlan, node: ObjectNode, { core, context, long }: PartsRead): Steps<unknown> {
  const { keys, values } = node;
  const oversized = sizeCheckOf(plan)?.(keys.length - Number(isDictionaryTag(keys[0], values[0], plan)));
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
    const isAlone = isLongNode(values[at]);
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

// Elements to a tree. A list, an object and a dictionary look alike in XML, so the plan has to say which is which.
import { textError } from "../core/errors.js";
import { RAW_TREE } from "../plan/derived.js";
import { leavesOf } from "../plan/inspect.js";
import { isList, isScalar } from "../plan/kinds.js";
import { indexOfFields } from "../plan/names.js";
import { variantNamed } from "../plan/type-names.js";
import type { DictionaryPlan, ObjectPlan, Plan, UnionPlan, Variant } from "../plan/types.js";
import { LongListNode, type Stretch, stretchOfLongItem } from "../tree/long.js";
import {
  DeferredToken,
  InvalidToken,
  ListNode,
  type Node,
  ObjectNode,
  Token,
  TYPE_KEY,
  tooDeepError,
  VALUE_KEY,
} from "../tree/nodes.js";
import { decodeName } from "./names.js";
import type { ParsedElement } from "./parse.js";
import { childNamed, elementShapeOf, isEntry, shapeOfType, variantForElement } from "./shape.js";

/** The tree of an element, at most `depth` levels deep. Without a plan it is what the element looks like. */
export function treeOfElement(element: ParsedElement, plan: Plan | undefined, depth: number): Node {
  if (element.isNil) return null;
  const { children, attributes, text } = element;
  if (plan?.schema === RAW_TREE) return deferred(text, (actual) => treeOfElement(element, actual, depth));
  if (children.length && text.trim()) return mixedContent(element, plan);
  if (!plan || plan.kind === "unknown") return lateBoundNode(element, plan, depth);
  if (plan.kind === "union") return variantOf(element, plan, depth);
  if (isScalar(plan) && !children.length) return scalarNode(element);
  if (isScalar(plan)) return inferredTree(element, undefined, depth);
  // The reader says what is wrong with text here, or takes it as a list of one.
  if (!children.length && text.trim()) return scalarNode(element);
  if (plan.kind === "object") return objectNode(element, plan, plan.rest, depth);
  if (plan.kind === "tuple") return listNode(children, (index) => plan.items[index] ?? plan.rest, element, depth);
  if (!isList(plan)) return dictionaryNode(element, plan, plan.value, depth);
  const isOneItem = attributes.length > 0 && !children.length && plan.item.kind === "object";
  return listNode(isOneItem ? [element] : children, () => plan.item, element, depth);
}

/** Mixed content is an error. It is left to the reader, which knows the path, unless the reader would accept any text. */
function mixedContent({ text, line }: ParsedElement, plan: Plan | undefined): Node {
  const message = "expected text or elements, but found both";
  const isTyped = plan && !plan.zodParts.preprocess && leavesOf(plan).every(({ kind }) => kind !== "unknown");
  if (isTyped) return new InvalidToken(text, message);
  throw textError("Invalid", message, { line });
}

function scalarNode({ text, type }: ParsedElement): Token {
  const shape = shapeOfType(type);
  return shape === "literal" ? new Token(text.trim()) : new Token(text, shape === "text");
}

function listNode(
  items: readonly ParsedElement[],
  planAt: (index: number) => Plan | undefined,
  { line, isLong }: Pick<ParsedElement, "line" | "isLong">,
  depth: number,
): ListNode {
  if (depth < 1) throw tooDeepError(line);
  const treeAt = (index: number): Node => treeOfElement(items[index] as ParsedElement, planAt(index), depth - 1);
  const listOfRange = (start: number, end: number): ListNode => {
    const range = items.slice(start, end);
    const node = new ListNode(range.map((_, at) => treeAt(start + at)));
    node.lines = range.map((item) => item.line);
    return node;
  };
  if (!isLong) return listOfRange(0, items.length);

  const stretches: Stretch[] = [];
  for (let next = 0; next < items.length; ) {
    const [start, first] = [next++, items[next - 1] as ParsedElement];
    while (!first.isLong && next - start < ITEMS_OF_STRETCH && items[next] && !items[next]?.isLong) next++;
    const end = next;
    stretches.push(
      first.isLong
        ? stretchOfLongItem(treeAt(start), first.line)
        : { count: end - start, parse: () => listOfRange(start, end) },
    );
  }
  return new LongListNode(stretches);
}

const ITEMS_OF_STRETCH = 64;

/** A read in steps may open it again, and has to find the same tree. */
function deferred(text: string, open: (plan: Plan | undefined) => Node): DeferredToken {
  const trees = new Map<Plan | undefined, Node>();
  return new DeferredToken(text, (plan) => trees.get(plan) ?? (trees.set(plan, open(plan)).get(plan) as Node));
}

/** A placeholder for the value of an undeclared field, which the reader skips or rejects unread. */
const UNDECLARED = "";

function objectNode(
  element: ParsedElement,
  plan: ObjectPlan | undefined,
  rest: Plan | undefined,
  depth: number,
): ObjectNode {
  if (depth < 1) throw tooDeepError(element.line);
  const node = new ObjectNode();
  node.lines = [];
  node.isLong = element.isLong === true;
  for (const [name, group] of byName(element)) {
    const fieldPlan = plan?.fields[indexOfFields(plan.fields).find(name) ?? -1]?.plan ?? rest;
    const [first] = group as [ParsedElement];
    node.keys.push(name);
    node.lines.push(first.line);
    if (plan && !fieldPlan) node.values.push(UNDECLARED);
    else if (group.length === 1) node.values.push(childNode(first, element, fieldPlan, depth - 1));
    else node.values.push(repeated(group, fieldPlan, element, depth - 1));
  }
  return node;
}

/** The short containers in a long one wait until they are read, so that no step has to convert them all. */
function childNode(element: ParsedElement, parent: ParsedElement, plan: Plan | undefined, depth: number): Node {
  const waits = parent.isLong && !element.isLong && element.children.length > 0 && plan?.schema !== RAW_TREE;
  return waits ? new DeferredToken("", () => treeOfElement(element, plan, depth)) : treeOfElement(element, plan, depth);
}

/** An element that is repeated is a list without a wrapper. */
function repeated(group: readonly ParsedElement[], plan: Plan | undefined, parent: ParsedElement, depth: number): Node {
  if (plan?.schema === RAW_TREE) return deferred("", (actual) => repeated(group, actual, parent, depth));
  const wrapper = { line: (group[0] as ParsedElement).line, isLong: parent.isLong };
  return listNode(group, () => (plan && isList(plan) ? plan.item : undefined), wrapper, depth);
}

function byName({ attributes, children }: ParsedElement): Map<string, ParsedElement[]> {
  const groups = new Map<string, ParsedElement[]>();
  for (const child of attributes.length ? [...attributes, ...children] : children) {
    const group = groups.get(child.name);
    if (group) group.push(child);
    else groups.set(child.name, [child]);
  }
  return groups;
}

function dictionaryNode(
  element: ParsedElement,
  plan: DictionaryPlan | undefined,
  value: Plan | undefined,
  depth: number,
): ObjectNode {
  const { children, type, line } = element;
  if (depth < 1) throw tooDeepError(line);
  const hasEntries = children.length > 0 && children.every(isEntry);
  const node = hasEntries ? new ObjectNode() : objectNode(element, undefined, value, depth);
  node.isLong = element.isLong === true;
  for (const entry of hasEntries ? children : []) {
    const content = childNamed(entry, "Value");
    node.keys.push(treeOfElement(childNamed(entry, "Key") as ParsedElement, plan?.key, depth - 1));
    node.values.push(content ? childNode(content, element, value, depth - 1) : null);
    (node.lines ??= []).push(entry.line);
  }
  // Fields that are left unread may turn out to be a variant's.
  return plan?.value.schema === RAW_TREE && type !== undefined ? withTag(node, type, line) : node;
}

function withTag(node: ObjectNode, type: string, line: number): ObjectNode {
  node.keys.push(TYPE_KEY);
  node.values.push(decodeName(type));
  node.lines?.push(line);
  return node;
}

/** The name in `i:type`, unless it is that of a built-in type. A variant may be called `string` too, with no prefix. */
function tagOf({ type }: ParsedElement, variants: readonly Variant[]): string | undefined {
  if (type === undefined) return undefined;
  const name = decodeName(type);
  const isOurs = !type.includes(":") && variantNamed(variants, name);
  return isOurs || !(shapeOfType(type) || name === "anyType") ? name : undefined;
}

function tagged(element: ParsedElement, tag: string, variants: readonly Variant[], depth: number): ObjectNode {
  const variant = variantNamed(variants, tag);
  const [only, another] = element.children;
  const content = only?.name === VALUE_KEY && !another ? only : { ...element, type: undefined };
  return new ObjectNode([TYPE_KEY, VALUE_KEY], [tag, variant ? treeOfElement(content, variant.plan, depth) : null]);
}

function variantOf(element: ParsedElement, plan: UnionPlan, depth: number): Node {
  const tag = tagOf(element, plan.variants);
  if (tag !== undefined && plan.discriminator === undefined) return tagged(element, tag, plan.variants, depth);
  const named = tag === undefined ? undefined : variantNamed(plan.variants, tag)?.plan;
  const node = treeOfElement(element, named ?? variantForElement(element, plan), depth);
  const lacksDiscriminator = tag !== undefined && !childNamed(element, plan.discriminator ?? "");
  return lacksDiscriminator && node instanceof ObjectNode ? withTag(node, tag, element.line) : node;
}

function lateBoundNode(element: ParsedElement, plan: Plan | undefined, depth: number): Node {
  const types = plan?.kind === "unknown" ? plan.types : [];
  const tag = tagOf(element, types);
  if (tag === undefined) return inferredTree(element, plan, depth);
  if (types.length) return tagged(element, tag, types, depth);
  const node = inferredTree(element, plan, depth);
  return node instanceof ObjectNode ? withTag(node, tag, element.line) : node;
}

function inferredTree(element: ParsedElement, parts: Plan | undefined, depth: number): Node {
  const shape = elementShapeOf(element);
  if (!element.children.length && element.text.trim()) {
    const children = [{ ...element, name: VALUE_KEY, attributes: [] }];
    return element.attributes.length
      ? objectNode({ ...element, children }, undefined, parts, depth)
      : scalarNode(element);
  }
  if (shape === "list") return listNode(element.children, () => parts, element, depth);
  if (shape === "dictionary") return dictionaryNode(element, undefined, parts, depth);
  return shape === "object" || element.children.length
    ? objectNode(element, undefined, parts, depth)
    : scalarNode(element);
}

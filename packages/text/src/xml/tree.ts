// Elements to a tree. A list, an object and a dictionary look alike in XML, so the plan has to say which is which.
import { textError } from "../core/errors.js";
import { UNREAD } from "../plan/derived.js";
import { isList, isScalar, leavesOf } from "../plan/inspect.js";
import { indexOfFields, variantNamed } from "../plan/names.js";
import type { DictionaryPlan, ObjectPlan, Plan, UnionPlan, Variant } from "../plan/types.js";
import { Deferred, Items, Members, Misfit, type Node, Token, TYPE_KEY, tooDeep, VALUE_KEY } from "../tree/nodes.js";
import { decodeName } from "./names.js";
import type { Element } from "./parse.js";
import { childNamed, closestVariant, isEntry, shapeOf, shapeOfType } from "./shape.js";

/** The tree of an element, at most `depth` levels deep. Without a plan it is what the element looks like. */
export function treeOfElement(element: Element, plan: Plan | undefined, depth: number): Node {
  if (element.isNil) return null;
  const { children, attributes, text } = element;
  if (plan?.schema === UNREAD) return new Deferred(text, (actual) => treeOfElement(element, actual, depth));
  if (children.length && text.trim()) return mixed(element, plan);
  if (!plan || plan.kind === "unknown") return lateBound(element, plan, depth);
  if (plan.kind === "union") return variantOf(element, plan, depth);
  if (isScalar(plan) && !children.length) return scalar(element);
  if (isScalar(plan)) return byLooks(element, undefined, depth);
  // The reader says what is wrong with text here, or takes it as a list of one.
  if (!children.length && text.trim()) return scalar(element);
  if (plan.kind === "object") return object(element, plan, plan.rest, depth);
  if (plan.kind === "tuple") return list(children, (index) => plan.items[index] ?? plan.rest, element, depth);
  if (!isList(plan)) return dictionary(element, plan, plan.value, depth);
  const isOneItem = attributes.length > 0 && !children.length && plan.item.kind === "object";
  return list(isOneItem ? [element] : children, () => plan.item, element, depth);
}

/** The reader reports it with its path, where it does not take any text at all. */
function mixed({ text, line }: Element, plan: Plan | undefined): Node {
  const message = "expected text or elements, but found both";
  const isTyped = plan && !plan.hooks.prepare && leavesOf(plan).every(({ kind }) => kind !== "unknown");
  if (isTyped) return new Misfit(text, message);
  throw textError("Invalid", message, { line });
}

function scalar({ text, type }: Element): Token {
  const shape = shapeOfType(type);
  return shape === "literal" ? new Token(text.trim()) : new Token(text, shape === "text");
}

function list(
  items: readonly Element[],
  planAt: (index: number) => Plan | undefined,
  parent: Element,
  depth: number,
): Items {
  if (depth < 1) throw tooDeep(parent.line);
  const node = new Items(items.map((item, index) => treeOfElement(item, planAt(index), depth - 1)));
  node.lines = items.map(({ line }) => line);
  return node;
}

/** What stands for a member that the reader will pass over or refuse, whatever it holds. */
const UNDECLARED = "";

function object(element: Element, plan: ObjectPlan | undefined, rest: Plan | undefined, depth: number): Members {
  if (depth < 1) throw tooDeep(element.line);
  const node = new Members();
  node.lines = [];
  for (const [name, group] of byName(element)) {
    const member = plan?.fields[indexOfFields(plan.fields).find(name) ?? -1]?.plan ?? rest;
    const [first] = group as [Element];
    node.keys.push(name);
    node.lines.push(first.line);
    if (plan && !member) node.values.push(UNDECLARED);
    else if (group.length === 1) node.values.push(treeOfElement(first, member, depth - 1));
    else node.values.push(repeated(group, member, depth - 1));
  }
  return node;
}

/** An element that is repeated is a list without a wrapper. */
function repeated(group: readonly Element[], plan: Plan | undefined, depth: number): Node {
  if (plan?.schema === UNREAD) return new Deferred("", (actual) => repeated(group, actual, depth));
  return list(group, () => (plan && isList(plan) ? plan.item : undefined), group[0] as Element, depth);
}

function byName({ attributes, children }: Element): Map<string, Element[]> {
  const groups = new Map<string, Element[]>();
  for (const member of attributes.length ? [...attributes, ...children] : children) {
    const group = groups.get(member.name);
    if (group) group.push(member);
    else groups.set(member.name, [member]);
  }
  return groups;
}

function dictionary(
  element: Element,
  plan: DictionaryPlan | undefined,
  value: Plan | undefined,
  depth: number,
): Members {
  const { children, type, line } = element;
  if (depth < 1) throw tooDeep(line);
  const hasEntries = children.length > 0 && children.every(isEntry);
  const node = hasEntries ? new Members() : object(element, undefined, value, depth);
  for (const entry of hasEntries ? children : []) {
    const content = childNamed(entry, "Value");
    node.keys.push(treeOfElement(childNamed(entry, "Key") as Element, plan?.key, depth - 1));
    node.values.push(content ? treeOfElement(content, value, depth - 1) : null);
    (node.lines ??= []).push(entry.line);
  }
  // Members that are left unread may turn out to be a variant's.
  return plan?.value.schema === UNREAD && type !== undefined ? withTag(node, type, line) : node;
}

function withTag(node: Members, type: string, line: number): Members {
  node.keys.push(TYPE_KEY);
  node.values.push(decodeName(type));
  node.lines?.push(line);
  return node;
}

/** The name in `i:type`, unless it is that of a built-in type. A variant may be called `string` too, with no prefix. */
function tagOf({ type }: Element, variants: readonly Variant[]): string | undefined {
  if (type === undefined) return undefined;
  const name = decodeName(type);
  const isOurs = !type.includes(":") && variantNamed(variants, name);
  return isOurs || !(shapeOfType(type) || name === "anyType") ? name : undefined;
}

function tagged(element: Element, tag: string, variants: readonly Variant[], depth: number): Members {
  const variant = variantNamed(variants, tag);
  const [only, another] = element.children;
  const content = only?.name === VALUE_KEY && !another ? only : { ...element, type: undefined };
  return new Members([TYPE_KEY, VALUE_KEY], [tag, variant ? treeOfElement(content, variant.plan, depth) : null]);
}

function variantOf(element: Element, plan: UnionPlan, depth: number): Node {
  const tag = tagOf(element, plan.variants);
  if (tag !== undefined && plan.discriminator === undefined) return tagged(element, tag, plan.variants, depth);
  const named = tag === undefined ? undefined : variantNamed(plan.variants, tag)?.plan;
  const node = treeOfElement(element, named ?? closestVariant(element, plan), depth);
  const lacksDiscriminator = tag !== undefined && !childNamed(element, plan.discriminator ?? "");
  return lacksDiscriminator && node instanceof Members ? withTag(node, tag, element.line) : node;
}

function lateBound(element: Element, plan: Plan | undefined, depth: number): Node {
  const types = plan?.kind === "unknown" ? plan.types : [];
  const tag = tagOf(element, types);
  if (tag === undefined) return byLooks(element, plan, depth);
  if (types.length) return tagged(element, tag, types, depth);
  const node = byLooks(element, plan, depth);
  return node instanceof Members ? withTag(node, tag, element.line) : node;
}

function byLooks(element: Element, parts: Plan | undefined, depth: number): Node {
  const shape = shapeOf(element);
  if (!element.children.length && element.text.trim()) {
    const children = [{ ...element, name: VALUE_KEY, attributes: [] }];
    return element.attributes.length ? object({ ...element, children }, undefined, parts, depth) : scalar(element);
  }
  if (shape === "list") return list(element.children, () => parts, element, depth);
  if (shape === "dictionary") return dictionary(element, undefined, parts, depth);
  return shape === "object" || element.children.length ? object(element, undefined, parts, depth) : scalar(element);
}

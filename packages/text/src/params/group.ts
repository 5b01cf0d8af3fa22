// The parameters that make up one value.
import { type Path, textError } from "../core/errors.js";
import { parseJsv } from "../jsv/parse.js";
import { hasMixedTypes, isRequired, leavesOf, takesText } from "../plan/inspect.js";
import { isList, isScalar, nodeTypeOf } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { parseCell } from "../tree/cell.js";
import { BLANK, Cell, DeferredToken, ListNode, type Node, ObjectNode, Token } from "../tree/nodes.js";
import { planUnder } from "./names.js";

const INDEX = /^(?:0|[1-9]\d{0,14})$/;

export class ParamGroup {
  /** Those of `name`. An empty text is none. */
  readonly texts: string[] = [];
  /** Those of `name[]`. */
  items: ParamGroup[] | undefined = undefined;
  /** Those of `name[key]` and `name[0]`. */
  fields: Map<string, ParamGroup> | undefined = undefined;
  /** Whether all of its parameters are empty, as a form sends the inputs that nobody filled in. */
  isBlank = true;

  /** Adds the parameter whose name goes on with `steps`, from the one at `at`. */
  add(text: string, steps: readonly string[] = [], at = 0): void {
    if (text) this.isBlank = false;
    const step = steps[at];
    if (step === undefined) {
      if (text) this.texts.push(text);
      return;
    }
    const part = step ? this.#field(step) : this.#item(steps, at + 1);
    part.add(text, steps, at + 1);
  }

  #field(key: string): ParamGroup {
    this.fields ??= new Map();
    const field = this.fields.get(key) ?? new ParamGroup();
    this.fields.set(key, field);
    return field;
  }

  /** In `items[][sku]=a&items[][qty]=1&items[][sku]=b`, an item ends where a name comes again. */
  #item(steps: readonly string[], at: number): ParamGroup {
    this.items ??= [];
    const last = this.items.at(-1);
    if (last?.fields && steps[at] && !last.#has(steps, at)) return last;
    const item = new ParamGroup();
    this.items.push(item);
    return item;
  }

  #has(steps: readonly string[], at: number): boolean {
    const step = steps[at];
    if (step === undefined) return true;
    const field = this.fields?.get(step);
    return field !== undefined && field.#has(steps, at + 1);
  }
}

/** The tree of what `owner` holds under the last name of `path`, in a place that may hold `depth` levels. */
export function nodeOfField(group: ParamGroup, owner: Plan | undefined, depth: number, path: Path): Node {
  if (!group.items && !group.fields && group.texts.length < 2) {
    const node = nodeOfTexts(group.texts, undefined, depth);
    // Plain data has no plans inside it by which the reader would open the text.
    return owner?.kind === "unknown" && !group.isBlank ? (parseCell(node as Cell, owner, depth) as Node) : node;
  }
  // The variants of a union may each give the name another type.
  const dependsOnVariant =
    owner?.kind === "union" &&
    !group.isBlank &&
    !group.texts.length &&
    leavesOf(owner).every(({ kind }) => kind === "object");
  if (dependsOnVariant) return new DeferredToken("", (plan) => nodeOfGroup(group, plan, depth, path));
  return nodeOfGroup(group, owner && planUnder(owner, String(path.at(-1))), depth, path);
}

function nodeOfGroup(group: ParamGroup, plan: Plan | undefined, depth: number, path: Path): Node {
  const { texts, items, fields } = group;
  if (!items && !fields) return nodeOfTexts(texts, plan, depth);
  if (texts.length || (items && fields))
    throw textError("Invalid", "expected one spelling of this parameter, but found it with different brackets", {
      path,
    });
  if (items) return listOfItems(items, plan, depth, path);
  if (group.isBlank && plan && !isRequired(plan)) return BLANK;

  const entries = [...(fields ?? [])];
  if (isIndexed(entries, plan)) return listOfItems(inIndexOrder(entries, plan), plan, depth, path);
  return new ObjectNode(
    entries.map(([key]) => keyNode(key, plan)),
    entries.map(([key, field]) => nodeOfField(field, plan, depth - 1, [...path, key])),
  );
}

export function keyNode(key: string, plan: Plan | undefined): Node {
  return plan?.kind === "map" ? new Cell(key, parseJsv) : key;
}

function nodeOfTexts(texts: readonly string[], plan: Plan | undefined, depth: number): Node {
  const cells = texts.map((text) => new Cell(text, parseJsv));
  // Saying one thing twice is no conflict.
  if (cells.length < 2 || (plan && isScalar(plan) && new Set(texts).size === 1)) return cells[0] ?? BLANK;
  if (!plan || !isList(plan) || !isScalar(plan.item)) return new ListNode(cells);
  // Each of a repeated parameter is one text, taken literally, or a list of any other scalar.
  return new ListNode(
    cells.flatMap((cell) => {
      const list = plan.item.kind === "string" ? undefined : parseCell(cell, plan, depth - 1);
      return !(list instanceof ParseFailure) && list instanceof ListNode ? list.values : [cell];
    }),
  );
}

type Entry = readonly [key: string, field: ParamGroup];

const listIn = (plan: Plan | undefined): Plan | undefined =>
  plan && leavesOf(plan).find((leaf) => nodeTypeOf(leaf) === "list");

/** Whether the keys are a list's indexes. In plain data they could be a dictionary's, unless they count from 0. */
function isIndexed(entries: readonly Entry[], plan: Plan | undefined): boolean {
  if (plan && nodeTypeOf(plan) === "list") return entries.every(([key]) => INDEX.test(key));
  const mayBeList = !plan || listIn(plan) || leavesOf(plan).some(({ kind }) => kind === "unknown");
  return Boolean(mayBeList) && entries.every(([key]) => INDEX.test(key) && Number(key) < entries.length);
}

/** A form leaves gaps where rows were removed. They close, except among the fixed places of a tuple. */
function inIndexOrder(entries: readonly Entry[], plan: Plan | undefined): ParamGroup[] {
  const places = plan?.kind === "tuple" ? plan.items.length : 0;
  const items: ParamGroup[] = [];
  for (const [key, item] of entries.toSorted(([a], [b]) => Number(a) - Number(b))) {
    while (items.length < Math.min(Number(key), places)) items.push(new ParamGroup());
    items.push(item);
  }
  return items;
}

function listOfItems(items: readonly ParamGroup[], plan: Plan | undefined, depth: number, path: Path): Node {
  const list = listIn(plan);
  const nodes = items.flatMap((group, index): Node[] => {
    const item =
      list?.kind === "tuple" ? (list.items[index] ?? list.rest) : list && isList(list) ? list.item : undefined;
    if (group.isBlank && item && list?.kind !== "tuple" && isRequired(item) && !takesText(item, "")) return [];
    const node = nodeOfGroup(group, item, depth - 1, [...path, index]);
    if (!(node instanceof Cell) || (item && !hasMixedTypes(item) && !takesText(item, ""))) return [node];
    // The text is one item, even if it is empty or looks like a list.
    return [node === BLANK ? "" : item && isScalar(item) ? node : new Token(node.text)];
  });
  return new ListNode(nodes);
}

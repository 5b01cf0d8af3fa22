// Lists, tuples and dictionaries.
import type { TextOptions } from "../core/options.js";
import { hasProperties, type Properties } from "../core/properties.js";
import { plainDataPlan } from "../plan/derived.js";
import { catchesOnlyNull } from "../plan/encode.js";
import { hasMixedTypes, leavesOf, readsAbsentAsNull, takesText } from "../plan/inspect.js";
import type { DictionaryPlan, ListPlan, Plan, TuplePlan } from "../plan/types.js";
import { cellText } from "../tree/cell-text.js";
import { ListNode, type Node, ObjectNode, Token, textOf } from "../tree/nodes.js";
import { isDictionaryTag } from "../tree/tags.js";
import type { CoreWriter, WriteContext, Writer, WriterOf } from "./context.js";
import { addEntry } from "./object.js";
import { textNode } from "./scalar.js";

export function listWriter(plan: ListPlan | TuplePlan, writerOf: WriterOf): CoreWriter {
  const leading = plan.kind === "tuple" ? plan.items : [];
  const rest = plan.kind === "tuple" ? plan.rest : plan.item;
  const writers = leading.map(writerOf);
  const writeRest = rest && writerOf(rest);
  const partPlan = leading.length ? undefined : rest;
  const add = (node: ListNode, item: unknown, index: number, context: WriteContext): void =>
    addItem(node, (writers[index] ?? writeRest) as Writer, item, (leading[index] ?? rest) as Plan, index, context);

  return (value, context) => {
    const isRight = plan.kind === "set" ? value instanceof Set : Array.isArray(value);
    const list = value as unknown[];
    if (!isRight || (!rest && list.length > leading.length)) throw context.mismatch(plan, value);
    const node = context.collection(list, plan, { node: new ListNode(), parts: list, partPlan, add });
    spellLoneNull(node, context);
    return node;
  };
}

/** An item cannot be left out, so an absent one is written as null. */
export function writeItem(
  write: Writer,
  item: unknown,
  plan: Plan,
  step: string | number,
  context: WriteContext,
): Node {
  const part = context.part(write, item, step);
  if (part !== undefined) return part;
  if (plan.nullable ? readsAbsentAsNull(plan) : !tellsNullFromUndefined(plan, context.options)) return null;
  context.path.push(step);
  throw context.error("Unrepresentable", "an undefined item would read back as null");
}

/** Whether the reader would make something else of null than of undefined, though the plan does not allow null. */
function tellsNullFromUndefined(plan: Plan, { sentAs }: TextOptions): boolean {
  return [plan, ...leavesOf(plan)].some(
    ({ schema, zodParts }) => zodParts.coerces || (zodParts.preprocess && sentAs) || catchesOnlyNull(schema),
  );
}

export function addItem(
  node: ListNode,
  write: Writer,
  item: unknown,
  plan: Plan,
  index: number,
  context: WriteContext,
): void {
  node.values.push(writeItem(write, item, plan, index, context));
  node.plans?.push(plan);
}

/** Where null is no text at all, a list of one null would read back as the empty list. */
export function spellLoneNull({ values, plans }: ListNode, context: WriteContext): void {
  const plan = plans?.[0];
  if (!context.syntax.nullIsEmpty || values.length !== 1 || values[0] !== null || !plan) return;
  if (!hasMixedTypes(plan) && takesText(plan, "null")) {
    throw context.error("Unrepresentable", "a list of text whose only item is null would read back as empty");
  }
  values[0] = new Token("null");
}

/** @param takesKey Needed for a `z.looseRecord`. */
export function dictionaryWriter(
  plan: DictionaryPlan,
  writerOf: WriterOf,
  takesKey?: (plan: Plan, key: string, context: WriteContext) => boolean,
): CoreWriter {
  const writeKey = writerOf(plan.key);
  const writeValue = writerOf(plan.value);
  const isMap = plan.kind === "map";

  function keyNode(key: unknown, step: string | number, context: WriteContext): Node {
    if (!isMap && !plan.key.converted) return textOf(textNode(key as string, context)) ?? "";
    const node = context.wholePart(writeKey, key, step) ?? null;
    if (node === null && !hasMixedTypes(plan.key) && takesText(plan.key, "null")) {
      throw context.error("Unrepresentable", "a null key would read back as text");
    }
    const { printKey } = context.syntax;
    // Its references are marked before it is printed.
    if (context.shared && (node instanceof ObjectNode || node instanceof ListNode)) return node;
    return printKey ? cellText(node, plan.key, printKey) : node;
  }

  return (value, context) => {
    if (!(isMap ? value instanceof Map : hasProperties(value))) throw context.mismatch(plan, value);
    const valueIn = (key: unknown): unknown =>
      isMap ? (value as Map<unknown, unknown>).get(key) : (value as Properties)[key as string];
    const add = (node: ObjectNode, key: unknown, index: number, context: WriteContext): void => {
      const step = typeof key === "string" ? key : index;
      const valuePlan = plan.loose && !takesKey?.(plan.key, key as string, context) ? plainDataPlan() : plan.value;
      const write = valuePlan === plan.value ? writeValue : writerOf(valuePlan);
      // A map has an entry whose value is undefined; a record does not.
      const part = isMap
        ? writeItem(write, valueIn(key), valuePlan, step, context)
        : context.part(write, valueIn(key), step);
      if (part === undefined) return;
      const name = keyNode(key, step, context);
      if (isDictionaryTag(name, part, plan))
        throw context.error("Unrepresentable", "this entry named $type would be taken for the dictionary's class");
      addEntry(node, name, part, valuePlan);
    };
    const parts = isMap ? (value as Map<unknown, unknown>).keys() : Object.keys(value as object);
    return context.collection(value as object, plan, {
      node: new ObjectNode(),
      parts,
      partPlan: plan.value,
      valueIn,
      add,
    });
  };
}

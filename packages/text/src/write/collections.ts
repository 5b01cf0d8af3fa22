// Lists, tuples and dictionaries.
import { printJson } from "../json/print.js";
import { hasMembers } from "../core/properties.js";
import { isLoose, readsAbsentAsNull, takesText } from "../plan/inspect.js";
import type { DictionaryPlan, ListPlan, Plan, TuplePlan } from "../plan/types.js";
import { cellText } from "../tree/cell.js";
import { Items, Members, type Node, Token, textOf } from "../tree/nodes.js";
import { addEntry } from "./object.js";
import { textNode } from "./scalar.js";
import type { CoreWriter, Writer, WriterOf, Writing } from "./context.js";

export function listWriter(plan: ListPlan | TuplePlan, writerOf: WriterOf): CoreWriter {
  const leading = plan.kind === "tuple" ? plan.items : [];
  const rest = plan.kind === "tuple" ? plan.rest : plan.item;
  const writers = leading.map(writerOf);
  const writeRest = rest && writerOf(rest);

  return (value, writing) => {
    const isRight = plan.kind === "set" ? value instanceof Set : Array.isArray(value);
    const list = value as unknown[];
    if (!isRight || (!rest && list.length > leading.length)) throw writing.mismatch(plan, value);
    return writing.container(list, plan, new Items(), (node) => {
      let index = 0;
      for (const item of list) {
        addItem(node, (writers[index] ?? writeRest) as Writer, item, (leading[index] ?? rest) as Plan, writing);
        index++;
      }
      spellLoneNull(node, writing);
    });
  };
}

/** An item cannot be left out, so an absent one is written as null. */
export function writeItem(write: Writer, item: unknown, plan: Plan, step: string | number, writing: Writing): Node {
  const part = writing.part(write, item, step);
  if (part !== undefined || !plan.nullable || readsAbsentAsNull(plan)) return part ?? null;
  writing.path.push(step);
  throw writing.error("Unrepresentable", "an undefined item would read back as null");
}

export function addItem(node: Items, write: Writer, item: unknown, plan: Plan, writing: Writing): void {
  node.values.push(writeItem(write, item, plan, node.values.length, writing));
  node.plans?.push(plan);
}

/** In JSV null is no text at all, which would make a list of one null the empty list. */
export function spellLoneNull({ values, plans }: Items, writing: Writing): void {
  const plan = plans?.[0];
  if (writing.syntax !== "jsv" || values.length !== 1 || values[0] !== null || !plan) return;
  if (!isLoose(plan) && takesText(plan, "null")) {
    throw writing.error("Unrepresentable", "a list of text whose only item is null would read back as empty");
  }
  values[0] = new Token("null");
}

export function dictionaryWriter(plan: DictionaryPlan, writerOf: WriterOf): CoreWriter {
  const writeKey = writerOf(plan.key);
  const writeValue = writerOf(plan.value);
  const isMap = plan.kind === "map";

  function keyNode(key: unknown, step: string | number, writing: Writing): Node {
    if (!isMap && !plan.key.converted) return textOf(textNode(key as string, writing)) ?? "";
    const node = writing.part(writeKey, key, step) ?? null;
    if (node === null && !isLoose(plan.key) && takesText(plan.key, "null")) {
      throw writing.error("Unrepresentable", "a null key would read back as text");
    }
    return writing.syntax === "json" ? cellText(node, plan.key, printJson) : node;
  }

  return (value, writing) => {
    if (!(isMap ? value instanceof Map : hasMembers(value))) throw writing.mismatch(plan, value);
    const entries = isMap ? (value as Map<unknown, unknown>) : Object.entries(value as object);
    return writing.container(value as object, plan, new Members(), (node) => {
      for (const [key, entry] of entries) {
        const step = typeof key === "string" ? key : node.keys.length;
        // A map has an entry whose value is undefined; a record does not.
        const part = isMap
          ? writeItem(writeValue, entry, plan.value, step, writing)
          : writing.part(writeValue, entry, step);
        if (part !== undefined) addEntry(node, keyNode(key, step, writing), part, plan.value);
      }
    });
  };
}

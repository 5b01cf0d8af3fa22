// How a tree names the type of a value.
import { hasMixedTypes } from "../plan/inspect.js";
import type { DictionaryPlan, Variant } from "../plan/types.js";
import { isTypeKey, type Node, ObjectNode, TYPE_KEY, VALUE_KEY } from "./nodes.js";

/** Puts the name first among an object's fields. Any other value is boxed with it. */
export function addTypeTag(node: Node, { name, plan }: Pick<Variant, "name" | "plan">): ObjectNode {
  if (plan.kind === "object" && node instanceof ObjectNode) {
    if (node.keys[0] === TYPE_KEY && node.plans?.[0] === undefined && node.values[0] === name) return node;
    if (!node.keys.some((key) => isTypeKey(key) || key === VALUE_KEY)) {
      node.keys.unshift(TYPE_KEY);
      node.values.unshift(name);
      node.plans?.unshift(undefined);
      return node;
    }
  }
  const box = new ObjectNode([TYPE_KEY, VALUE_KEY], [name, node]);
  box.plans = [undefined, plan];
  return box;
}

const QUALIFIED_TYPE = /^\w+[.`+][\w.`+]+(?:\[.*\])?, [\w.-]+(?:, Version=.*)?$/;

/**
 * Whether an entry is Json.NET's name for the dictionary's own class. Where values may be any data, it could be a
 * document's own `$type`, so only .NET's dictionaries count.
 */
export function isDictionaryTag(key: Node | undefined, value: Node | undefined, { value: entry }: DictionaryPlan) {
  if (key !== "$type" || typeof value !== "string" || !QUALIFIED_TYPE.test(value)) return false;
  return !hasMixedTypes(entry) || /^System\.(?:Collections|Dynamic)\./.test(value);
}

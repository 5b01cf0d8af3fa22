// The fields of a tree as cells or parameters.
import { printJsv } from "../jsv/print.js";
import { hasMixedTypes, readsAbsentAsNull } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { cellText } from "../tree/cell-text.js";
import { type Node, type ObjectNode, textOf } from "../tree/nodes.js";

/** The name of a column or a parameter. */
export function keyText({ plan, keys }: ObjectNode, index: number): string {
  const key = keys[index] ?? null;
  return plan?.kind === "map" ? cellText(key, plan.key, printJsv) : (textOf(key) ?? printJsv(key));
}

/** Whether a field that was written is one that the reader will look for, and not a dictionary's entry. */
export function isDeclaredIn({ keys, entries }: ObjectNode, index: number): boolean {
  return index < keys.length - entries;
}

/** The text of a field in a cell or a parameter, or undefined where an empty one reads back as its value. */
export function fieldText(node: Node, plan: Plan, isDeclared: boolean): string | undefined | ParseFailure {
  if (node !== null) return cellText(node, plan, printJsv);
  if (isDeclared && readsAbsentAsNull(plan)) return undefined;
  return hasMixedTypes(plan) ? "null" : new ParseFailure("null would read back as absent, since both are empty here");
}

import { hasMixedTypes } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { isLiteral, type Node, Token, textOf } from "./nodes.js";

export const OPENS_NESTED_TEXT = /^["[{]/;

/** The text that `parseCell` reads back as `node`. */
export function cellText(node: Node, plan: Plan, print: (node: Node) => string): string {
  const text = textOf(node);
  if (text === undefined) return node === null ? "null" : print(node);
  const isString = typeof node === "string" || (node as Token).quoted;
  const mistakable =
    isString && hasMixedTypes(plan) && (text === "" || isLiteral(text) || OPENS_NESTED_TEXT.test(text));
  return mistakable ? print(new Token(text, true)) : text;
}

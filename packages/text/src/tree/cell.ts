// The rule shared by CSV cells, query parameters and JSON's keys: a scalar is its own text, and all else is nested text.
import { TextError } from "../core/errors.js";
import { hasMixedTypes } from "../plan/inspect.js";
import { isScalar, nodeTypeOf } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { type Cell, isLiteral, ListNode, type Node, Token, textOf } from "./nodes.js";

const OPENS_NESTED_TEXT = /^["[{]/;

/** Interprets a cell by the plan of its place. */
export function parseCell({ text, parse }: Cell, plan: Plan, depth: number): Node | ParseFailure {
  const loose = hasMixedTypes(plan);
  if (isScalar(plan) && !loose) return new Token(text);
  // A list may go without its brackets.
  const nested = nodeTypeOf(plan) === "list" && !text.startsWith("[") && text !== "null" ? `[${text}]` : text;
  if (!OPENS_NESTED_TEXT.test(nested)) return new Token(text);
  try {
    return parse(nested, depth);
  } catch (error) {
    if (!(error instanceof TextError) || error.code !== "Syntax") throw error;
    // ServiceStack's clients do not quote the items of a list in a query.
    const isText = nested !== text && "item" in plan && plan.item.kind === "string" && !text.includes('"');
    if (isText) return new ListNode(text.split(","));
    return loose ? text : new ParseFailure(error.issues[0]?.message);
  }
}

/** The text that `parseCell` reads back as `node`. */
export function cellText(node: Node, plan: Plan, print: (node: Node) => string): string {
  const text = textOf(node);
  if (text === undefined) return node === null ? "null" : print(node);
  const isString = typeof node === "string" || (node as Token).quoted;
  const mistakable =
    isString && hasMixedTypes(plan) && (text === "" || isLiteral(text) || OPENS_NESTED_TEXT.test(text));
  return mistakable ? print(new Token(text, true)) : text;
}

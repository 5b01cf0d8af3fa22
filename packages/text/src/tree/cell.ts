// The rule shared by CSV cells, query parameters and JSON's keys: a scalar is its own text, and all else is nested text.
import { TextError } from "../core/errors.js";
import { hasMixedTypes } from "../plan/inspect.js";
import { isScalar, nodeTypeOf } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { OPENS_NESTED_TEXT } from "./cell-text.js";
import { type Cell, ListNode, type Node, Token } from "./nodes.js";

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

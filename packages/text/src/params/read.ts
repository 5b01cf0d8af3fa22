// The parameters of a path, a query or a form as a tree.
import { checkValueLimit, mayExceedValueLimit, NESTED_WEIGHTS } from "../codec/value-limit.js";
import { textError } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import { parseJsv } from "../jsv/parse.js";
import { leavesOf } from "../plan/inspect.js";
import { isDictionary, isList, isScalar } from "../plan/kinds.js";
import { indexOfFields } from "../plan/names.js";
import type { Field, Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { parseCell } from "../tree/cell.js";
import { BLANK, Cell, ListNode, type Node, ObjectNode } from "../tree/nodes.js";

/** Names and texts, already unescaped, such as a `URLSearchParams`. */
export type Params = Iterable<readonly [name: string, text: string]>;

/** Splits a query string. Unlike `URLSearchParams`, it refuses an escape that is not UTF-8 instead of replacing it. */
export function splitQuery(query: string): Params {
  return query
    .replace(/^\?/, "")
    .split("&")
    .filter(Boolean)
    .map((pair) => {
      const at = `${pair}=`.indexOf("=");
      return [unescaped(pair.slice(0, at)), unescaped(pair.slice(at + 1))];
    });
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll("+", " ").replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    throw textError("Syntax", "expected percent-escapes that spell UTF-8", { value: text.slice(0, 80) });
  }
}

/** The declared field that a parameter stands for. */
export function fieldNamed(plan: Plan, name: string): Field | undefined {
  if (plan.kind === "union")
    return leavesOf(plan)
      .map((leaf) => fieldNamed(leaf, name))
      .find(Boolean);
  return plan.kind === "object" ? plan.fields[indexOfFields(plan.fields).find(name) ?? -1] : undefined;
}

/** Each field comes from the first layer that has a text for it. */
export function treeOfParams(plan: Plan, layers: readonly Params[], options: TextOptions): ObjectNode {
  const members = new Map<string, { layer: Params; texts: string[]; plan: Plan | undefined }>();
  let length = 0;
  for (const layer of layers) {
    for (const [given, text] of layer) {
      length += given.length + text.length;
      const field = fieldNamed(plan, given);
      const isOpen = plan.kind !== "object" || plan.rest;
      const name = isOpen ? given : (field?.name ?? given);
      const known = members.get(name);
      if (!known?.texts.length)
        members.set(name, { layer, texts: text ? [text] : [], plan: field?.plan ?? entryPlan(plan) });
      else if (known.layer === layer && text) known.texts.push(text);
    }
  }
  if (mayExceedValueLimit(length, options))
    checkValueLimit(
      [...members].flatMap(([name, { texts }]) => [name, ...texts]),
      NESTED_WEIGHTS,
      options,
    );
  const depth = limitOf(options, "depth");
  const keys = [...members.keys()].map((name) => (plan.kind === "map" ? new Cell(name, parseJsv) : name));
  return new ObjectNode(
    keys,
    [...members.values()].map(({ texts, plan }) => nodeOf(texts, plan, depth)),
  );
}

function entryPlan(plan: Plan): Plan | undefined {
  return plan.kind === "object" ? plan.rest : isDictionary(plan) ? plan.value : undefined;
}

function nodeOf(texts: readonly string[], plan: Plan | undefined, depth: number): Node {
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

// The parameters of a path, a query or a form as a tree.
import { textError } from "../core/errors.js";
import { parseJsv } from "../jsv/parse.js";
import { limitOf, type TextOptions } from "../core/options.js";
import { isList, isScalar, leavesOf } from "../plan/inspect.js";
import { indexOfFields } from "../plan/names.js";
import type { Field, Plan } from "../plan/types.js";
import { Refusal } from "../scalars/parse-failure.js";
import { openCell } from "../tree/cell.js";
import { BLANK, Cell, Items, Members, type Node } from "../tree/nodes.js";
import { checkValues, mayPassLimit, NESTED_MARKS } from "../codec/value-limit.js";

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

/** The declared member that a parameter stands for. */
export function fieldNamed(plan: Plan, name: string): Field | undefined {
  if (plan.kind === "union")
    return leavesOf(plan)
      .map((leaf) => fieldNamed(leaf, name))
      .find(Boolean);
  return plan.kind === "object" ? plan.fields[indexOfFields(plan.fields).find(name) ?? -1] : undefined;
}

/** Each member comes from the first layer that has a text for it. */
export function treeOfParams(plan: Plan, layers: readonly Params[], options: TextOptions): Members {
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
  if (mayPassLimit(length, options))
    checkValues(
      [...members].flatMap(([name, { texts }]) => [name, ...texts]),
      NESTED_MARKS,
      options,
    );
  const depth = limitOf(options, "depth");
  const keys = [...members.keys()].map((name) => (plan.kind === "map" ? new Cell(name, parseJsv) : name));
  return new Members(
    keys,
    [...members.values()].map(({ texts, plan }) => nodeOf(texts, plan, depth)),
  );
}

function entryPlan(plan: Plan): Plan | undefined {
  return plan.kind === "object" ? plan.rest : plan.kind === "record" || plan.kind === "map" ? plan.value : undefined;
}

function nodeOf(texts: readonly string[], plan: Plan | undefined, depth: number): Node {
  const cells = texts.map((text) => new Cell(text, parseJsv));
  // Saying one thing twice is no conflict.
  if (cells.length < 2 || (plan && isScalar(plan) && new Set(texts).size === 1)) return cells[0] ?? BLANK;
  if (!plan || !isList(plan) || !isScalar(plan.item)) return new Items(cells);
  // Each of a repeated parameter is one text, taken literally, or a list of any other scalar.
  return new Items(
    cells.flatMap((cell) => {
      const list = plan.item.kind === "string" ? undefined : openCell(cell, plan, depth - 1);
      return !(list instanceof Refusal) && list instanceof Items ? list.values : [cell];
    }),
  );
}

// The parameters of a path, a query or a form as a tree.
import { checkValueLimit, mayExceedValueLimit, NESTED_WEIGHTS } from "../codec/value-limit.js";
import { excerpt, textError } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import type { Plan } from "../plan/types.js";
import { ObjectNode, tooDeepError } from "../tree/nodes.js";
import { keyNode, nodeOfField, ParamGroup } from "./group.js";
import { fieldNamed, stepsOfName } from "./names.js";

/** Names and texts, already unescaped, such as a `URLSearchParams`. */
export type Params = Iterable<readonly [name: string, text: string]>;

type Pair = readonly [name: string, text: string];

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
  if (!text.includes("%") && !text.includes("+")) return text;
  try {
    return decodeURIComponent(text.replaceAll("+", " ").replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    throw textError("Syntax", "expected percent-escapes that spell UTF-8", { value: excerpt(text) });
  }
}

/** Each field comes from the first layer that has a text for it. */
export function treeOfParams(plan: Plan, layers: readonly Params[], options: TextOptions): ObjectNode {
  const pairs = layers.map((layer) => (Array.isArray(layer) ? (layer as Pair[]) : [...layer]));
  checkParamCount(pairs, options);
  const depth = limitOf(options, "depth");
  const isOpen = plan.kind !== "object" || plan.rest;
  const fields = new Map<string, { layer: Params; group: ParamGroup }>();
  for (const layer of pairs) {
    for (const [given, text] of layer) {
      const steps = stepsOfName(plan, given);
      if (steps && steps.length > depth) throw tooDeepError();
      const head = steps?.[0] ?? given;
      const name = isOpen ? head : (fieldNamed(plan, head)?.name ?? head);
      let field = fields.get(name);
      if (!field || (field.layer !== layer && field.group.isBlank)) {
        field = { layer, group: new ParamGroup() };
        fields.set(name, field);
      }
      if (field.layer === layer) field.group.add(text, steps, 1);
    }
  }
  const tree = new ObjectNode();
  for (const [name, { group }] of fields) {
    tree.keys.push(keyNode(name, plan));
    tree.values.push(nodeOfField(group, plan, depth, [name]));
  }
  return tree;
}

function checkParamCount(layers: readonly Pair[][], options: TextOptions): void {
  let length = 0;
  for (const layer of layers) for (const [name, text] of layer) length += name.length + text.length;
  if (mayExceedValueLimit(length, options)) checkValueLimit(layers.flat(2), NESTED_WEIGHTS, options);
}

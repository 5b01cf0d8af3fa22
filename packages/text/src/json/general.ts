// JSON on the general lane.
import { type JsonOptions, limitOf, type TextOptions } from "../core/options.js";
import type { Plan } from "../plan/types.js";
import { ReadContext } from "../read/context.js";
import { readTree } from "../read/root.js";
import { markReferences } from "../references/mark.js";
import { ReferenceResolver } from "../references/resolve.js";
import { SharedValues } from "../references/shared-values.js";
import { WriteContext } from "../write/context.js";
import { writerOf } from "../write/writer.js";
import { parseJson } from "./parse.js";
import { printJson } from "./print.js";
import { JSON_SYNTAX } from "./syntax.js";

export function jsonReadContext(options: TextOptions): ReadContext {
  return new ReadContext(options, parseJson);
}

/** No text at all is no value. */
export function readJsonText(plan: Plan, text: string, options: JsonOptions): unknown {
  const context = jsonReadContext(options);
  const tree = text.trim() ? parseJson(text, context.depth) : undefined;
  if (!options.references) return readTree(plan, tree, context, 1);
  context.references = new SharedValues();
  return readTree(
    plan,
    new ReferenceResolver(JSON_SYNTAX, limitOf(options, "references"), context.depth).resolve(tree),
    context,
    1,
  );
}

export function writeJsonText(plan: Plan, value: unknown, options: JsonOptions): string {
  const context = new WriteContext(JSON_SYNTAX, options);
  if (options.references) context.shared = new Map();
  const tree = writerOf(plan)(value, context);
  if (tree === undefined && plan.nullable) return "";
  return printJson(options.references ? markReferences(tree, JSON_SYNTAX) : tree, options.indent ? "\n" : "");
}

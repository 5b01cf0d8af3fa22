// JSON on the general lane.
import { limitOf, type TextOptions } from "../core/options.js";
import type { Plan } from "../plan/types.js";
import { Reading } from "../read/context.js";
import { readTree } from "../read/rows.js";
import { writerOf } from "../write/writer.js";
import { Writing } from "../write/context.js";
import type { JsonOptions } from "../core/options.js";
import { parseJson } from "./parse.js";
import { printJson } from "./print.js";
import { markReferences, resolveReferences, SharedValues } from "./references.js";

export function jsonReading(options: TextOptions): Reading {
  return new Reading(options, parseJson);
}

/** No text at all is no value. */
export function readJsonText(plan: Plan, text: string, options: JsonOptions): unknown {
  const reading = jsonReading(options);
  const tree = text.trim() ? parseJson(text, reading.depth) : undefined;
  if (!options.references) return readTree(plan, tree, reading, 1);
  reading.sharing = new SharedValues();
  return readTree(plan, resolveReferences(tree, limitOf(options, "references")), reading, 1);
}

export function writeJsonText(plan: Plan, value: unknown, options: JsonOptions): string {
  const writing = new Writing("json", options);
  if (options.references) writing.shared = new Map();
  const tree = writerOf(plan)(value, writing);
  if (tree === undefined && plan.nullable) return "";
  return printJson(options.references ? markReferences(tree) : tree, options.indent ? "\n" : "");
}

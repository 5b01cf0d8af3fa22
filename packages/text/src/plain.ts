// Typed values to plain data and back, for custom formats, databases and bodies that are parsed already.
import { NO_OPTIONS } from "./codec/coder.js";
import type { Output, Schema, Writable } from "./core/format.js";
import { jsonReading } from "./json/general.js";
import { type Bag, setMember } from "./core/properties.js";
import type { TextOptions } from "./core/options.js";
import { planOf } from "./plan/plan.js";
import { readTree } from "./read/rows.js";
import { parseUntypedNumber } from "./scalars/number.js";
import { Decimal, Items, Members, type Node, Token, textOf } from "./tree/nodes.js";
import { treeOf } from "./tree/plain.js";
import { writerOf } from "./write/writer.js";
import { Writing } from "./write/context.js";

/** Converts plain data to the schema's types, as leniently as JSON is read, and validates it. */
export function fromPlain<S extends Schema>(schema: S, data: unknown, options: TextOptions = NO_OPTIONS): Output<S> {
  const reading = jsonReading(options);
  return readTree(planOf(schema), treeOf(data, reading.depth), reading) as Output<S>;
}

/** The members that the schema declares, as the plain data that its JSON stands for. Exact decimals stay strings. */
export function toPlain<S extends Schema>(schema: S, value: Writable<S>, options: TextOptions = NO_OPTIONS): unknown {
  return dataOf(writerOf(planOf(schema))(value, new Writing("json", options)));
}

function dataOf(node: Node | undefined): unknown {
  if (node instanceof Items) return node.values.map(dataOf);
  if (node instanceof Decimal) return node.text;
  if (node instanceof Token) return /^[tf]/.test(node.text) ? node.text === "true" : parseUntypedNumber(node.text);
  if (!(node instanceof Members)) return node;
  const data: Bag = {};
  node.keys.forEach((key, index) => setMember(data, textOf(key) ?? "", dataOf(node.values[index])));
  return data;
}

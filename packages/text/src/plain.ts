// Typed values to plain data and back, for custom formats, databases and bodies that are parsed already.
import type { Output, Schema, Writable } from "./core/format.js";
import { NO_OPTIONS, type TextOptions } from "./core/options.js";
import { type Properties, setProperty } from "./core/properties.js";
import { jsonReadContext } from "./json/general.js";
import { JSON_SYNTAX } from "./json/syntax.js";
import { planOf } from "./plan/plan.js";
import { readTree } from "./read/root.js";
import { parseUntypedNumber } from "./scalars/number.js";
import { DecimalToken, ListNode, type Node, ObjectNode, Token, textOf } from "./tree/nodes.js";
import { treeOfData } from "./tree/plain.js";
import { WriteContext } from "./write/context.js";
import { writerOf } from "./write/writer.js";

/** Converts plain data to the schema's types, as leniently as JSON is read, and validates it. */
export function fromPlain<S extends Schema>(schema: S, data: unknown, options: TextOptions = NO_OPTIONS): Output<S> {
  const context = jsonReadContext(options);
  context.source = "data";
  return readTree(planOf(schema), treeOfData(data, context.depth), context) as Output<S>;
}

/** The fields that the schema declares, as the plain data that its JSON stands for. Exact decimals stay strings. */
export function toPlain<S extends Schema>(schema: S, value: Writable<S>, options: TextOptions = NO_OPTIONS): unknown {
  return dataOf(writerOf(planOf(schema))(value, new WriteContext(JSON_SYNTAX, options)));
}

function dataOf(node: Node | undefined): unknown {
  if (node instanceof ListNode) return node.values.map(dataOf);
  if (node instanceof DecimalToken) return node.text;
  if (node instanceof Token) return /^[tf]/.test(node.text) ? node.text === "true" : parseUntypedNumber(node.text);
  if (!(node instanceof ObjectNode)) return node;
  const data: Properties = {};
  node.keys.forEach((key, index) => setProperty(data, textOf(key) ?? "", dataOf(node.values[index])));
  return data;
}

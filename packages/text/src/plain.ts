// Typed values to plain data and back, for custom formats, databases and bodies that are parsed already.
import { resultInSlices } from "./codec/slices.js";
import type { Output, Schema, Writable } from "./core/format.js";
import { NO_OPTIONS, type TextOptions } from "./core/options.js";
import { type Properties, setProperty } from "./core/properties.js";
import { type Steps, WholeWriteNeeded } from "./core/steps.js";
import { jsonReadContext } from "./json/general.js";
import { JSON_SYNTAX } from "./json/syntax.js";
import { planOf } from "./plan/plan.js";
import { isLargeValue } from "./plan/weight.js";
import { readTree } from "./read/root.js";
import { parseUntypedNumber } from "./scalars/number.js";
import { DecimalToken, ListNode, type Node, ObjectNode, Token, textOf } from "./tree/nodes.js";
import { treeOfData } from "./tree/plain.js";
import { WriteContext } from "./write/context.js";
import { DeferredCollections } from "./write/deferred.js";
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

/**
 * Like `toPlain`, but lets other work run while it converts a large value, which must not change meanwhile. It is for
 * a view, such as the HTML one.
 */
export async function toPlainInSlices<S extends Schema>(
  schema: S,
  value: Writable<S>,
  options: TextOptions = NO_OPTIONS,
): Promise<unknown> {
  const plan = planOf(schema);
  if (!isLargeValue(value, plan)) return toPlain(schema, value, options);
  const context = new WriteContext(JSON_SYNTAX, options);
  const deferred = (context.deferrer = new DeferredCollections());
  try {
    return await resultInSlices(dataInSteps(writerOf(plan)(value, context), deferred));
  } catch (error) {
    if (error instanceof WholeWriteNeeded) return toPlain(schema, value, options);
    throw error;
  }
}

function* dataInSteps(node: Node | undefined, deferred: DeferredCollections): Steps<unknown> {
  if (!(node instanceof ListNode || node instanceof ObjectNode) || !deferred.isIn(node)) return dataOf(node);
  const data = node instanceof ListNode ? [] : {};
  for (const piece of deferred.of(node)?.trees() ?? [node]) {
    for (const [at, part] of piece.values.entries()) {
      const value = yield* dataInSteps(part, deferred);
      if (piece instanceof ObjectNode) setProperty(data, textOf(piece.keys[at]) ?? "", value);
      else (data as unknown[]).push(value);
    }
    yield;
  }
  return data;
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

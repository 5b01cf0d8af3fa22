import { withFastLane, withSteps } from "#fast-nested";
import { type Coder, defineFormat, writeText } from "../codec/coder.js";
import { NESTED_WEIGHTS, withValueLimit } from "../codec/value-limit.js";
import type { Format, Output, Schema, Writable } from "../core/format.js";
import { assertNoReferences, NO_OPTIONS, type TextOptions } from "../core/options.js";
import { decodeText } from "../encoding/decode.js";
import { nodeTypeOf } from "../plan/kinds.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { ReadContext } from "../read/context.js";
import { readTree } from "../read/root.js";
import { Token } from "../tree/nodes.js";
import { WriteContext } from "../write/context.js";
import { writerOf } from "../write/writer.js";
import { parseJsv } from "./parse.js";
import { printJsv } from "./print.js";
import { JSV_SYNTAX } from "./syntax.js";

function readJsvText(plan: Plan, text: string, options: TextOptions): unknown {
  const context = new ReadContext(options);
  if (!text) return readTree(plan, plan.nullable ? null : undefined, context, 1);
  // A list may go without its brackets.
  const lacksBrackets = nodeTypeOf(plan) === "list" && !text.startsWith("[") && text !== "null";
  return readTree(plan, parseJsv(lacksBrackets ? `[${text}]` : text, context.depth, 1), context, 1);
}

function writeJsvText(plan: Plan, value: unknown, options: TextOptions): string {
  const context = new WriteContext(JSV_SYNTAX, options);
  const tree = writerOf(plan)(value, context);
  if (tree === undefined && plan.nullable) throw context.error("Unrepresentable", "undefined would read back as null");
  if (tree === null && options.sentAs) throw context.error("Unrepresentable", "null would be taken for a missing body");
  // Bare, its start would be taken for a byte-order mark or for UTF-16.
  return printJsv(typeof tree === "string" && /^\ufeff|\0/.test(tree) ? new Token(tree, true) : tree);
}

function jsvCoder(plan: Plan, options: TextOptions): Coder {
  assertNoReferences("JSV", options);
  const general: Coder = {
    write: (value) => writeJsvText(plan, value, options),
    read: (input) => readJsvText(plan, decodeText(input, options), options),
  };
  const coder = withValueLimit(withFastLane(general, plan, JSV_SYNTAX, options), NESTED_WEIGHTS, options);
  return withSteps(coder, plan, JSV_SYNTAX, options);
}

/** JSV: JSON's structure with CSV's quoting, such as `{Id:1,Tags:[a,b]}`. */
export const jsv: Format = /* @__PURE__ */ defineFormat({
  name: "jsv",
  mediaType: "application/jsv",
  coderOf: jsvCoder,
  aliases: ["text/jsv"],
});

/** Writes the fields that the schema declares as JSV. */
export function toJsv<S extends Schema>(schema: S, value: Writable<S>, options: TextOptions = NO_OPTIONS): string {
  return writeText(jsvCoder(planOf(schema), options), value);
}

/** Reads JSV and validates it. Throws a `TextError` that names the place and the cause. */
export function fromJsv<S extends Schema>(
  schema: S,
  input: string | Uint8Array,
  options: TextOptions = NO_OPTIONS,
): Output<S> {
  return jsvCoder(planOf(schema), options).read(input) as Output<S>;
}

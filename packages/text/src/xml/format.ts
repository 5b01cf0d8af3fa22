import { type Coder, defineFormat, writeText } from "../codec/coder.js";
import { checkValueLimit, weightsOf } from "../codec/value-limit.js";
import type { Format, Output, Schema, Writable } from "../core/format.js";
import { assertNoReferences, NO_OPTIONS } from "../core/options.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { ReadContext } from "../read/context.js";
import { readTree } from "../read/rows.js";
import { WriteContext } from "../write/context.js";
import { writerOf } from "../write/writer.js";
import type { XmlOptions } from "./options.js";
import { parseDocument } from "./parse.js";
import { printXml } from "./print.js";
import { XML_SYNTAX } from "./syntax.js";
import { treeOfElement } from "./tree.js";

const XML_WEIGHTS = /* @__PURE__ */ weightsOf("&", "<=");

function readXmlText(plan: Plan, input: string | Uint8Array, options: XmlOptions): unknown {
  checkValueLimit([input], XML_WEIGHTS, options);
  const context = new ReadContext(options);
  const root = parseDocument(input, options);
  return readTree(plan, root && treeOfElement(root, plan, context.depth), context, root?.line ?? 1);
}

function writeXmlText(plan: Plan, value: unknown, options: XmlOptions): string {
  const { textCase = "PascalCase", includeNullValues = true } = options;
  const context = new WriteContext(XML_SYNTAX, { ...options, textCase, includeNullValues });
  const tree = writerOf(plan)(value, context);
  if (tree === undefined && plan.nullable) throw context.error("Unrepresentable", "undefined would read back as null");
  return printXml(tree ?? null, plan, options);
}

function xmlCoder(plan: Plan, options: XmlOptions): Coder {
  assertNoReferences("XML", options);
  return { write: (value) => writeXmlText(plan, value, options), read: (input) => readXmlText(plan, input, options) };
}

/** XML in the layout of .NET's data contracts, which is ServiceStack's. */
export const xml: Format<XmlOptions> = /* @__PURE__ */ defineFormat({
  name: "xml",
  mediaType: "application/xml",
  coderOf: xmlCoder,
  aliases: ["text/xml"],
});

/** Writes the fields that the schema declares as XML. */
export function toXml<S extends Schema>(schema: S, value: Writable<S>, options: XmlOptions = NO_OPTIONS): string {
  return writeText(xmlCoder(planOf(schema), options), value);
}

/** Reads XML and validates it. Throws a `TextError` that names the place and the cause. */
export function fromXml<S extends Schema>(
  schema: S,
  input: string | Uint8Array,
  options: XmlOptions = NO_OPTIONS,
): Output<S> {
  return xmlCoder(planOf(schema), options).read(input) as Output<S>;
}

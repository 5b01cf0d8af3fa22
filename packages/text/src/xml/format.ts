import type { OutputBuffer } from "../bytes/output-buffer.js";
import { type Coder, defineFormat, writeText } from "../codec/coder.js";
import { FillMeter, metered } from "../codec/fill-limit.js";
import { checkValueLimit, checkValueLimitInSteps, weightsOf } from "../codec/value-limit.js";
import type { Format, Output, Schema, Writable } from "../core/format.js";
import { assertNoReferences, NO_OPTIONS } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import { toUtf8 } from "../encoding/utf8.js";
import { finishDocument } from "../fast/finish-document.js";
import { needsZod } from "../plan/inspect.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { isLargeValue, isLongText } from "../plan/weight.js";
import { ReadContext } from "../read/context.js";
import { readTreeInSteps } from "../read/long.js";
import { readTree } from "../read/root.js";
import type { Node } from "../tree/nodes.js";
import { WriteContext } from "../write/context.js";
import { DeferredCollections } from "../write/deferred.js";
import { writerOf } from "../write/writer.js";
import { scanDocument, scanLongList } from "./fast/document.js";
import { LongXmlParser } from "./long-parse.js";
import type { XmlOptions } from "./options.js";
import { decodeDocument, parseElements, withDeclaredEncoding } from "./parse.js";
import { printXml, printXmlByFastLane, printXmlInSteps } from "./print.js";
import { XML_SYNTAX } from "./syntax.js";
import { treeOfElement } from "./tree.js";

const XML_WEIGHTS = /* @__PURE__ */ weightsOf("&", "<=");

function readXmlText(plan: Plan, input: string | Uint8Array, options: XmlOptions): unknown {
  checkValueLimit([input], XML_WEIGHTS, options);
  const context = new ReadContext(options);
  const text = decodeDocument(input, options);
  if (!text) return readTree(plan, undefined, context, 1);
  return metered(new FillMeter(options), () => {
    const scanned = scanDocument(plan, text, options);
    if (scanned && !needsZod(plan)) return scanned.value;
    const parse = () => treeOfElement(parseElements(text, options, 1), plan, context.depth);
    if (scanned) return finishDocument(plan, scanned.value, context, parse, scanned.line);
    const root = parseElements(text, options, 1);
    return readTree(plan, treeOfElement(root, plan, context.depth), context, root.line);
  });
}

function* readLongXml(plan: Plan, input: Uint8Array, options: XmlOptions): Steps<unknown> {
  yield* checkValueLimitInSteps(input, XML_WEIGHTS, options);
  const context = new ReadContext(options);
  const bytes = yield* toUtf8(input, withDeclaredEncoding(input, options));
  const scanned = yield* scanLongList(plan, bytes, options);
  if (scanned) return yield* readTreeInSteps(plan, scanned.list, context, scanned.line);
  const root = yield* new LongXmlParser(bytes, options).document();
  return yield* readTreeInSteps(plan, treeOfElement(root, plan, context.depth), context, root.line);
}

function withWritingDefaults(options: XmlOptions): XmlOptions {
  const { textCase = "PascalCase", includeNullValues = true } = options;
  return { ...options, textCase, includeNullValues };
}

function treeOfValue(plan: Plan, value: unknown, options: XmlOptions, deferred?: DeferredCollections): Node {
  const context = new WriteContext(XML_SYNTAX, withWritingDefaults(options));
  context.deferrer = deferred;
  const tree = writerOf(plan)(value, context);
  if (tree === undefined && plan.nullable) throw context.error("Unrepresentable", "undefined would read back as null");
  return tree ?? null;
}

function writeLargeXml(plan: Plan, value: unknown, options: XmlOptions, output: OutputBuffer): Steps<string> {
  const deferred = new DeferredCollections();
  return printXmlInSteps(treeOfValue(plan, value, options, deferred), plan, options, deferred, output);
}

function xmlCoder(plan: Plan, options: XmlOptions): Coder {
  assertNoReferences("XML", options);
  return {
    write: (value, wanted) =>
      printXmlByFastLane(value, plan, withWritingDefaults(options), wanted) ??
      printXml(treeOfValue(plan, value, options), plan, options),
    read: (input) => readXmlText(plan, input, options),
    readInSteps: (input) => (isLongText(input, plan, options) ? readLongXml(plan, input, options) : undefined),
    writeInSteps: (value) =>
      isLargeValue(value, plan) ? (output) => writeLargeXml(plan, value, options, output) : undefined,
  };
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

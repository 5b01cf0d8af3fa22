// Gives a coder of JSON or JSV its steps, for long texts and large values.
import { CLOSE_LIST, OPEN_LIST } from "../bytes/ascii.js";
import { encodeText, joinBytes } from "../bytes/encode.js";
import type { Coder } from "../codec/coder.js";
import { uncountedIf } from "../codec/fill-limit.js";
import { checkValueLimitInSteps, NESTED_WEIGHTS } from "../codec/value-limit.js";
import { UnfinishedRead } from "../core/async.js";
import { TextError } from "../core/errors.js";
import type { JsonOptions } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import { toUtf8 } from "../encoding/utf8.js";
import { listOf } from "../plan/derived.js";
import { nodeTypeOf } from "../plan/kinds.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { isLargeValue, isLongText, stepBytesOf } from "../plan/weight.js";
import { FAILED, ReadContext } from "../read/context.js";
import { readInLaterTurns, readTreeInSteps } from "../read/long.js";
import { Pending } from "../read/result.js";
import { readReferencesInSteps } from "../references/long-read.js";
import { writeReferencesInSteps } from "../references/long-write.js";
import type { Node } from "../tree/nodes.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { scanWhole } from "./document.js";
import { type ListScanner, LongTextParser } from "./long-parse.js";
import { writeLargeValue } from "./long-write.js";
import { fastReader } from "./read-nested.js";

export function withSteps(coder: Coder, plan: Plan, syntax: NestedSyntax, options: JsonOptions): Coder {
  const write = options.references ? writeReferencesInSteps : writeLargeValue;
  return {
    // Not spread: `fromJson` makes a coder for each call, and a spread costs more than reading a small object.
    write: (value, wanted) => coder.write(value, wanted),
    read: (input) => coder.read(input),
    readInSteps: (input) =>
      isLongText(input, plan, options) ? readLongText(coder, plan, input, syntax, options) : undefined,
    writeInSteps: (value) =>
      isLargeValue(value, plan) ? (output) => write(plan, value, syntax, options, output) : undefined,
  };
}

function* readLongText(
  coder: Coder,
  plan: Plan,
  input: Uint8Array,
  syntax: NestedSyntax,
  options: JsonOptions,
): Steps<unknown> {
  yield* checkValueLimitInSteps(input, NESTED_WEIGHTS, options);
  const parser = parserOf(yield* toUtf8(input, options), plan, syntax, options);
  if (!parser.isContainer) return coder.read(input);
  return yield* readContainer(plan, parser, new ReadContext(options, syntax.parseKey), options.references);
}

/**
 * Reads one long row in slices of its own, and returns a `Pending` result. Returns nothing for a scalar.
 *
 * @param malformed Returns the result if the text is not well-formed.
 */
export function readLongPart(
  plan: Plan,
  bytes: Uint8Array,
  syntax: NestedSyntax,
  outer: ReadContext,
  malformed: (error: TextError) => unknown,
): Pending | undefined {
  const options = optionsOfPart(outer.options);
  const parser = parserOf(bytes, plan, syntax, options);
  if (!parser.isContainer) return undefined;
  const steps = readContainer(plan, parser, new ReadContext(options, syntax.parseKey, outer.depth - 1));
  return new Pending(
    readInLaterTurns(steps, outer).promise.catch((error: unknown) => {
      if (!(error instanceof TextError) || error.code !== "Syntax") throw error;
      return malformed(error);
    }),
  );
}

/** Like `syntax.parse`, but makes long nodes. `owner` is the plan that the text lies in. */
export function* parseInSteps(
  text: string,
  owner: Plan,
  syntax: NestedSyntax,
  given: JsonOptions,
  depth: number,
): Steps<Node> {
  const options = optionsOfPart(given);
  const parser = new LongTextParser(
    encodeText(text),
    syntax,
    stepBytesOf(owner, options),
    listScanner(syntax, options),
  );
  if (!parser.isContainer) return syntax.parse(text, depth);
  yield;
  const tree = yield* parser.document(depth);
  yield* parser.checkUnread();
  return tree;
}

/** A list inside a row is not one of rows. */
function optionsOfPart(options: JsonOptions): JsonOptions {
  const { onBadRow: _, onRowException: __, ...shared } = options;
  return { ...shared, limits: { ...shared.limits, rows: Infinity } };
}

function parserOf(bytes: Uint8Array, plan: Plan, syntax: NestedSyntax, options: JsonOptions): LongTextParser {
  // A list of JSV may go without its brackets.
  const lacksBrackets = !syntax.quotesText && nodeTypeOf(plan) === "list" && bytes[0] !== OPEN_LIST;
  const whole = lacksBrackets ? joinBytes([Uint8Array.of(OPEN_LIST), bytes, Uint8Array.of(CLOSE_LIST)]) : bytes;
  return new LongTextParser(whole, syntax, stepBytesOf(plan, options), listScanner(syntax, options));
}

function* readContainer(
  plan: Plan,
  parser: LongTextParser,
  context: ReadContext,
  hasReferences = false,
): Steps<unknown> {
  const tree = yield* parser.document(context.depth);
  let value: unknown;
  try {
    value = yield* hasReferences
      ? readReferencesInSteps(plan, tree, context, parser.syntax)
      : readTreeInSteps(plan, tree, context, 1);
  } catch (error) {
    if (!(error instanceof UnfinishedRead)) throw error;
    yield error.resume().then((settled) => void (value = settled));
  }
  yield* parser.checkUnread();
  return value;
}

function listScanner(syntax: NestedSyntax, given: JsonOptions): ListScanner {
  // The pieces are UTF-8, whatever the text was, and none is the top-level list.
  const options: JsonOptions = { ...given, encoding: undefined, limits: { ...given.limits, rows: Infinity } };
  return (list, item, depth) => {
    const read = fastReader(planOf(listOf(item.schema)), syntax, options);
    const items = read ? uncountedIf(FAILED, () => scanWhole(read, list, syntax, depth, options)) : FAILED;
    return items === FAILED ? undefined : (items as unknown[]);
  };
}

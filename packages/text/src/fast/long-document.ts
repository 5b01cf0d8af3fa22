// Gives a coder of JSON or JSV its steps, for long texts and large values.
import { CLOSE_LIST, OPEN_LIST } from "../bytes/ascii.js";
import type { Coder } from "../codec/coder.js";
import { uncountedIf } from "../codec/fill-limit.js";
import { checkValueLimitInSteps, NESTED_WEIGHTS } from "../codec/value-limit.js";
import { UnfinishedRead } from "../core/async.js";
import type { JsonOptions } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import { joinBytes } from "../encoding/decode.js";
import { toUtf8 } from "../encoding/utf8.js";
import { listOf } from "../plan/derived.js";
import { nodeTypeOf } from "../plan/kinds.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { isLargeValue, isLongText, pieceBytesOf } from "../plan/weight.js";
import { FAILED, ReadContext } from "../read/context.js";
import { readTreeInSteps } from "../read/long.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { scanWhole } from "./document.js";
import { type ListScanner, LongTextParser } from "./long-parse.js";
import { writeLargeValue } from "./long-write.js";
import { fastReader } from "./read-nested.js";

export function withSteps(coder: Coder, plan: Plan, syntax: NestedSyntax, options: JsonOptions): Coder {
  // A reference may lead anywhere in the text.
  if (options.references) return coder;
  return {
    ...coder,
    readInSteps: (input) => (isLongText(input, plan) ? readLongText(coder, plan, input, syntax, options) : undefined),
    writeInSteps: (value) =>
      isLargeValue(value, plan) ? (output) => writeLargeValue(plan, value, syntax, options, output) : undefined,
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
  let bytes = yield* toUtf8(input, options);
  // A list of JSV may go without its brackets.
  if (!syntax.quotesText && nodeTypeOf(plan) === "list" && bytes[0] !== OPEN_LIST)
    bytes = joinBytes([Uint8Array.of(OPEN_LIST), bytes, Uint8Array.of(CLOSE_LIST)]);
  const parser = new LongTextParser(bytes, syntax, pieceBytesOf(plan), listScanner(syntax, options));
  if (!parser.isContainer) return coder.read(input);

  const context = new ReadContext(options, syntax.parseKey);
  const tree = yield* parser.document(context.depth);
  let value: unknown;
  try {
    value = yield* readTreeInSteps(plan, tree, context, 1);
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

import { isText } from "../plan/inspect.js";
import type { ScalarPlan } from "../plan/types.js";
import { checkTypeOnly } from "../plan/messages.js";
import { formatBase64, JSON_NUMBER } from "../scalars/spell.js";
import { parseNumber } from "../scalars/number.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { parserOf } from "../scalars/parse.js";
import { InvalidToken, isLiteral, ListNode, type Node, ObjectNode, Token, textOf, ValueToken } from "../tree/nodes.js";
import type { CoreReader } from "./context.js";
import { mismatch } from "./failures.js";
import { inputIn } from "./preprocess.js";
import { Failure } from "./result.js";

export function scalarReader(plan: ScalarPlan): CoreReader {
  return plan.zodParts.coerces ? coercingReader(plan, textReader(plan)) : textReader(plan);
}

function textReader(plan: ScalarPlan): CoreReader {
  const parse = parserOf(plan);
  const keepsPadding = isText(plan) && plan.kind !== "enum";

  return (node, context) => {
    if (node instanceof InvalidToken) return mismatch(plan, node, context, node.reason);
    const text = textOf(node) ?? (plan.kind === "bytes" && !context.strict ? bytesAsNumbers(node) : undefined);
    if (text === undefined) return mismatch(plan, node, context);
    const quoted = typeof node === "string" || (node instanceof Token && node.quoted);
    const mustLookRight =
      context.strict || (plan.kind === "bytes" && context.source !== "text" && node instanceof Token);
    if (mustLookRight && !looksLike(plan, node, text, quoted)) return mismatch(plan, node, context);

    let value = parse(text, context.options, quoted);
    if (value instanceof ParseFailure && !keepsPadding && !context.strict && text !== text.trim()) {
      value = parse(text.trim(), context.options, quoted);
    }
    const isRespelled = plan.kind === "string" && plan.format !== "decimal" && value !== text;
    if (context.strict && isRespelled) return mismatch(plan, node, context);
    return value instanceof ParseFailure ? mismatch(plan, node, context, value.reason) : value;
  };
}

/** What is no spelling of the type is given to `z.coerce`. So is a string for a boolean, which zod takes for true. */
function coercingReader(plan: ScalarPlan, read: CoreReader): CoreReader {
  return (node, context) => {
    const isInput = plan.kind === "boolean" && typeof node === "string" && context.source === "json";
    const result = isInput ? mismatch(plan, node, context) : read(node, context);
    if (!(result instanceof Failure) || node instanceof InvalidToken) return result;
    const input = inputIn(node, plan, context);
    // A number that no `number` holds is not rounded.
    const isInexact =
      plan.kind === "number" &&
      parseNumber(textOf(node) ?? "") instanceof ParseFailure &&
      JSON_NUMBER.test(textOf(node) ?? "");
    if (input instanceof Failure || isInexact) return result;
    const { value, issues } = checkTypeOnly(plan.zodParts.core, input);
    return issues.length ? result : value;
  };
}

/** Whether this is how the plan's own values are written. */
function looksLike(plan: ScalarPlan, node: Node, text: string, quoted: boolean): boolean {
  if (node instanceof ValueToken && (plan.kind !== "enum" || typeof node.value === "object")) {
    const { value } = node;
    return plan.kind === (value instanceof Date ? "date" : value instanceof Uint8Array ? "bytes" : typeof value);
  }
  const isString = quoted || !isLiteral(text);
  switch (plan.kind) {
    case "string":
      return isString || plan.format === "decimal";
    case "bytes":
      return isString;
    case "number":
      return isString === (plan.format === "duration");
    case "boolean":
      return !isString && /^[tf]/i.test(text);
    case "enum":
      return plan.members.some(({ name, value }) =>
        isString
          ? text === (name ?? (typeof value === "bigint" ? String(value) : value))
          : typeof value !== "string" && String(value) === text.toLowerCase(),
      );
    case "bigint":
    case "date":
      return true;
  }
}

/** Takes a list of numbers, and what `JSON.stringify` makes of a `Uint8Array`: `{"0":1,"1":2}`. */
function bytesAsNumbers(node: Node): string | undefined {
  const isIndexed = node instanceof ObjectNode && node.keys.every((key, index) => textOf(key) === String(index));
  if (!isIndexed && !(node instanceof ListNode)) return undefined;
  const bytes = node.values.map((value) => Number(/^\d{1,3}$/.exec(textOf(value) ?? "")?.[0]));
  return bytes.every((byte) => byte < 256) ? formatBase64(Uint8Array.from(bytes)) : undefined;
}

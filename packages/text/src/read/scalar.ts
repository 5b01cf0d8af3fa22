import { isText } from "../plan/inspect.js";
import type { ScalarPlan } from "../plan/types.js";
import { formatBase64 } from "../scalars/base64.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { parserOf } from "../scalars/parse.js";
import { InvalidToken, isLiteral, ListNode, type Node, ObjectNode, Token, textOf, ValueToken } from "../tree/nodes.js";
import type { CoreReader } from "./context.js";

export function scalarReader(plan: ScalarPlan): CoreReader {
  const parse = parserOf(plan);
  const keepsPadding = isText(plan) && plan.kind !== "enum";

  return (node, context) => {
    if (node instanceof InvalidToken) return context.mismatch(plan, node, node.reason);
    const text = textOf(node) ?? (plan.kind === "bytes" && !context.strict ? bytesAsNumbers(node) : undefined);
    if (text === undefined) return context.mismatch(plan, node);
    const quoted = typeof node === "string" || (node instanceof Token && node.quoted);
    if (context.strict && !looksLike(plan, node, text, quoted)) return context.mismatch(plan, node);

    let value = parse(text, context.options, quoted);
    if (value instanceof ParseFailure && !keepsPadding && !context.strict && text !== text.trim()) {
      value = parse(text.trim(), context.options, quoted);
    }
    return value instanceof ParseFailure ? context.mismatch(plan, node, value.reason) : value;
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

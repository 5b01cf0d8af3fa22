// What a scalar is where no plan says.
import { parseUntypedNumber } from "../scalars/number.js";
import { JSON_NUMBER } from "../scalars/spell.js";
import { type Cell, Token, ValueToken } from "./nodes.js";

const WORDS = /* @__PURE__ */ new Map<string, unknown>([
  ["true", true],
  ["True", true],
  ["false", false],
  ["False", false],
  ["null", null],
]);

/** Returns a `ParseFailure` for a number that no type holds. */
export function untypedScalar(node: Token | Cell): unknown {
  if (node instanceof ValueToken) return node.value;
  const { text } = node;
  if (node instanceof Token && node.quoted) return text;
  if (JSON_NUMBER.test(text)) return parseUntypedNumber(text);
  return text.length <= 5 && WORDS.has(text) ? WORDS.get(text) : text;
}

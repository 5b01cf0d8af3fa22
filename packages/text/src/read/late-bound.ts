// Values whose type only the text can tell.
import { type Properties, setProperty } from "../core/properties.js";
import { listChoices } from "../plan/inspect.js";
import { variantNamed } from "../plan/names.js";
import type { Variant } from "../plan/types.js";
import { JSON_NUMBER, parseUntypedNumber } from "../scalars/number.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { Cell, InvalidToken, ListNode, type Node, ObjectNode, Token, textOf, ValueToken } from "../tree/nodes.js";
import { splitTypeTag } from "../tree/tags.js";
import { type CoreReader, FAILED, type ReadContext, type Reader, type ReaderOf } from "./context.js";

const WORDS = /* @__PURE__ */ new Map<string, unknown>([
  ["true", true],
  ["True", true],
  ["false", false],
  ["False", false],
  ["null", null],
]);

export function lateBoundReader(types: readonly Variant[], readerOf: ReaderOf): CoreReader {
  const read: Reader = (node, context) => {
    if (node == null || typeof node === "string") return node;
    if (node instanceof Token || node instanceof Cell) return readScalar(node, context);
    return context.references
      ? context.references.read(node, undefined, context, readContainer)
      : readContainer(node, context);
  };

  const readContainer: CoreReader = (node, context) => {
    if (!(node instanceof ListNode || node instanceof ObjectNode)) return read(node, context);
    const tagged = types.length ? splitTypeTag(node) : undefined;
    if (tagged) {
      const type = variantNamed(types, tagged.tag);
      return type ? readerOf(type.plan)(tagged.content, context) : unknownType(types, tagged.tag, context);
    }
    const keys = node instanceof ObjectNode ? node.keys : undefined;
    const result = keys ? {} : [];
    context.references?.begin(result);
    for (let at = 0; at < node.values.length; at++) {
      const step = keys ? (keys[at] === null ? "" : textOf(keys[at])) : at;
      if (step === undefined) return context.fail("unreadable", "expected a name, but found an object or a list");
      const value = context.part(read, node.values[at], step, node.lines?.[at]);
      if (value === FAILED) return value;
      if (!keys) (result as unknown[]).push(value);
      else if (value !== undefined) setProperty(result as Properties, step as string, value);
    }
    return result;
  };
  return readContainer;
}

function readScalar(node: Token | Cell, context: ReadContext): unknown {
  if (node instanceof ValueToken) return node.value;
  if (node instanceof InvalidToken) return context.fail("unreadable", node.reason, node);
  const { text } = node;
  if (node instanceof Token && node.quoted) return text;
  if (!JSON_NUMBER.test(text)) return text.length <= 5 && WORDS.has(text) ? WORDS.get(text) : text;
  const value = parseUntypedNumber(text);
  return value instanceof ParseFailure ? context.fail("unreadable", value.reason ?? "expected a number", node) : value;
}

/** Reports a `__type` that is missing, or that names none of the types. */
export function unknownType(types: readonly Variant[], tag: Node | undefined, context: ReadContext): typeof FAILED {
  const choices = listChoices(types.map(({ name }) => name));
  return context.fail(tag === undefined ? "required" : "invalid_union", `expected a __type of ${choices}`, tag);
}

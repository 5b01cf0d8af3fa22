// Values whose type only the text can tell.
import { type Bag, setMember } from "../core/properties.js";
import { listChoices } from "../plan/inspect.js";
import { variantNamed } from "../plan/names.js";
import type { Variant } from "../plan/types.js";
import { JSON_NUMBER, parseUntypedNumber } from "../scalars/number.js";
import { Refusal } from "../scalars/parse-failure.js";
import { Cell, Datum, Items, Members, type Node, Token, textOf } from "../tree/nodes.js";
import { untag } from "../tree/tags.js";
import { type CoreReader, FAILED, type Reader, type ReaderOf, type Reading } from "./context.js";

const WORDS = /* @__PURE__ */ new Map<string, unknown>([
  ["true", true],
  ["True", true],
  ["false", false],
  ["False", false],
  ["null", null],
]);

export function lateBoundReader(types: readonly Variant[], readerOf: ReaderOf): CoreReader {
  const read: Reader = (node, reading) => {
    if (node == null || typeof node === "string") return node;
    if (node instanceof Token || node instanceof Cell) return readScalar(node, reading);
    return reading.sharing
      ? reading.sharing.read(node, undefined, reading, readContainer)
      : readContainer(node, reading);
  };

  const readContainer: CoreReader = (node, reading) => {
    if (!(node instanceof Items || node instanceof Members)) return read(node, reading);
    const tagged = types.length ? untag(node) : undefined;
    if (tagged) {
      const type = variantNamed(types, tagged.tag);
      return type ? readerOf(type.plan)(tagged.content, reading) : unknownType(types, tagged.tag, reading);
    }
    const keys = node instanceof Members ? node.keys : undefined;
    const result = keys ? {} : [];
    reading.sharing?.begin(result);
    for (let at = 0; at < node.values.length; at++) {
      const step = keys ? (keys[at] === null ? "" : textOf(keys[at])) : at;
      if (step === undefined) return reading.fail("unreadable", "expected a name, but found an object or a list");
      const value = reading.part(read, node.values[at], step, node.lines?.[at]);
      if (value === FAILED) return value;
      if (!keys) (result as unknown[]).push(value);
      else if (value !== undefined) setMember(result as Bag, step as string, value);
    }
    return result;
  };
  return readContainer;
}

function readScalar(node: Token | Cell, reading: Reading): unknown {
  if (node instanceof Datum) return node.value;
  const { text } = node;
  if (node instanceof Token && node.quoted) return text;
  if (!JSON_NUMBER.test(text)) return text.length <= 5 && WORDS.has(text) ? WORDS.get(text) : text;
  const value = parseUntypedNumber(text);
  return value instanceof Refusal ? reading.fail("unreadable", value.reason ?? "expected a number", node) : value;
}

/** Reports a `__type` that is missing, or that names none of the types. */
export function unknownType(types: readonly Variant[], tag: Node | undefined, reading: Reading): typeof FAILED {
  const choices = listChoices(types.map(({ name }) => name));
  return reading.fail(tag === undefined ? "required" : "invalid_union", `expected a __type of ${choices}`, tag);
}

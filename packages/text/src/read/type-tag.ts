// Takes the name of a value's type out of its tree.
import { cached } from "../core/cache.js";
import { isTypeKey, type Node, ObjectNode, textOf, VALUE_KEY } from "../tree/nodes.js";

/** A value and the name of its type. */
export interface Tagged {
  readonly tag: string;
  readonly content: Node | undefined;
}

/** Splits `__type` or `$type` off an object, wherever it stands. */
export function splitTypeTag(node: Node): Tagged | undefined {
  return node instanceof ObjectNode && node.keys.some(isTypeKey) ? split(node) : undefined;
}

// Cached, so that a node that is referred to twice keeps one content.
const split = /* @__PURE__ */ cached((node: ObjectNode): Tagged | undefined => {
  const at = node.keys.findIndex(isTypeKey);
  const tag = textOf(node.values[at]);
  if (tag === undefined) return undefined;
  const content = new ObjectNode(node.keys.toSpliced(at, 1), node.values.toSpliced(at, 1));
  content.lines = node.lines?.toSpliced(at, 1);
  content.isLong = node.isLong;
  const boxed = content.keys.length === 1 && textOf(content.keys[0]) === VALUE_KEY;
  return { tag, content: boxed ? content.values[0] : content };
});

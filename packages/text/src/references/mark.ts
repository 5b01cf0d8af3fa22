import { textError } from "../core/errors.js";
import { allAtOnce, type Steps } from "../core/steps.js";
import { ListNode, type Node, ObjectNode } from "../tree/nodes.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { type Container, isContainer, isReserved } from "./nodes.js";

const NODES_OF_STEP = 1024;

/** Adds an `$id` to each node that occurs more than once, and replaces its later occurrences with a `$ref`. */
export function markReferences(root: Node | undefined, syntax: NestedSyntax): Node | undefined {
  return referenceMarker(allAtOnce(findRepeated(root)), syntax)(root);
}

export function* findRepeated(root: Node | undefined): Steps<Set<Container>> {
  const [seen, repeated] = [new Set<Container>(), new Set<Container>()];
  const left = [root];
  for (let count = 1; left.length; count++) {
    if (count % NODES_OF_STEP === 0) yield;
    const node = left.pop();
    if (!isContainer(node)) continue;
    if (seen.size === seen.add(node).size) repeated.add(node);
    else
      for (const parts of [node.values, node instanceof ObjectNode ? node.keys : []])
        for (const part of parts) if (isContainer(part)) left.push(part);
  }
  return repeated;
}

/** With `markPart`, the node's values are left to that. */
type Marker = (node: Node | undefined, markPart?: Marker) => Node | undefined;

/** Returns a function that marks nodes. It is given them in the order of their text. */
export function referenceMarker(repeated: Set<Container>, syntax: NestedSyntax): Marker {
  const ids = new Map<Container, string>();
  const mark: Marker = (node, markPart = mark) => {
    if (!isContainer(node)) return node;
    const known = ids.get(node);
    if (known) return new ObjectNode(["$ref"], [known]);
    const id = repeated.has(node) ? String(ids.size + 1) : undefined;
    if (id) ids.set(node, id);
    if (node instanceof ListNode) {
      const list = new ListNode(node.values.map((part) => markPart(part)));
      return id ? new ObjectNode(["$id", "$values"], [id, list]) : list;
    }
    const reserved = node.keys.find(isReserved);
    if (reserved) throw textError("Unrepresentable", `a field named ${reserved} would be taken for a reference`);
    const marked = id ? new ObjectNode(["$id"], [id]) : new ObjectNode();
    node.keys.forEach((key, index) => {
      marked.keys.push(isContainer(key) ? syntax.print(mark(key) ?? null) : key);
      marked.values.push(markPart(node.values[index]));
    });
    return marked;
  };
  return mark;
}

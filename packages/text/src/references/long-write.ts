// Writes a large value as JSON with `$id` and `$ref` in steps. Any part may come again, so the whole tree is made first.
import type { OutputBuffer } from "../bytes/output-buffer.js";
import { TextError } from "../core/errors.js";
import type { TextOptions } from "../core/options.js";
import { type Steps, WholeWriteNeeded } from "../core/steps.js";
import type { Plan } from "../plan/types.js";
import { type ListNode, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { type Collection, type Deferrer, WriteContext } from "../write/context.js";
import { writerOf } from "../write/writer.js";
import { findRepeated, referenceMarker } from "./mark.js";
import { isContainer } from "./nodes.js";

const PARTS_OF_STEP = 16;

export function* writeReferencesInSteps(
  plan: Plan,
  value: unknown,
  syntax: NestedSyntax,
  options: TextOptions,
  output: OutputBuffer,
): Steps<undefined> {
  const tree = yield* treeOf(plan, value, new WriteContext(syntax, options));
  const mark = referenceMarker(yield* findRepeated(tree), syntax);

  function* print(node: Node | undefined, margin: string): Steps {
    if (!isPrintedByPart(node)) return output.text(syntax.print(mark(node) ?? null, margin));
    const marked = mark(node, (part) => part) as ListNode | ObjectNode;
    const keys = marked instanceof ObjectNode ? marked.keys : undefined;
    const inner = margin && `${margin}  `;
    for (const [at, part] of marked.values.entries()) {
      const name = keys ? JSON.stringify(textOf(keys[at])) + (margin ? ": " : ":") : "";
      output.text((at ? "," : keys ? "{" : "[") + inner + name);
      yield* print(part, inner);
      if (at % PARTS_OF_STEP === 0) yield;
    }
    output.text(margin + (keys ? "}" : "]"));
  }

  yield* print(tree, options.indent ? "\n" : "");
}

/** Keys that are containers have to be marked in turn with the values. */
function isPrintedByPart(node: Node | undefined): boolean {
  if (!isContainer(node) || (node instanceof ObjectNode && node.keys.some(isContainer))) return false;
  return node.values.length > PARTS_OF_STEP || node.values.some(isContainer);
}

function* treeOf(plan: Plan, value: unknown, context: WriteContext): Steps<Node | undefined> {
  const queue = (context.deferrer = new CollectionQueue());
  context.shared = new Map();
  try {
    const tree = writerOf(plan)(value, context);
    yield* queue.fill();
    return tree;
  } catch (error) {
    // In the order of the text, another part may fail first, or be mended by a `.catch`.
    throw error instanceof TextError ? new WholeWriteNeeded() : error;
  }
}

/** Takes collections by their size alone, since a value with cycles cannot be weighed. */
class CollectionQueue implements Deferrer {
  readonly provisional = this;
  readonly #waiting: [Collection<ListNode | ObjectNode, unknown>, WriteContext][] = [];

  takes(value: object, _: Plan | undefined, { loose }: WriteContext): boolean {
    if (Array.isArray(value)) return value.length > PARTS_OF_STEP;
    if (value instanceof Set) return value.size > PARTS_OF_STEP;
    // A union has to see a dictionary's keys.
    return !loose && (value instanceof Map ? value.size : Object.keys(value).length) > PARTS_OF_STEP;
  }

  add(collection: Collection<ListNode | ObjectNode, unknown>, context: WriteContext): void {
    this.#waiting.push([collection, context]);
  }

  /** Fills the collections that wait, and those in them. */
  *fill(): Steps {
    for (const [{ node, parts, add }, context] of this.#waiting.splice(0)) {
      let index = 0;
      for (const part of parts) {
        add(node, part, index++, context);
        if (this.#waiting.length) yield* this.fill();
        if (index % PARTS_OF_STEP === 0) yield;
      }
    }
  }
}

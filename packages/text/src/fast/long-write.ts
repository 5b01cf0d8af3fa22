// Writes a large value as JSON or JSV in steps, to the same bytes.
import { COMMA, OPEN_LIST } from "../bytes/ascii.js";
import type { OutputBuffer } from "../bytes/output-buffer.js";
import type { TextOptions } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import { listOf } from "../plan/derived.js";
import { isList } from "../plan/kinds.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { piecesOfText } from "../tree/long.js";
import { ListNode, type Node, ObjectNode, Token } from "../tree/nodes.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { WriteContext } from "../write/context.js";
import { type DeferredCollection, DeferredCollections } from "../write/deferred.js";
import { writerOf } from "../write/writer.js";
import { fastWriter } from "./write-nested.js";

export function* writeLargeValue(
  plan: Plan,
  value: unknown,
  syntax: NestedSyntax,
  options: TextOptions,
  output: OutputBuffer,
): Steps<undefined> {
  const context = new WriteContext(syntax, options);
  const deferred = (context.deferrer = new DeferredCollections());
  const margin = options.indent && syntax.allowsSpace ? "\n" : "";
  yield* printInSteps(writerOf(plan)(value, context), syntax, deferred, output, margin);
}

/** Prints a tree, with the collections that have been left out of it. */
export function printInSteps(
  node: Node | undefined,
  syntax: NestedSyntax,
  deferred: DeferredCollections,
  output: OutputBuffer,
  margin = "",
): Steps {
  return new StepPrinter(syntax, deferred, output).print(node, margin);
}

class StepPrinter {
  constructor(
    readonly syntax: NestedSyntax,
    readonly deferred: DeferredCollections,
    readonly output: OutputBuffer,
  ) {}

  *print(node: Node | undefined, margin: string): Steps {
    const { output, deferred } = this;
    if (!deferred.isIn(node)) return output.text(this.syntax.print(node ?? null, margin));
    if (!(node instanceof ListNode || node instanceof ObjectNode)) return yield* this.#longText(node as string);
    const [open, close] = node instanceof ObjectNode ? ["{", "}"] : ["[", "]"];
    const collection = deferred.of(node);
    const isFilled = yield* collection ? this.#groups(collection, open, margin) : this.#parts(node, open, margin);
    output.text((isFilled ? margin : open) + close);
  }

  *#longText(text: string): Steps {
    const { output, syntax } = this;
    let quote = "";
    for (const piece of piecesOfText(text)) {
      if (syntax.print(piece) !== piece) quote = '"';
      if (quote) break;
      yield;
    }
    output.text(quote);
    for (const piece of piecesOfText(text)) {
      output.text(syntax.print(new Token(piece, true)).slice(1, -1));
      yield;
    }
    output.text(quote);
  }

  /** Prints `lead` and then the parts, if there are any, which it returns. */
  *#parts(node: ListNode | ObjectNode, lead: string, margin: string): Steps<boolean> {
    const inner = margin && `${margin}  `;
    for (const [at, value] of node.values.entries()) {
      const name = node instanceof ObjectNode ? this.#name(node.keys[at] ?? null, margin) : "";
      this.output.text((at ? "," : lead) + inner + name);
      yield* this.print(value, inner);
    }
    return node.values.length > 0;
  }

  *#groups(collection: DeferredCollection, open: string, margin: string): Steps<boolean> {
    const { output, syntax } = this;
    const { options, loose, depthLeft } = collection.context;
    const { plan } = collection.collection.node;
    const fast = plan && isList(plan) && !loose && fastWriter(planOf(listOf(plan.item.schema)), syntax, options);
    let isFilled = false;
    for (const group of collection.groups()) {
      const start = output.at;
      if (fast && !group.isLarge && fast(output, group.parts, depthLeft + 1, options)) {
        // The group was written as a list of its own.
        output.bytes[start] = isFilled ? COMMA : OPEN_LIST;
        output.at--;
        isFilled = true;
      } else if (yield* this.#parts(collection.treeOf(group), isFilled ? "," : open, margin)) isFilled = true;
      yield;
    }
    return isFilled;
  }

  /** A key with its colon. */
  #name(key: Node, margin: string): string {
    return this.syntax.print(new ObjectNode([key], [""])).slice(1, -'""}'.length) + (margin && " ");
  }
}

// Reads a long text of JSON with `$id` and `$ref` in steps. A reference may lead anywhere, so its whole tree is kept.
import { limitOf } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import type { Plan } from "../plan/types.js";
import type { ReadContext } from "../read/context.js";
import { readTreeInSteps } from "../read/long.js";
import { LongListNode } from "../tree/long.js";
import { isLongNode, ListNode, type Node, ObjectNode } from "../tree/nodes.js";
import type { NestedSyntax } from "../tree/syntax.js";
import type { Container } from "./nodes.js";
import { ReferenceResolver } from "./resolve.js";
import { SharedValues } from "./shared-values.js";

const PARTS_OF_STEP = 16;

/** Like `readTreeInSteps`. */
export function* readReferencesInSteps(
  plan: Plan,
  node: Node | undefined,
  context: ReadContext,
  syntax: NestedSyntax,
): Steps<unknown> {
  const tree = new LongTree(new ReferenceResolver(syntax, limitOf(context.options, "references"), context.depth));
  const root = yield* tree.markLong(yield* tree.resolve(yield* tree.parse(node)));
  const shared = (context.references = new SharedValues());
  const steps = readTreeInSteps(plan, root, context, 1);
  for (let resume = () => steps.next(); ; ) {
    // A step goes on from the top of the read, and never from inside a shared value.
    shared.hasWaited = false;
    const step = resume();
    shared.hasWaited = true;
    if (step.done) return step.value;
    try {
      yield step.value;
      resume = () => steps.next();
    } catch (error) {
      resume = () => steps.throw(error);
    }
  }
}

/** Three passes over the long nodes of a tree. */
class LongTree {
  readonly #long = new Set<Node | undefined>();

  constructor(readonly resolver: ReferenceResolver) {}

  /** Parses the long lists, and makes every long node an ordinary one. */
  *parse(node: Node | undefined): Steps<Node | undefined> {
    if (!isLongNode(node)) return node;
    const whole = node instanceof ObjectNode ? node : yield* parseWhole(node as LongListNode);
    if (whole instanceof ObjectNode) whole.isLong = false;
    this.#long.add(whole);
    for (const [at, part] of whole.values.entries()) if (isLongNode(part)) whole.values[at] = yield* this.parse(part);
    return whole;
  }

  *resolve(node: Node | undefined): Steps<Node | undefined> {
    const { resolver } = this;
    if (!this.#isLong(node)) return resolver.resolve(node);
    const named = resolver.follow(node);
    if (named) return named;
    const target = resolver.open(node);
    for (const [at, part] of target.values.entries()) {
      resolver.resolveKey(target, at);
      target.values[at] = this.#isLong(part) ? yield* this.resolve(part) : resolver.resolve(part);
      if (at % PARTS_OF_STEP === 0) yield;
    }
    return resolver.close(target);
  }

  /** Makes the nodes long again, but for those that a `$ref` names: `SharedValues` has to read one of them in one go. */
  *markLong(node: Node | undefined): Steps<Node | undefined> {
    if (!this.#isLong(node) || this.resolver.named.has(node)) return node;
    for (const [at, part] of node.values.entries()) {
      if (this.#isLong(part)) node.values[at] = yield* this.markLong(part);
      if (at % PARTS_OF_STEP === 0) yield;
    }
    if (node instanceof ListNode) return new LongListNode([{ count: node.length, parse: () => node }]);
    node.isLong = true;
    return node;
  }

  #isLong(node: Node | undefined): node is Container {
    return this.#long.has(node);
  }
}

function* parseWhole({ stretches }: LongListNode): Steps<ListNode> {
  const whole = new ListNode();
  whole.lines = [];
  for (const stretch of stretches) {
    const { values, lines = [] } = stretch.parse();
    whole.values.push(...values);
    whole.lines.push(...lines);
    yield;
  }
  return whole;
}

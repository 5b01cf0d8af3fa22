// A large value is written from the outside in. Its large collections are left empty, for the printer to fill in steps.
import { TextError } from "../core/errors.js";
import { WholeWriteNeeded } from "../core/steps.js";
import type { Plan } from "../plan/types.js";
import { exceedsStep, groupsByWeight, type PartGroup, weightOf } from "../plan/weight.js";
import { ListNode, type Node, ObjectNode } from "../tree/nodes.js";
import type { Collection, Deferrer, WriteContext } from "./context.js";

export class DeferredCollection {
  constructor(
    readonly collection: Collection<ListNode | ObjectNode, unknown>,
    /** As it was inside the collection. */
    readonly context: WriteContext,
  ) {}

  groups(): Iterable<PartGroup> {
    const { parts, partPlan, valueIn } = this.collection;
    return groupsByWeight(parts, (part) => weightOf(valueIn ? valueIn(part) : part, partPlan));
  }

  /** A collection of just these parts. */
  treeOf({ parts, start }: PartGroup): ListNode | ObjectNode {
    const { node: whole, add } = this.collection;
    const node = whole instanceof ListNode ? new ListNode() : new ObjectNode();
    node.plan = whole.plan;
    node.plans = [];
    const { deferrer } = this.context;
    try {
      parts.forEach((part, at) => add(node, part, start + at, this.context));
    } catch (error) {
      const mayBeMended = deferrer === deferrer?.provisional && error instanceof TextError && error.code === "Invalid";
      throw mayBeMended ? new WholeWriteNeeded() : error;
    }
    return node;
  }
}

export class DeferredCollections implements Deferrer {
  readonly provisional: Deferrer;
  readonly #deferred: WeakMap<object, DeferredCollection>;

  /** With `outer`, it is the provisional twin of that one. */
  constructor(outer?: DeferredCollections) {
    this.#deferred = outer ? outer.#deferred : new WeakMap();
    this.provisional = outer ? this : new DeferredCollections(this);
  }

  takes(value: object, plan: Plan | undefined): boolean {
    return exceedsStep(value, plan);
  }

  add(collection: Collection<ListNode | ObjectNode, unknown>, context: WriteContext): void {
    this.#deferred.set(collection.node, new DeferredCollection(collection, context));
  }

  of(node: Node | undefined): DeferredCollection | undefined {
    return typeof node === "object" && node ? this.#deferred.get(node) : undefined;
  }

  /** Whether a tree has any. */
  isIn(node: Node | undefined): node is ListNode | ObjectNode {
    if (!(node instanceof ListNode || node instanceof ObjectNode)) return false;
    return this.#deferred.has(node) || node.values.some((value) => this.isIn(value));
  }
}

// A large value is written from the outside in. Its large collections are left empty, for the printer to fill in steps.
import { TextError } from "../core/errors.js";
import { type Steps, WholeWriteNeeded } from "../core/steps.js";
import { isDictionary } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";
import { exceedsStep, groupsByWeight, type PartGroup, weightOf } from "../plan/weight.js";
import { isLongString } from "../tree/long.js";
import { ListNode, type Node, ObjectNode, TYPE_KEYS } from "../tree/nodes.js";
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

  *trees(): Generator<ListNode | ObjectNode> {
    for (const group of this.groups()) yield this.treeOf(group);
  }

  /** A collection of just these parts. */
  treeOf(group: PartGroup): ListNode | ObjectNode {
    const { node: whole } = this.collection;
    const node = whole instanceof ListNode ? new ListNode() : new ObjectNode();
    node.plan = whole.plan;
    node.plans = [];
    this.addTo(node, group);
    return node;
  }

  addTo(node: ListNode | ObjectNode, { parts, start }: PartGroup): void {
    const { add } = this.collection;
    const { deferrer } = this.context;
    try {
      parts.forEach((part, at) => add(node, part, start + at, this.context));
    } catch (error) {
      const mayBeMended = deferrer === deferrer?.provisional && error instanceof TextError && error.code === "Invalid";
      throw mayBeMended ? new WholeWriteNeeded() : error;
    }
  }
}

export class DeferredCollections implements Deferrer {
  readonly provisional: Deferrer | undefined;
  readonly #deferred: WeakMap<object, DeferredCollection>;

  /**
   * @param mayBeginAgain Whether the write can, as a stream cannot.
   * @param outer The one of which this is the provisional twin.
   */
  constructor(mayBeginAgain = true, outer?: DeferredCollections) {
    this.#deferred = outer ? outer.#deferred : new WeakMap();
    this.provisional = outer ? this : mayBeginAgain ? new DeferredCollections(true, this) : undefined;
  }

  takes(value: object, plan: Plan | undefined, { loose }: WriteContext): boolean {
    return exceedsStep(value, plan) && !(loose && mayHaveTypeKey(value, plan));
  }

  add(collection: Collection<ListNode | ObjectNode, unknown>, context: WriteContext): void {
    this.#deferred.set(collection.node, new DeferredCollection(collection, context));
  }

  of(node: Node | undefined): DeferredCollection | undefined {
    return typeof node === "object" && node ? this.#deferred.get(node) : undefined;
  }

  /** Whether a tree has any, or a long text. */
  isIn(node: Node | undefined): boolean {
    if (!(node instanceof ListNode || node instanceof ObjectNode)) return isLongString(node);
    return this.#deferred.has(node) || node.values.some((value) => this.isIn(value));
  }

  /** Gives a node its own parts, if it has been left empty. It stops once there are more than `most`. */
  *fill(node: Node | undefined, most: number): Steps {
    const deferred = this.of(node);
    if (!deferred) return;
    const { node: whole } = deferred.collection;
    this.#deferred.delete(whole);
    for (const group of deferred.groups()) {
      deferred.addTo(whole, group);
      if (whole.values.length > most) return;
      yield;
    }
  }
}

/** A union has to see such a key in a dictionary's tree. */
function mayHaveTypeKey(value: object, plan: Plan | undefined): boolean {
  if (plan && isDictionary(plan) && plan.key.converted) return true;
  return TYPE_KEYS.some((key) => (value instanceof Map ? value.has(key) : Object.hasOwn(value, key)));
}

import type { Plan } from "../plan/types.js";
import type { CoreReader, ReadContext, ReferenceTracker } from "../read/context.js";
import { Failure, Pending } from "../read/result.js";
import { tooDeepError } from "../tree/nodes.js";
import type { Container } from "./nodes.js";

interface SharedEntry {
  readonly node: Container;
  readonly type: object | undefined;
  /** The object or list itself, whole or not. */
  begun?: object;
  value?: unknown;
}

/** Makes one value of a node, however often the tree holds it. */
export class SharedValues implements ReferenceTracker {
  readonly #entries = new Map<Container, SharedEntry[]>();
  readonly #log: SharedEntry[] = [];
  #depth = 0;
  /** Whether what runs now may be a read that has gone on after a promise. */
  hasWaited = false;

  constructor() {
    queueMicrotask(() => (this.hasWaited = true));
  }

  read(node: Container, plan: Plan | undefined, context: ReadContext, core: CoreReader): unknown {
    // A union hands the same node on to one of its variants.
    if (plan?.kind === "union") return core(node, context);
    const type = plan?.kind === "unknown" ? undefined : plan?.zodParts.core;
    const entries = this.#entries.get(node) ?? [];
    const known = entries.find((entry) => entry.type === type && entry.value !== undefined);
    // A read that goes on after a promise may be inside the value that it refers to, and would wait for itself.
    if (known) return this.hasWaited && known.value instanceof Pending ? known.begun : known.value;
    if (this.#depth >= context.depth) throw tooDeepError(node.lines?.[0]);

    const entry: SharedEntry = { node, type };
    const first = this.#log.push(entry) - 1;
    this.#entries.set(node, [...entries, entry]);
    this.#depth++;
    entry.value = core(node, context);
    this.#depth--;
    if (!(entry.value instanceof Failure)) return entry.value;
    // What was read meanwhile may point at the value that has now failed.
    for (const each of this.#log.splice(first))
      this.#entries.set(
        each.node,
        (this.#entries.get(each.node) ?? []).filter((other) => other !== each),
      );
    return entry.value;
  }

  fresh(): SharedValues {
    return new SharedValues();
  }

  begin(value: object): void {
    const entry = this.#log.at(-1);
    if (entry) entry.value ??= entry.begun ??= value;
  }
}

// Json.NET's `$id`, `$ref` and `$values`, as passes over a tree.
import { excerpt, textError, TextError } from "../core/errors.js";
import { allAtOnce, type Steps } from "../core/steps.js";
import type { Plan } from "../plan/types.js";
import type { CoreReader, ReadContext, ReferenceTracker } from "../read/context.js";
import { Failure, Pending } from "../read/result.js";
import { Cell, ListNode, type Node, ObjectNode, textOf, tooDeepError } from "../tree/nodes.js";
import { parseJson } from "./parse.js";
import { printJson } from "./print.js";

export type Container = ListNode | ObjectNode;

const NODES_OF_STEP = 1024;
const RESERVED = ["$id", "$ref", "$values"];
const KEY_WITH_REFERENCES = /^[[{].*"\$(?:id|ref)\\*":/s;
const isReserved = (key: Node): key is string =>
  typeof key === "string" && (RESERVED.includes(key) || KEY_WITH_REFERENCES.test(key));
export const isContainer = (node: Node | undefined): node is Container =>
  node instanceof ListNode || node instanceof ObjectNode;

/** Adds an `$id` to each node that occurs more than once, and replaces its later occurrences with a `$ref`. */
export function markReferences(root: Node | undefined): Node | undefined {
  return referenceMarker(allAtOnce(findRepeated(root)))(root);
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
export function referenceMarker(repeated: Set<Container>): Marker {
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
      marked.keys.push(isContainer(key) ? printJson(mark(key)) : key);
      marked.values.push(markPart(node.values[index]));
    });
    return marked;
  };
  return mark;
}

/** Replaces each `$ref` with the node that it names. It is given the nodes in the order of their text. */
export class ReferenceResolver {
  /** The nodes that a `$ref` has named. */
  readonly named = new Set<Container>();
  readonly #targets = new Map<string, Container>();
  /** Of a node with an `$id`: how many values came before it, while it is open, and how many it has, once closed. */
  readonly #starts = new Map<Container, number>();
  readonly #sizes = new Map<Container, number>();
  #seen = 0;
  #referred = 0;

  /** @param limit Bounds the values that the references would expand to. */
  constructor(
    readonly limit: number,
    readonly depth: number,
  ) {}

  resolve(node: Node | undefined): Node | undefined {
    if (!isContainer(node)) {
      this.#seen++;
      return node;
    }
    const named = this.follow(node);
    if (named) return named;
    const target = this.open(node);
    for (let index = 0; index < target.values.length; index++) {
      this.resolveKey(target, index);
      target.values[index] = this.resolve(target.values[index]);
    }
    return this.close(target);
  }

  /** Returns the node that this one names, if it is a `$ref`. */
  follow(node: Container): Container | undefined {
    const line = node.lines?.[0];
    const reference = textOf(take(node, "$ref"));
    if (reference === undefined) return undefined;
    const target = this.#targets.get(reference);
    if (!target) throw textError("Syntax", "expected the $id of an earlier value", { line, value: excerpt(reference) });
    if (node.values.length) throw textError("Syntax", "a $ref cannot have other fields beside it", { line });
    // A value that is still open is a cycle, which adds nothing.
    const size = this.#sizes.get(target) ?? 1;
    this.#seen += size + 1;
    if ((this.#referred += size) > this.limit)
      throw textError("TooManyReferences", "the $refs stand for more than limits.references allows", { line });
    this.named.add(target);
    return target;
  }

  /** Takes the `$id` off a node, and returns it or its `$values`, whose parts are to be resolved next. */
  open(node: Container): Container {
    const line = node.lines?.[0];
    const id = textOf(take(node, "$id"));
    const list = take(node, "$values");
    if (list !== undefined && !(list instanceof ListNode))
      throw textError("Syntax", "expected a list as $values", { line });
    const target = list ?? node;
    if (id !== undefined) {
      if (this.#targets.has(id)) throw textError("Syntax", "two values have one $id", { line, value: excerpt(id) });
      this.#targets.set(id, target);
      this.#starts.set(target, this.#seen);
    }
    this.#seen++;
    return target;
  }

  close(target: Container): Container {
    const start = this.#starts.get(target);
    if (start !== undefined && this.#starts.delete(target)) this.#sizes.set(target, this.#seen - start);
    return target;
  }

  /** A map's key that is an object stands in a string. It stays text too, for a plan that says that it is. */
  resolveKey(target: Container, index: number): void {
    if (!(target instanceof ObjectNode)) return;
    const key = target.keys[index];
    if (typeof key !== "string" || !KEY_WITH_REFERENCES.test(key)) return;
    try {
      const node = this.resolve(parseJson(key, this.depth)) ?? null;
      target.keys[index] = new Cell(key, () => node);
    } catch (error) {
      if (!(error instanceof TextError) || error.code !== "Syntax") throw error;
      target.keys[index] = new Cell(key, () => {
        throw error;
      });
    }
  }
}

function take(node: Container, key: string): Node | undefined {
  const at = node instanceof ObjectNode ? node.keys.indexOf(key) : -1;
  if (at < 0) return undefined;
  (node as ObjectNode).keys.splice(at, 1);
  node.lines?.splice(at, 1);
  return node.values.splice(at, 1)[0];
}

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

import { excerpt, textError, TextError } from "../core/errors.js";
import { Cell, ListNode, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { type Container, isContainer, KEY_WITH_REFERENCES } from "./nodes.js";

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
    readonly syntax: NestedSyntax,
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
      const node = this.resolve(this.syntax.parse(key, this.depth)) ?? null;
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

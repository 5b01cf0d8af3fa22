// Values whose type only the text can tell.
import { type Properties, setProperty } from "../core/properties.js";
import { listChoices } from "../plan/describe.js";
import { variantNamed } from "../plan/type-names.js";
import type { Variant } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { Cell, DeferredToken, InvalidToken, ListNode, type Node, ObjectNode, Token, textOf } from "../tree/nodes.js";
import { splitTypeTag } from "./type-tag.js";
import { untypedScalar } from "../tree/untyped.js";
import { Assembly } from "./assembly.js";
import type { CoreReader, ReadContext, Reader, ReaderOf } from "./context.js";
import { fail } from "./failures.js";
import type { Failure } from "./result.js";

type ScalarTyper = (node: Token | Cell, context: ReadContext) => unknown;

/** The types that a `__type` may name, and how to read them. */
interface Registered {
  readonly types: readonly Variant[];
  readonly readerOf: ReaderOf;
}

export function lateBoundReader(registered?: Registered, typeScalar: ScalarTyper = untypedScalar): Reader {
  const read: Reader = (node, context) => {
    if (node == null || typeof node === "string") return node;
    if (node instanceof DeferredToken) return read(node.open(undefined), context);
    if (node instanceof InvalidToken) return fail("unreadable", node.reason, node);
    if (node instanceof Token || node instanceof Cell) {
      const value = typeScalar(node, context);
      return value instanceof ParseFailure ? fail("unreadable", value.reason ?? "expected a number", node) : value;
    }
    return context.references
      ? context.references.read(node, undefined, context, readContainer)
      : readContainer(node, context);
  };

  const readContainer: CoreReader = (given, context) => {
    const node = given as ListNode | ObjectNode;
    const tagged = registered?.types.length ? splitTypeTag(node) : undefined;
    if (registered && tagged) {
      const type = variantNamed(registered.types, tagged.tag);
      return type ? registered.readerOf(type.plan)(tagged.content, context) : unknownType(registered.types, tagged.tag);
    }
    const keys = node instanceof ObjectNode ? node.keys : undefined;
    const assembly = new Assembly(keys ? {} : [], 1);
    context.references?.begin(assembly.whole);
    for (let at = 0; at < node.values.length && !assembly.isFull; at++) {
      const step = keys ? (keys[at] === null ? "" : textOf(keys[at])) : at;
      if (step === undefined) return fail("unreadable", "expected a name, but found an object or a list");
      assembly.add(step, read(node.values[at], context), putPart);
    }
    return assembly.result();
  };
  return read;
}

function putPart(whole: object, value: unknown, step: string | number): void {
  if (Array.isArray(whole)) whole.push(value);
  else if (value !== undefined) setProperty(whole as Properties, step as string, value);
}

/** A `__type` that is missing, or that names none of the types. */
export function unknownType(types: readonly Variant[], tag: Node | undefined): Failure {
  const choices = listChoices(types.map(({ name }) => name));
  return fail(tag === undefined ? "required" : "invalid_union", `expected a __type of ${choices}`, tag);
}

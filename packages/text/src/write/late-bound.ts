// Values whose type only the text will tell.
import { TextError } from "../core/errors.js";
import { isPlainObject } from "../core/properties.js";
import type { UnknownPlan } from "../plan/types.js";
import { parseUntypedNumber } from "../scalars/number.js";
import { isTypeKey, ListNode, type Node, ObjectNode, Token, textOf } from "../tree/nodes.js";
import { addTypeTag } from "../tree/tags.js";
import { closestVariants, distanceFromPlan } from "./closest-variant.js";
import { addItem, spellLoneNull } from "./collections.js";
import { type CoreWriter, describeValue, type WriteContext, type Writer, type WriterOf } from "./context.js";
import { addEntry } from "./object.js";
import { primitiveNode, textNode } from "./scalar.js";

export function lateBoundWriter(plan: UnknownPlan, writerOf: WriterOf): CoreWriter {
  const { types } = plan;
  const write: Writer = (value, context) => (value == null ? (value as null | undefined) : writeValue(value, context));

  function writeValue(value: unknown, context: WriteContext): Node {
    if (typeof value === "string") return textNode(value, context, true);
    if (typeof value === "boolean" || Number.isFinite(value)) return primitiveNode(value as number | boolean, context);
    const registered = types.length ? writeRegistered(value, context) : undefined;
    if (registered !== undefined) return registered;
    if (Array.isArray(value)) return writeList(value, context);
    if (isPlainObject(value)) return writeObject(value, context);
    // Digits read back as a bigint only if a number would round them.
    if (typeof value === "bigint" && parseUntypedNumber(String(value)) === value) return new Token(String(value));
    const remedy = "declare its type, or register it with wire(z.unknown(), { types })";
    throw context.error(
      "Unrepresentable",
      `${describeValue(value)} is not plain data, and would not read back; ${remedy}`,
    );
  }

  /** A value is of a registered type if it is an instance of its class, or has its fields and no others. */
  function writeRegistered(value: unknown, context: WriteContext): Node | undefined {
    for (const type of closestVariants(types, value)) {
      if (distanceFromPlan(type.plan, value, true) > 0) break;
      const node = context.attempt(writerOf(type.plan), value) ?? null;
      if (!(node instanceof TextError)) return context.options.excludeTypeInfo ? node : addTypeTag(node, type);
    }
    return undefined;
  }

  const addListItem = (node: ListNode, item: unknown, index: number, context: WriteContext): void =>
    addItem(node, write, item, plan, index, context);

  function writeList(list: unknown[], context: WriteContext): Node {
    const node = context.collection(list, undefined, {
      node: new ListNode(),
      parts: list,
      partPlan: undefined,
      add: addListItem,
    });
    spellLoneNull(node, context);
    return node;
  }

  function writeObject(object: Record<string, unknown>, outer: WriteContext): Node {
    const valueIn = (key: string): unknown => object[key];
    const add = (node: ObjectNode, key: string, _: number, context: WriteContext): void => {
      if (types.length && isTypeKey(key))
        throw context.error("Unrepresentable", `a field named ${key} would be taken for the name of a registered type`);
      const part = context.part(write, object[key], key);
      if (part !== undefined) addEntry(node, textOf(textNode(key, context)) ?? key, part, plan);
    };
    const parts = Object.keys(object);
    return outer.collection(object, undefined, { node: new ObjectNode(), parts, partPlan: undefined, valueIn, add });
  }
  return writeValue;
}

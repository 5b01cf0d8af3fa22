// Values whose type only the text will tell.
import { TextError } from "../core/errors.js";
import { isPlainObject } from "../core/properties.js";
import type { UnknownPlan } from "../plan/types.js";
import { parseUntypedNumber } from "../scalars/number.js";
import { Items, isTypeKey, Members, type Node, Token, textOf } from "../tree/nodes.js";
import { tag } from "../tree/tags.js";
import { addItem, spellLoneNull } from "./collections.js";
import { addEntry } from "./object.js";
import { distance, resembled } from "./closest-variant.js";
import { primitiveNode, textNode } from "./scalar.js";
import { type CoreWriter, kindOf, type Writer, type WriterOf, type Writing } from "./context.js";

export function lateBoundWriter(plan: UnknownPlan, writerOf: WriterOf): CoreWriter {
  const { types } = plan;
  const write: Writer = (value, writing) => (value == null ? (value as null | undefined) : writeValue(value, writing));

  function writeValue(value: unknown, writing: Writing): Node {
    if (typeof value === "string") return textNode(value, writing, true);
    if (typeof value === "boolean" || Number.isFinite(value)) return primitiveNode(value as number | boolean, writing);
    const registered = types.length ? writeRegistered(value, writing) : undefined;
    if (registered !== undefined) return registered;
    if (Array.isArray(value)) return writeList(value, writing);
    if (isPlainObject(value)) return writeMembers(value, writing);
    // Digits read back as a bigint only if a number would round them.
    if (typeof value === "bigint" && parseUntypedNumber(String(value)) === value) return new Token(String(value));
    const remedy = "declare its type, or register it with wire(z.unknown(), { types })";
    throw writing.error("Unrepresentable", `${kindOf(value)} is not plain data, and would not read back; ${remedy}`);
  }

  /** A value is of a registered type if it is an instance of its class, or has its members and no others. */
  function writeRegistered(value: unknown, writing: Writing): Node | undefined {
    for (const type of resembled(types, value)) {
      if (distance(type.plan, value, true) > 0) break;
      const node = writing.attempt(writerOf(type.plan), value) ?? null;
      if (!(node instanceof TextError)) return writing.options.excludeTypeInfo ? node : tag(node, type);
    }
    return undefined;
  }

  function writeList(list: unknown[], writing: Writing): Node {
    return writing.container(list, undefined, new Items(), (node) => {
      for (const item of list) addItem(node, write, item, plan, writing);
      spellLoneNull(node, writing);
    });
  }

  function writeMembers(members: Record<string, unknown>, writing: Writing): Node {
    return writing.container(members, undefined, new Members(), (node) => {
      for (const key of Object.keys(members)) {
        if (types.length && isTypeKey(key)) {
          throw writing.error(
            "Unrepresentable",
            `a member named ${key} would be taken for the name of a registered type`,
          );
        }
        const part = writing.part(write, members[key], key);
        if (part !== undefined) addEntry(node, textOf(textNode(key, writing)) ?? key, part, plan);
      }
    });
  }
  return writeValue;
}

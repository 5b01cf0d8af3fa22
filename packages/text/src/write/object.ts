import { TextError } from "../core/errors.js";
import { getProperty, hasProperties } from "../core/properties.js";
import { plainDataPlan } from "../plan/derived.js";
import { readsAbsentAsNull } from "../plan/inspect.js";
import { NameIndex, spelledFieldNames } from "../plan/names.js";
import type { ObjectPlan, Plan } from "../plan/types.js";
import { isTypeKey, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { addTypeTag } from "../tree/tags.js";
import type { CoreWriter, WriteContext, WriterOf } from "./context.js";
import { textNode } from "./scalar.js";

export function objectWriter(plan: ObjectPlan, writerOf: WriterOf): CoreWriter {
  const fieldWriters = plan.fields.map((field) => ({
    ...field,
    write: writerOf(field.plan),
    // The function of `z.preprocess` can tell null from an absent field.
    omitsNull: field.plan.nullable && readsAbsentAsNull(field.plan) && !field.plan.zodParts.preprocess,
  }));
  const addOthers = othersWriter(plan, writerOf);

  return (value, context) => {
    if (!hasProperties(value)) throw context.mismatch(plan, value);
    const { textCase, includeNullValues, includeTypeInfo, excludeTypeInfo } = context.options;
    const names = spelledFieldNames(plan.fields, context.keepsInputWhole ? undefined : textCase);
    const keepsNull = includeNullValues || context.inPreprocess;
    return context.container(value, plan, new ObjectNode(), (node) => {
      fieldWriters.forEach(({ key, plan, write, omitsNull }, index) => {
        const part = context.part(write, getProperty(value, key), key);
        if (part === undefined || (part === null && omitsNull && !keepsNull)) return;
        addField(node, names[index] as string, part, plan);
      });
      if (addOthers) addOthers(node, value, context);
      else if (context.keepsInputWhole) addUndeclared(node, plan, value, context, writerOf);
      if (includeTypeInfo && !excludeTypeInfo && plan.typeName) addTypeTag(node, { name: plan.typeName, plan });
    });
  };
}

export function addEntry(node: ObjectNode, key: Node, value: Node, plan: Plan): void {
  addField(node, key, value, plan);
  node.entries++;
}

function addField(node: ObjectNode, key: Node, value: Node, plan: Plan): void {
  node.keys.push(key);
  node.values.push(value);
  node.plans?.push(plan);
}

/** Adds the undeclared fields that JSON can carry, since a `z.preprocess` may make declared ones of them. */
function addUndeclared(node: ObjectNode, plan: ObjectPlan, value: object, context: WriteContext, writerOf: WriterOf) {
  const declared = [...plan.fields, ...plan.ignored];
  for (const [key, given] of Object.entries(value)) {
    if (declared.some((field) => field.key === key || field.name === key)) continue;
    const data: unknown = given instanceof Date ? given.toJSON() : given;
    const part = context.attempt(writerOf(plainDataPlan()), data, "Unrepresentable");
    if (part !== undefined && !(part instanceof TextError)) addEntry(node, key, part, plainDataPlan());
  }
}

/** @param written Has the declared fields, if `node` does not. */
type OthersWriter = (node: ObjectNode, value: object, context: WriteContext, written?: ObjectNode) => void;

/** Adds the undeclared fields of an open object, or the entries of its flattened dictionary. */
export function othersWriter(plan: ObjectPlan, writerOf: WriterOf): OthersWriter | undefined {
  const { rest, flattened } = plan;
  if (!rest) return undefined;
  const declared = [...plan.fields, ...plan.ignored];
  const keys = new Set(declared.map(({ key }) => key));
  const names = new NameIndex(declared.map(({ name }) => name));
  const write = writerOf(flattened?.plan ?? rest);

  function add(node: ObjectNode, name: string, part: Node | undefined, context: WriteContext, written = node): void {
    if (part === undefined) return;
    const rival = declared[names.find(name) ?? -1]?.name;
    // The reader matches any spelling of a name to the declared field, unless it finds the exact one.
    const mistakable = rival !== undefined && (rival === name || !written.keys.includes(rival));
    if (mistakable || (isTypeKey(name) && plan.typeName)) {
      throw context.error("Unrepresentable", `the entry "${name}" would read back as the field "${rival ?? name}"`);
    }
    addEntry(node, textOf(textNode(name, context)) ?? name, part, rest as Plan);
  }

  if (!flattened) {
    return (node, value, context, written) => {
      for (const [key, given] of Object.entries(value)) {
        if (!keys.has(key)) add(node, key, context.part(write, given, key), context, written);
      }
    };
  }
  return (node, value, context) => {
    const entries = context.wholePart(write, getProperty(value, flattened.key), flattened.key);
    if (!(entries instanceof ObjectNode)) return;
    entries.keys.forEach((key, index) => add(node, textOf(key) ?? "", entries.values[index], context));
  };
}

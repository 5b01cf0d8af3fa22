// An open object may have any number of undeclared fields, which are deferred like the entries of a dictionary.
import { getProperty, isPlainObject } from "../core/properties.js";
import type { ObjectPlan, Plan } from "../plan/types.js";
import { ObjectNode } from "../tree/nodes.js";
import type { CoreWriter, WriteContext, WriterOf } from "./context.js";
import { objectWriter, othersWriter } from "./object.js";

const MOST_KEYS_AT_ONCE = 256;

export function openObjectWriter(plan: ObjectPlan, writerOf: WriterOf): CoreWriter {
  const write = objectWriter(plan, writerOf);
  const addOthers = othersWriter(plan, writerOf);
  if (!addOthers || plan.flattened) return write;

  return (value, outer) => {
    // A tag would be put among its keys, or it would be known by them.
    const mayDefer = outer.deferrer && !outer.loose && !outer.options.includeTypeInfo && !outer.shared;
    if (!mayDefer || !isPlainObject(value)) return write(value, outer);
    const keys = Object.keys(value);
    if (keys.length <= MOST_KEYS_AT_ONCE) return write(value, outer);

    const fields = Object.fromEntries(plan.fields.map(({ key }) => [key, getProperty(value, key)]));
    const declared = write(fields, outer) as ObjectNode;
    // The first part has no key, and stands for the declared fields.
    const add = (node: ObjectNode, key: string | undefined, _: number, context: WriteContext): void => {
      if (key !== undefined) return addOthers(node, { [key]: value[key] }, context, declared);
      node.keys.push(...declared.keys);
      node.values.push(...declared.values);
      node.plans?.push(...(declared.plans as Plan[]));
    };
    const valueIn = (key: string | undefined): unknown => (key === undefined ? undefined : value[key]);
    const parts = [undefined, ...keys];
    return outer.collection(value, plan, { node: new ObjectNode(), parts, partPlan: plan.rest, valueIn, add });
  };
}

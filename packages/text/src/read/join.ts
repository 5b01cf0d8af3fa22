// Objects whose fields are read apart, such as an envelope and its rows.
import { getProperty, type Properties, setProperty } from "../core/properties.js";
import { ignoreMembers } from "../plan/derived.js";
import { planOf } from "../plan/plan.js";
import type { ObjectPlan } from "../plan/types.js";
import type { ObjectNode } from "../tree/nodes.js";
import type { ReadContext } from "./context.js";
import { finisherOf } from "./finish.js";
import { readerOf } from "./reader.js";

/** Reads all of an object's fields but some, and leaves its refinements for later. */
export function readPart(
  plan: ObjectPlan,
  without: readonly string[],
  node: ObjectNode,
  context: ReadContext,
): unknown {
  return readerOf(planOf(ignoreMembers(plan.zodParts.core, without)))(node, context);
}

/** Makes one object of the parts, in the schema's order, and finishes it. Throws if any part had an issue. */
export function joinParts(plan: ObjectPlan, parts: readonly unknown[], context: ReadContext): unknown {
  context.valueOrThrow(parts);
  const result: Properties = {};
  const keys = new Set([
    ...plan.fields.map(({ key }) => key),
    ...parts.flatMap((part) => Object.keys(part as Properties)),
  ]);
  for (const key of keys) {
    const part = parts.find((each) => Object.hasOwn(each as Properties, key));
    if (part) setProperty(result, key, getProperty(part, key));
  }
  return context.valueOrThrow(finisherOf(plan)(result, context));
}

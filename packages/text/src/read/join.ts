// Objects whose members are read apart, such as an envelope and its rows.
import { type Bag, getMember, setMember } from "../core/properties.js";
import { ignoreMembers } from "../plan/derived.js";
import { planOf } from "../plan/plan.js";
import type { ObjectPlan } from "../plan/types.js";
import type { Members } from "../tree/nodes.js";
import { finisherOf } from "./finish.js";
import { readerOf } from "./reader.js";
import type { Reading } from "./context.js";

/** Reads all of an object's members but some, and leaves its refinements for later. */
export function readPart(plan: ObjectPlan, without: readonly string[], node: Members, reading: Reading): unknown {
  return readerOf(planOf(ignoreMembers(plan.hooks.core, without)))(node, reading);
}

/** Makes one object of the parts, in the schema's order, and finishes it. Throws if any part had an issue. */
export function joinParts(plan: ObjectPlan, parts: readonly unknown[], reading: Reading): unknown {
  reading.settle(parts);
  const result: Bag = {};
  const keys = new Set([...plan.fields.map(({ key }) => key), ...parts.flatMap((part) => Object.keys(part as Bag))]);
  for (const key of keys) {
    const part = parts.find((each) => Object.hasOwn(each as Bag, key));
    if (part) setMember(result, key, getMember(part, key));
  }
  return reading.settle(finisherOf(plan)(result, reading));
}

// Objects whose fields are read apart, such as an envelope and its rows.
import { hasProperties, type Properties, setProperty } from "../core/properties.js";
import { ignoreFields } from "../plan/derived.js";
import { joinedPlan } from "../plan/rewrap.js";
import { planOf } from "../plan/plan.js";
import type { ObjectPlan, Plan } from "../plan/types.js";
import type { ObjectNode } from "../tree/nodes.js";
import { Assembly } from "./assembly.js";
import { type ReadContext, resultOfRead } from "./context.js";
import { finisherOf } from "./finish.js";
import { located } from "./locate.js";
import { readerOf } from "./reader.js";
import { Failure, Incomplete, valueIn, whenSettled } from "./result.js";

/** The plan of all of an object's fields but some, which leaves its refinements for later. */
export function partPlan(plan: ObjectPlan, without: readonly string[]): Plan {
  return planOf(ignoreFields(plan.zodParts.core, without));
}

/** Reads the fields of a `partPlan`. */
export function readPart(part: Plan, node: ObjectNode, context: ReadContext): unknown {
  return located(context.readLongRow?.(part, node, context) ?? readerOf(part)(node, context), part, node, context);
}

/** Runs a separate read, and returns its result as a part: an object with several fields, or with only `key`. */
export function partOfRead(read: () => unknown, key?: string): unknown {
  const result = resultOfRead(read);
  if (key === undefined) return result;
  const assembly = new Assembly<Properties>({}, Infinity);
  assembly.add(key, result, (part, value) => value === undefined || setProperty(part, key, value));
  return assembly.result();
}

/** Makes one object of the parts, in the schema's order, and finishes it. Throws if any part had an issue. */
export function joinParts(plan: ObjectPlan, parts: readonly unknown[], context: ReadContext): unknown {
  const joined = parts.every(isComplete) ? merged(plan, parts) : mergedWithIssues(plan, parts, context);
  return context.valueOrThrow(finisherOf(joinedPlan(plan))(joined, context));
}

function isComplete(part: unknown): part is Properties {
  return !(part instanceof Incomplete) && hasProperties(part);
}

function mergedWithIssues(plan: ObjectPlan, parts: readonly unknown[], context: ReadContext): unknown {
  const assembly = new Assembly<Properties[]>([], context.maxIssues);
  for (const part of parts) assembly.add(undefined, part, (all, value) => hasProperties(value) && all.push(value));
  return whenSettled(assembly.result(), (settled) => {
    const value = merged(plan, valueIn(settled) as Properties[]);
    return settled instanceof Failure ? new Failure(value, settled.issues) : value;
  });
}

/** Whether the parts have only declared fields, each once and in the schema's order, as an id and the rest mostly do. */
function areInOrder({ fields }: ObjectPlan, parts: readonly Properties[]): boolean {
  let at = 0;
  for (const part of parts) {
    for (const key in part) {
      while (at < fields.length && fields[at]!.key !== key) at++;
      if (at++ === fields.length || key === "__proto__") return false;
    }
  }
  return true;
}

function merged(plan: ObjectPlan, parts: readonly Properties[]): Properties {
  const result: Properties = {};
  if (areInOrder(plan, parts)) return Object.assign(result, ...parts) as Properties;
  let left = 0;
  for (const part of parts) left += Object.keys(part).length;
  for (const { key } of plan.fields) {
    const part = parts.find((each) => Object.hasOwn(each, key));
    if (!part) continue;
    setProperty(result, key, part[key]);
    left--;
  }
  // Undeclared and ignored fields follow the declared ones.
  for (const part of left ? parts : []) {
    for (const key of Object.keys(part)) if (!Object.hasOwn(result, key)) setProperty(result, key, part[key]);
  }
  return result;
}

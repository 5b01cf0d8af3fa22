// Reads with the platform's `JSON.parse`, and has zod validate. Whatever it throws means only that it has given up.
import { parseAsync } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import { limitOf, NO_OPTIONS } from "../core/options.js";
import { getProperty, isPlainObject, type Properties } from "../core/properties.js";
import { isRequired } from "../plan/inspect.js";
import { isScalar } from "../plan/kinds.js";
import { indexOfFields } from "../plan/names.js";
import { planOf } from "../plan/plan.js";
import type { DictionaryPlan, ObjectPlan, Plan, ScalarPlan } from "../plan/types.js";
import { isTypeKey } from "../tree/nodes.js";
import { hasOrdinaryShape } from "./plans.js";

export function parseUsualJson(input: string | Uint8Array, encoding: string | undefined): unknown {
  if (encoding) return giveUp();
  const text = typeof input === "string" ? input : new TextDecoder(undefined, { fatal: true }).decode(input);
  const data: unknown = JSON.parse(text);
  // Text that is written again as it came has lost no digits, and repeats no key.
  return JSON.stringify(data) === text.trim() && isWithin(limitOf(NO_OPTIONS, "depth"), data) ? data : giveUp();
}

export function readUsualData(schema: Schema, data: unknown): Promise<unknown> {
  return parseAsync(schema, inputOf(planOf(schema), data));
}

function giveUp(): never {
  throw new TypeError("Unusual");
}

function isWithin(depth: number, data: unknown): boolean {
  return (
    typeof data !== "object" || !data || (depth > 0 && Object.values(data).every((part) => isWithin(depth - 1, part)))
  );
}

/** The data with the types that zod is to be given. */
function inputOf(plan: Plan, data: unknown): unknown {
  if (!hasOrdinaryShape(plan)) return giveUp();
  if (data == null) return emptyInput(plan, data);
  if (isScalar(plan)) return scalarInput(plan, data) ?? giveUp();
  if (plan.kind === "array") return Array.isArray(data) ? data.map((item) => inputOf(plan.item, item)) : giveUp();
  if (!isPlainObject(data) || Object.keys(data).some((key) => isTypeKey(key) || key === "__proto__")) return giveUp();
  if (plan.kind === "object") return objectInput(plan, data);
  const { value } = plan as DictionaryPlan;
  const entries = Object.entries(data).map(([key, entry]) => [key, inputOf(value, entry)]);
  return entries.some(([, input]) => input === undefined) ? giveUp() : Object.fromEntries(entries);
}

/** If the plan takes only one of null and absence, the other is read as that one. */
function emptyInput(plan: Plan, data: null | undefined): null | undefined {
  const { catches, coerces } = plan.zodParts;
  if (isRequired(plan) || (data === null && !plan.nullable && (catches || coerces))) return giveUp();
  return plan.nullable && (data === null || !plan.optional) ? null : undefined;
}

/** Returns nothing unless the value is spelled as a host writes it. */
function scalarInput(plan: ScalarPlan, data: unknown): unknown {
  if (plan.kind === "enum") return plan.members.findLast(({ name, value }) => (name ?? value) === data)?.value;
  if (typeof data !== "string" || plan.kind === "string") return typeof data === plan.kind ? data : undefined;
  if (plan.kind === "bigint") return /^-?\d{1,99}$/.test(data) ? BigInt(data) : undefined;
  const date = new Date(data);
  return plan.kind === "date" && date.toJSON() === data.replace(/(:\d\d)Z$/, "$1.000Z") ? date : undefined;
}

function objectInput(plan: ObjectPlan, data: Properties): Properties {
  const names = indexOfFields(plan.fields);
  const isSkipped = (name: string) => !plan.rest && !plan.strict && names.find(name) === undefined;
  const isPlaced = (name: string) => names.exact(name) !== undefined || isSkipped(name);
  if (plan.ignored.length || !Object.keys(data).every(isPlaced)) return giveUp();
  const fields = plan.fields.map(({ key, name, plan }) => [key, inputOf(plan, getProperty(data, name))]);
  return Object.fromEntries(fields.filter(([, input]) => input !== undefined));
}

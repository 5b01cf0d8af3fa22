// Which of several types a value may be, judged by its top level alone.
import { cached } from "../core/cache.js";
import { getProperty, hasProperties } from "../core/properties.js";
import { isCodecOutput } from "../plan/encode.js";
import { isRequired } from "../plan/inspect.js";
import { isScalar } from "../plan/kinds.js";
import type { ObjectPlan, Plan, Variant } from "../plan/types.js";
import { isOfKind } from "./scalar.js";

/** The variants that a value resembles, those that would leave out the fewest of its fields first. */
export function closestVariants(variants: readonly Variant[], value: unknown): Variant[] {
  const fitting: { variant: Variant; distance: number }[] = [];
  for (const variant of variants) {
    const distance = distanceFromPlan(variant.plan, value, true);
    if (distance < Infinity) fitting.push({ variant, distance });
  }
  if (fitting.length > 1) fitting.sort((a, b) => a.distance - b.distance);
  return fitting.map(({ variant }) => variant);
}

// Null that would read back as absent, or the other way round.
const CHANGED = 1;

// An input that only `z.coerce`, `z.preprocess` or `.catch` makes fit is further off than any that has the type.
const MENDED = 1e6;

/** 0 for an exact fit, and `Infinity` for a value that cannot be of the plan. It runs no codec. */
export function distanceFromPlan(plan: Plan, value: unknown, deep: boolean): number {
  if (plan.converted && isCodecOutput(plan, value)) return 0;
  const distance = distanceFromType(plan, value, deep);
  const { preprocess, catches, coerces } = plan.zodParts;
  return distance === Infinity && (preprocess || catches || coerces) ? MENDED : distance;
}

function distanceFromType(plan: Plan, value: unknown, deep: boolean): number {
  const fits = (condition: boolean): number => (condition ? 0 : Infinity);
  if (value == null)
    return (value === null ? plan.nullable : plan.optional) ? 0 : isRequired(plan) ? Infinity : CHANGED;
  if (isScalar(plan)) return fits(isOfKind(plan, value));
  switch (plan.kind) {
    case "union":
      return Math.min(...plan.variants.map((variant) => distanceFromPlan(variant.plan, value, deep)));
    case "unknown":
      return 0;
    case "array":
    case "tuple":
      return fits(Array.isArray(value));
    case "set":
      return fits(value instanceof Set);
    case "map":
      return fits(value instanceof Map);
    case "record":
      return fits(hasProperties(value));
    case "object":
      return hasProperties(value) ? (deep ? objectDistance(plan, value) : 0) : Infinity;
  }
}

// Less than one field, so that the class only decides between shapes that fit equally.
const OTHER_CLASS = 0.5;
const SUBCLASS = 0.25;

function objectDistance(plan: ObjectPlan, value: object): number {
  const { fields, flattened, rest, prototype } = plan;
  const changed = fields.reduce(
    (sum, field) => sum + distanceFromPlan(field.plan, getProperty(value, field.key), false),
    0,
  );
  if (changed === Infinity) return Infinity;
  if (prototype && Object.getPrototypeOf(value) === prototype) return -1;
  const declared = declaredKeysOf(plan);
  const left =
    rest && !flattened
      ? 0
      : Object.keys(value).filter((key) => !declared.has(key) && getProperty(value, key) !== undefined).length;
  if (!prototype) return changed + left;
  return changed + left + (Object.prototype.isPrototypeOf.call(prototype, value) ? SUBCLASS : OTHER_CLASS);
}

const declaredKeysOf = /* @__PURE__ */ cached(
  ({ fields, ignored, flattened }: ObjectPlan) =>
    new Set([...fields, ...ignored, flattened].map((field) => field?.key)),
);

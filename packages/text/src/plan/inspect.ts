// Questions that several formats ask of a plan.
import { cached } from "../core/cache.js";
import { isDictionary, isList, isScalar, nodeTypeOf } from "./kinds.js";
import type { Field, Plan, UnionPlan } from "./types.js";
import { checksOnly, defOf } from "./zod.js";

/** The types that a union comes to, those of the unions inside it included. */
export function leavesOf(plan: Plan): Plan[] {
  return plan.kind === "union" ? plan.variants.flatMap((variant) => leavesOf(variant.plan)) : [plan];
}

/** The fields by which a discriminated union knows one of its variants. */
export function tagFields({ discriminator }: UnionPlan, variant: Plan): Field[] {
  return leavesOf(variant).flatMap((leaf) =>
    leaf.kind === "object" ? leaf.fields.filter(({ key }) => key === discriminator) : [],
  );
}

/** Whether a text, such as the empty one or `null`, can be a value of the plan and so does not stand for none. */
export function takesText(plan: Plan, text: string): boolean {
  return leavesOf(plan).some((leaf) =>
    leaf.kind === "enum" ? leaf.members.some(({ value }) => value === text) : leaf.kind === "unknown" || isText(leaf),
  );
}

/** Whether any text at all, the empty one and `null` included, may be the value itself. */
export const isText = /* @__PURE__ */ cached((plan: Plan): boolean => {
  if (!isScalar(plan)) return false;
  switch (plan.kind) {
    case "string":
      return plan.format !== "decimal";
    case "enum":
      return plan.members.some(({ value }) => typeof value === "string");
    case "bytes":
      return true;
    case "number":
    case "bigint":
    case "boolean":
    case "date":
      return false;
  }
});

/** Whether the text has to show the value's type, because the plan allows several. */
export const hasMixedTypes = /* @__PURE__ */ cached((plan: Plan): boolean => {
  if (plan.kind === "enum") return isText(plan) && plan.members.some(({ value }) => typeof value !== "string");
  return nodeTypeOf(plan) === "any";
});

/** Whether a field has to be there. */
export function isRequired(plan: Plan): boolean {
  return !plan.optional && !plan.nullable;
}

/** Whether a field that is left out reads as null. */
export function readsAbsentAsNull(plan: Plan): boolean {
  return plan.optional ? plan.defaultValue?.() === null : plan.nullable;
}

/** What `ignoreFields` makes optional, in the place of a field that is read elsewhere. */
export const LEFT_OUT = /* @__PURE__ */ checksOnly();

/** Whether an ignored field is such a one. It is simply passed over, whereas one of the program's may have a default. */
export function isLeftOut({ plan }: Field): boolean {
  return defOf(plan.schema).innerType === LEFT_OUT;
}

/** Whether zod has work to do on a valid value, or on a part of one: work that may be the program's, and run only once. */
export const needsZod = /* @__PURE__ */ cached((root: Plan): boolean =>
  reachablePlans(root).some(
    (plan) =>
      !plan.zodParts.plain || plan.zodParts.catches || (plan.kind === "object" && !plan.ignored.every(isLeftOut)),
  ),
);

/** A plan and those inside it at any depth, each once. */
export function reachablePlans(root: Plan): Plan[] {
  const plans = new Set([root]);
  for (const plan of plans) for (const part of innerPlansOf(plan)) if (part) plans.add(part);
  return [...plans];
}

function innerPlansOf(plan: Plan): (Plan | undefined)[] {
  if (isScalar(plan)) return [];
  if (isList(plan)) return [plan.item];
  if (isDictionary(plan)) return [plan.key, plan.value];
  switch (plan.kind) {
    case "object":
      return [...plan.fields.map((field) => field.plan), plan.rest, plan.flattened?.plan];
    case "tuple":
      return [...plan.items, plan.rest];
    case "union":
      return plan.variants.map((variant) => variant.plan);
    case "unknown":
      return plan.types.map((type) => type.plan);
  }
}

/** Whether zod has to be given a value before, or instead of, its being read by the plan's kind. */
export function interceptsInput({ zodParts }: Plan): boolean {
  return zodParts.preprocess !== undefined || zodParts.catches || zodParts.intersection !== undefined;
}

/** Whether zod may make a value of an input that has another type, by `z.coerce`, `z.preprocess` or `.catch`. */
export function takesAnyInput(plan: Plan): boolean {
  const { coerces, preprocess, catches } = plan.zodParts;
  if (coerces || preprocess || catches) return true;
  return plan.kind === "union" && plan.variants.some((variant) => takesAnyInput(variant.plan));
}

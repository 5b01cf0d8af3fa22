// Questions that several formats ask of a plan.
import { cached } from "../core/cache.js";
import type { DictionaryPlan, Field, ListPlan, Plan, ScalarPlan, UnionPlan } from "./types.js";

const SCALARS: readonly string[] = ["string", "number", "bigint", "boolean", "date", "bytes", "enum"];

export function isScalar(plan: Plan): plan is ScalarPlan {
  return SCALARS.includes(plan.kind);
}

export function isList(plan: Plan): plan is ListPlan {
  return plan.kind === "array" || plan.kind === "set";
}

export function isDictionary(plan: Plan): plan is DictionaryPlan {
  return plan.kind === "record" || plan.kind === "map";
}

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
  if (plan.kind === "enum") return plan.members.some(({ value }) => typeof value === "string");
  return plan.kind === "bytes" || (plan.kind === "string" && plan.format !== "decimal");
});

/** Whether the text has to show the value's type, because the plan allows several. */
export const hasMixedTypes = /* @__PURE__ */ cached((plan: Plan): boolean => {
  if (plan.kind === "enum") return isText(plan) && plan.members.some(({ value }) => typeof value !== "string");
  return plan.kind === "unknown" || plan.kind === "union";
});

/** Whether a field has to be there. */
export function isRequired(plan: Plan): boolean {
  return !plan.optional && !plan.nullable;
}

/** Whether a field that is left out reads as null. */
export function readsAbsentAsNull(plan: Plan): boolean {
  return plan.optional ? plan.defaultValue?.() === null : plan.nullable;
}

const NOUNS: Partial<Record<Plan["kind"], string>> = {
  bigint: "an integer",
  boolean: "true or false",
  date: "a date",
  bytes: "bytes in base64",
  unknown: "plain data",
  object: "an object",
  record: "a dictionary",
  map: "a dictionary",
};

/** The type in words, to follow "expected". */
export function describeType(plan: Plan): string {
  switch (plan.kind) {
    case "string":
      return plan.format === "decimal" ? "a decimal number" : "text";
    case "number":
      return plan.format ? "a duration" : plan.integer ? "an integer" : "a number";
    case "enum": {
      const choices = plan.members.map(({ name, value }) => name ?? String(value));
      return choices.length ? listChoices(choices) : "no value";
    }
    case "union":
      return [...new Set(plan.variants.map((variant) => variant.plan.typeName ?? describeType(variant.plan)))].join(
        " or ",
      );
    default:
      return NOUNS[plan.kind] ?? "a list";
  }
}

export function listChoices(choices: readonly string[]): string {
  const shown = choices.slice(0, 20).map((choice) => JSON.stringify(choice));
  return `${choices.length > 1 ? "one of " : ""}${shown.join(", ")}${choices.length > shown.length ? ", ..." : ""}`;
}

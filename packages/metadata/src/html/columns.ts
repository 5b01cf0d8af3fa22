// What a plan says about the column of a table.
import type { Plan } from "@aerogram/text";

/** Whether a host can order rows by a column of each kind. */
const IS_SORTABLE: Record<Plan["kind"], boolean> = {
  string: true,
  number: true,
  bigint: true,
  boolean: true,
  date: true,
  enum: true,
  bytes: false,
  unknown: false,
  object: false,
  array: false,
  set: false,
  tuple: false,
  record: false,
  map: false,
  union: false,
};

export function isSortable(plan: Plan | undefined): boolean {
  return plan !== undefined && IS_SORTABLE[plan.kind];
}

/** Whether a column is aligned and sorted as numbers. */
export function holdsNumbers(plan: Plan | undefined): boolean {
  if (!plan) return false;
  switch (plan.kind) {
    case "number":
      return plan.format === undefined;
    case "string":
      return plan.format === "decimal";
    case "bigint":
      return true;
    case "boolean":
    case "date":
    case "bytes":
    case "enum":
    case "unknown":
    case "object":
    case "array":
    case "set":
    case "tuple":
    case "record":
    case "map":
    case "union":
      return false;
  }
}

/** Returns the plan of a value's field, unless the variants of a union disagree on its kind. */
export function fieldPlanOf(plan: Plan | undefined, name: string): Plan | undefined {
  const [first, ...others] = plan ? candidatePlans(plan, name) : [];
  return others.every(({ kind }) => kind === first?.kind) ? first : undefined;
}

function candidatePlans(plan: Plan, name: string): Plan[] {
  switch (plan.kind) {
    case "object": {
      const found = plan.fields.find((field) => field.name === name)?.plan ?? plan.rest;
      return found ? [found] : [];
    }
    case "record":
    case "map":
      return [plan.value];
    case "union":
      return plan.variants.flatMap((variant) => fieldPlanOf(variant.plan, name) ?? []);
    case "string":
    case "number":
    case "bigint":
    case "boolean":
    case "date":
    case "bytes":
    case "enum":
    case "unknown":
    case "array":
    case "set":
    case "tuple":
      return [];
  }
}

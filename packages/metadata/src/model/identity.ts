import type { Plan } from "@aerogram/text";

const serials = new WeakMap<Plan, number>();
let lastSerial = 0;

/** Returns one key for all plans of a type. `Todo` and `Todo.optional()` have a plan each, but share their parts. */
export function typeIdentityOf(plan: Plan): string {
  const checks = plan.checks.map((check) => Object.values(check).map(String));
  return JSON.stringify([plan.kind, plan.typeName, checks, detailsOf(plan)]);
}

function detailsOf(plan: Plan): string | number | unknown[] {
  switch (plan.kind) {
    case "object":
      return [
        plan.fields.map(({ key, plan }) => [key, serialOf(plan)]),
        plan.rest && serialOf(plan.rest),
        plan.strict,
        plan.rows?.key,
      ];
    case "array":
    case "set":
      return serialOf(plan.item);
    case "tuple":
      return [plan.items.map(serialOf), plan.rest && serialOf(plan.rest)];
    case "record":
    case "map":
      return [serialOf(plan.key), serialOf(plan.value)];
    case "union":
      return plan.variants.map((variant) => serialOf(variant.plan));
    case "enum":
      return plan.members.map(({ name, value }) => [name, typeof value, String(value)]);
    case "string":
    case "number":
    case "bigint":
    case "boolean":
    case "date":
    case "bytes":
    case "unknown":
      // Two unnamed plans of these kinds are different types, however alike they look.
      return plan.typeName ?? serialOf(plan);
  }
}

function serialOf(plan: Plan): number {
  const serial = serials.get(plan) ?? ++lastSerial;
  serials.set(plan, serial);
  return serial;
}

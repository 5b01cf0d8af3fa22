import { type Field, foldName, type Plan } from "@aerogram/text";

/** The field of an object, or of a list's items, that the server would bind a name to. */
export function findField(plan: Plan, name: string): Field | undefined {
  const object = "item" in plan ? plan.item : plan;
  return object.kind === "object" ? object.fields.find((field) => foldName(field.name) === foldName(name)) : undefined;
}

/** Whether a plan, or any inside it, passes the test. */
export function containsPlan(plan: Plan, test: (part: Plan) => boolean): boolean {
  // A set visits what is added to it while it is iterated, and each plan of a recursive schema once.
  const found = new Set([plan]);
  for (const each of found) {
    if (test(each)) return true;
    for (const part of innerPlans(each)) found.add(part);
  }
  return false;
}

export function innerPlans(plan: Plan): readonly Plan[] {
  switch (plan.kind) {
    case "object":
      return [...plan.fields.map((field) => field.plan), ...(plan.rest ? [plan.rest] : [])];
    case "array":
    case "set":
      return [plan.item];
    case "tuple":
      return [...plan.items, ...(plan.rest ? [plan.rest] : [])];
    case "record":
    case "map":
      return [plan.key, plan.value];
    case "union":
      return plan.variants.map((variant) => variant.plan);
    case "string":
    case "number":
    case "bigint":
    case "boolean":
    case "date":
    case "bytes":
    case "enum":
    case "unknown":
      return [];
  }
}

// What a parameter's name stands for: a field, or a place inside one, as in `ids[]` and `range[from]`.
import { leavesOf } from "../plan/inspect.js";
import { isDictionary, isScalar } from "../plan/kinds.js";
import { indexOfFields } from "../plan/names.js";
import type { Field, Plan } from "../plan/types.js";

const FIRST_STEP = /[[.]/;
const STEP = /\[([^\]]*)\]|\.([^[.]+)/y;

/** The declared field that a name stands for. */
export function fieldNamed(plan: Plan, name: string): Field | undefined {
  if (plan.kind === "union")
    return leavesOf(plan)
      .map((leaf) => fieldNamed(leaf, name))
      .find(Boolean);
  return plan.kind === "object" ? plan.fields[indexOfFields(plan.fields).find(name) ?? -1] : undefined;
}

/** The plan of what a value holds under a name, be that declared or not. */
export function planUnder(plan: Plan, name: string): Plan | undefined {
  return fieldNamed(plan, name)?.plan ?? entryPlan(plan);
}

function entryPlan(plan: Plan): Plan | undefined {
  if (plan.kind === "union") return leavesOf(plan).map(entryPlan).find(Boolean);
  if (plan.kind === "unknown") return plan;
  return plan.kind === "object" ? plan.rest : isDictionary(plan) ? plan.value : undefined;
}

/**
 * Splits `items[0][sku]` or `items[0].sku` into its steps; that of `[]` is empty. Returns undefined for a name that
 * stands for itself: a declared one, or the key of an entry that has no parts.
 */
export function stepsOfName(plan: Plan, name: string): [string, ...string[]] | undefined {
  const start = name.search(FIRST_STEP);
  if (start < 1 || fieldNamed(plan, name)) return undefined;
  const head = name.slice(0, start);
  const field = fieldNamed(plan, head);
  const place = field?.plan ?? entryPlan(plan);
  const hasParts = place !== undefined && !isScalar(place);
  // Dots are common in keys, so they lead only into a declared field.
  if (!(name[start] === "." ? field && hasParts : field || hasParts)) return undefined;

  const steps: [string, ...string[]] = [head];
  for (STEP.lastIndex = start; STEP.lastIndex < name.length; ) {
    const step = STEP.exec(name);
    if (!step) return undefined;
    steps.push(step[1] ?? step[2] ?? "");
  }
  return steps;
}

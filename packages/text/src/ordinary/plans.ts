import { cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import { reachablePlans } from "../plan/inspect.js";
import { isScalar } from "../plan/kinds.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";

/** Whether `ordinaryLane` can write all values of a schema, and read their usual spellings. */
export const isOrdinary: (schema: Schema) => boolean = /* @__PURE__ */ cached((schema: Schema) => {
  try {
    return reachablePlans(planOf(schema)).every((plan) => hasOrdinaryShape(plan) && !plan.zodParts.catches);
  } catch {
    // It has no plan.
    return false;
  }
});

/** Says nothing of the plan's parts. */
export function hasOrdinaryShape(plan: Plan): boolean {
  if (plan.zodParts.preprocess ?? plan.zodParts.intersection) return false;
  if (plan.kind === "object") return !plan.flattened;
  if (plan.kind === "record") return plan.key.kind === "string" && !plan.key.format && !plan.key.refined && !plan.loose;
  if ("format" in plan && (plan.format === "decimal" || plan.format === "duration")) return false;
  return plan.kind === "array" || (isScalar(plan) && plan.kind !== "bytes");
}

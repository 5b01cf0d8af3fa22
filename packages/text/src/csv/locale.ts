import { isScalar } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";

/** The option that says how a spreadsheet spells the values of a plan, if that depends on its locale. */
export function localeOptionOf(plan: Plan): "decimal" | "dateOrder" | undefined {
  if (!isScalar(plan)) return undefined;
  switch (plan.kind) {
    case "string":
      return plan.format === "decimal" ? "decimal" : undefined;
    case "number":
      return plan.format ? undefined : "decimal";
    case "bigint":
      return "decimal";
    case "date":
      return "dateOrder";
    case "boolean":
    case "bytes":
    case "enum":
      return undefined;
  }
}

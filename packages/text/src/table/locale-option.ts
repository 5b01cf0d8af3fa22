import { isScalar } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";

/** The option that says how a spreadsheet spells the values of a plan, if that depends on its locale. */
export function localeOptionOf(plan: Plan): "decimal" | "dateOrder" | "none" {
  if (!isScalar(plan)) return "none";
  switch (plan.kind) {
    case "string":
      return plan.format === "decimal" ? "decimal" : "none";
    case "number":
      return plan.format ? "none" : "decimal";
    case "bigint":
      return "decimal";
    case "date":
      return "dateOrder";
    case "boolean":
    case "bytes":
    case "enum":
      return "none";
  }
}

// Of several spellings of one value, a reader picks one that the schema's patterns accept.
import type { Plan } from "../plan/types.js";

export function fitsPatterns({ checks }: Plan, text: string): boolean {
  return checks.every((check) => check.kind !== "pattern" || check.value.test(text));
}

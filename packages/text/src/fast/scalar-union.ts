// The unions of scalars that the fast lane carries: those in which the look of a value shows its variant.
import { isRequired, needsZod } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { isLiteral } from "../tree/nodes.js";

const KINDS: readonly string[] = ["number", "boolean", "string"];

/** The variants with the string last, since any text would pass for one. Each kind is what `typeof` calls its values. */
export function scalarVariantsOf(plan: Plan): readonly Plan[] | undefined {
  if (plan.kind !== "union" || needsZod(plan)) return undefined;
  const variants = KINDS.flatMap((kind) => plan.variants.find((variant) => variant.plan.kind === kind)?.plan ?? []);
  const isPlain = (variant: Plan): boolean =>
    isRequired(variant) && !variant.zodParts.coerces && !("format" in variant && variant.format);
  return variants.length === plan.variants.length && variants.every(isPlain) ? variants : undefined;
}

/** Whether text needs no quotes to show that it is text. */
export function isWordy(text: string): boolean {
  const first = text.charCodeAt(0) | 0x20;
  return first >= 0x61 && first <= 0x7a && (text.length > "false".length || !isLiteral(text));
}

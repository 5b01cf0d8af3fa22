// The last step for every value: its checks, transforms and wrappers.
import { cached } from "../core/cache.js";
import { isRequired } from "../plan/inspect.js";
import type { Check, Plan } from "../plan/types.js";
import { customMessage, zodSafeParse } from "../plan/zod.js";
import type { Node } from "../tree/nodes.js";
import type { ReadContext } from "./context.js";

/** Takes a value whose parts have been read, and the node it came from. */
export type Finisher = (value: unknown, context: ReadContext, node?: Node) => unknown;

export const finisherOf = /* @__PURE__ */ cached((plan: Plan): Finisher => {
  const askZod: Finisher = (value, context, node) => {
    const parsed = zodSafeParse(plan.zodParts.finish, value);
    return parsed.success ? parsed.data : context.reportZodIssues(parsed.error.issues, node);
  };
  if (!plan.zodParts.plain) return askZod;
  if (!plan.checks.length) return (value) => value;
  const passes = plan.checks.map(testOf).reduce((first, second) => (value) => first(value) && second(value));
  return (value, context, node) => (passes(value as never) ? value : askZod(value, context, node));
});

/** Passes a value only if zod surely would. Any other goes to zod, which decides and writes the message. */
function testOf(check: Check): (value: never) => boolean {
  switch (check.kind) {
    case "min":
      return check.inclusive
        ? (value: number) => value >= (check.value as number)
        : (value: number) => value > (check.value as number);
    case "max":
      return check.inclusive
        ? (value: number) => value <= (check.value as number)
        : (value: number) => value < (check.value as number);
    case "minLength":
      return (value: string | unknown[]) => value.length >= check.value && isLongEnough(value, check.value);
    case "maxLength":
      return (value: string | unknown[]) => value.length <= check.value;
    case "pattern":
      return (value: string) => check.value.test(value);
  }
}

/** For a value of at least `length` units: text is measured in code points, each of which may take two. */
export function isLongEnough(value: string | unknown[], length: number): boolean {
  return value.length >= 2 * length - 1 || typeof value !== "string" || !/[\ud800-\udbff]/.test(value);
}

/** Reads null or an absent value. If the plan allows only one of the two, the other is read as that one. */
export function readNullOrAbsent(plan: Plan, isNull: boolean, context: ReadContext): unknown {
  const { plain, preprocess, core } = plan.zodParts;
  if (isRequired(plan) && !preprocess) {
    return context.fail("required", customMessage(core, undefined) ?? "a value is required");
  }
  const value = (isNull ? plan.nullable || preprocess : plan.nullable && !plan.optional) ? null : undefined;
  if (plain && !plan.defaultValue && plan.kind !== "union") return value;
  const parsed = zodSafeParse(plan.schema, value);
  return parsed.success ? parsed.data : context.reportZodIssues(parsed.error.issues, undefined);
}

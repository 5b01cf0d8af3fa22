// The last step for every value: its checks, transforms and wrappers.
import { countFill } from "../codec/fill-limit.js";
import { cached } from "../core/cache.js";
import { finishingRunner } from "../plan/finishing.js";
import type { Check, Plan } from "../plan/types.js";
import type { ReadContext } from "./context.js";
import { Failure, Incomplete, Pending, valueIn, whenSettled } from "./result.js";
import { resultOfZod, supplyResult } from "./zod-result.js";

/** Takes the result of reading a value's parts. */
export type Finisher = (result: unknown, context: ReadContext) => unknown;

export const finisherOf = /* @__PURE__ */ cached((plan: Plan): Finisher => {
  const { plain, catches } = plan.zodParts;
  const passes = plain ? checksTestOf(plan) : undefined;
  const hasSayInFailure = catches || !plain || (plan.kind === "array" && plan.checks.length > 0);
  let run: ReturnType<typeof finishingRunner> | undefined;

  /** What `.catch` puts in the place of a value may be far larger than its text. */
  function counted(result: unknown, finished: unknown): unknown {
    const mayBeCaught = catches && finished !== result && (result instanceof Failure || !plan.converted);
    if (mayBeCaught && !(finished instanceof Incomplete)) countFill(finished);
    return finished;
  }

  const finish: Finisher = (result, context) => {
    if (result instanceof Pending) return whenSettled(result, (settled) => finish(settled, context));
    if (context.purpose === "input" || (context.purpose === "trial" && (catches || !plain))) {
      // zod will make it, where it is given the input.
      if (catches && context.purpose === "input" && result instanceof Failure) countFill(plan.defaultValue?.());
      return catches ? valueIn(result) : result;
    }
    run ??= finishingRunner(plan);
    if (!(result instanceof Failure)) return counted(result, resultOfZod(run(result, undefined, context.runInSlices)));
    if (!hasSayInFailure || (!catches && result.issues.some((issue) => issue.continue === false))) return result;
    // A wrapper would take null or undefined for a value that is allowed to be missing.
    return counted(result, resultOfZod(run(result.value ?? "", (payload) => supplyResult(payload, result))));
  };
  if (!passes) return finish;
  if (!plan.checks.length && !catches) return (result) => result;
  return (result, context) => (!(result instanceof Incomplete) && passes(result) ? result : finish(result, context));
});

/** Whether a value passes the checks that a plan states. */
export function checksTestOf({ checks }: Plan): (value: unknown) => boolean {
  const tests = checks.map(testOf) as ((value: unknown) => boolean)[];
  return tests.length ? tests.reduce((first, second) => (value) => first(value) && second(value)) : () => true;
}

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

// As in zod, a list that is too long is refused before its items are looked at, so their refinements do not run.
import { needsZod } from "../plan/inspect.js";
import { runnerOf } from "../plan/run.js";
import { leadingSizeLimits } from "../plan/size-limits.js";
import type { DictionaryPlan, ListPlan } from "../plan/types.js";
import { mapIssues } from "./result.js";
import { resultOfZod } from "./zod-result.js";

/** Makes a function that returns the `Failure` of so many items, if they are too many. */
export function sizeCheckOf(plan: ListPlan | DictionaryPlan): ((count: number) => unknown) | undefined {
  const limits = leadingSizeLimits(plan.zodParts.core);
  // The text of a set may repeat an item, which then counts once.
  if (!limits.length || (plan.kind === "set" && !needsZod(plan.item))) return undefined;
  return (count) => {
    const passed = limits.find(({ limit }) => count > limit);
    if (!passed) return undefined;
    const indexes = () => listOfLength(Math.floor(passed.limit) + 1).keys();
    const standIn =
      plan.kind === "array"
        ? listOfLength(count)
        : plan.kind === "set"
          ? new Set(indexes())
          : new Map([...indexes()].entries());
    const failure = resultOfZod(runnerOf(passed.check)(standIn));
    return mapIssues(failure, (issue) => ({ ...issue, continue: false }));
  };
}

/** Stands in for a list of which only the length matters. Nothing is put in it, which would take time. */
export function listOfLength(length: number): unknown[] {
  return Object.assign([], { length });
}

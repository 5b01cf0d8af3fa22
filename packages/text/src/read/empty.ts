// Null, and values that are absent.
import { absentFieldSchema } from "../plan/derived.js";
import { isRequired } from "../plan/inspect.js";
import { runnerOf } from "../plan/run.js";
import type { Plan } from "../plan/types.js";
import { needsKey } from "../plan/zod.js";
import type { ReadContext } from "./context.js";
import { missing } from "./failures.js";
import { Failure, whenSettled } from "./result.js";
import { resultOfZod } from "./zod-result.js";

/** How there comes to be no value: null, no field, an empty cell, or no document at all. */
export type Emptiness = "null" | "absent" | "blank" | "nothing";

/** If the plan allows only one of null and absence, the other is read as that one. */
export function readEmpty(plan: Plan, emptiness: Emptiness, context: ReadContext): unknown {
  const { plain, preprocess, catches, coerces, passesEmpty } = plan.zodParts;
  const isNull = emptiness === "null";
  const isInput = isNull && (preprocess !== undefined || (context.source === "json" && (catches || coerces)));
  if (isRequired(plan) && !preprocess && !isInput) {
    return missing(plan, isNull ? null : undefined, emptiness === "blank" || context.source === "text");
  }
  const value = isInput || (plan.nullable && (isNull || !plan.optional)) ? null : undefined;
  if (context.purpose !== "output" || (passesEmpty && (value === undefined || plan.nullable))) return value;
  const isField = value === undefined && emptiness !== "nothing" && !plain && !needsKey(plan.schema);
  return isField ? readAbsentField(plan) : resultOfZod(runnerOf(plan.schema)(value));
}

/** zod has rules of its own for a key that an object lacks: the refinements of an optional field may not apply. */
function readAbsentField({ schema }: Plan): unknown {
  return whenSettled(resultOfZod(runnerOf(absentFieldSchema(schema))({})), (settled) => {
    if (!(settled instanceof Failure)) return (settled as { field?: unknown }).field;
    const issues = settled.issues.map((issue) => ({ ...issue, path: issue.path.slice(1) }));
    return new Failure(undefined, issues);
  });
}

// Null, and values that are absent.
import { countFill } from "../codec/fill-limit.js";
import { absentFieldSchema } from "../plan/derived.js";
import { isRequired, takesAnyInput } from "../plan/inspect.js";
import { runnerOf } from "../plan/run.js";
import type { Plan } from "../plan/types.js";
import { needsKey } from "../plan/zod-probes.js";
import type { ReadContext } from "./context.js";
import { missing } from "./failures.js";
import { Failure, Incomplete, valueIn, whenSettled } from "./result.js";
import { resultOfZod } from "./zod-result.js";

/** How there comes to be no value: null, no field, an empty cell, or no document at all. */
export type Emptiness = "null" | "absent" | "blank" | "nothing";

/** If the plan takes only one of null and absence, the other is read as that one. */
export function readEmpty(plan: Plan, emptiness: Emptiness, context: ReadContext): unknown {
  const result = emptyResultOf(plan, emptiness, context);
  // An absent field is counted by its object.
  if (
    emptiness === "null" &&
    plan.defaultValue &&
    !(result instanceof Incomplete) &&
    !(result === null && plan.nullable)
  )
    countFill(context.purpose === "input" ? plan.defaultValue() : result);
  return result;
}

function emptyResultOf(plan: Plan, emptiness: Emptiness, context: ReadContext): unknown {
  const isNull = emptiness === "null";
  const isInput =
    plan.zodParts.preprocess !== undefined || (isNull && context.source === "json" && takesAnyInput(plan));
  if (!isInput && isRequired(plan)) {
    return missing(plan, isNull ? null : undefined, emptiness === "blank" || context.source === "text");
  }
  const given = isNull ? null : undefined;
  const allowed = plan.nullable && (isNull || !plan.optional) ? null : undefined;
  if (context.purpose !== "output") return isInput ? given : allowed;
  if (!isInput) return plan.zodParts.passesEmpty ? allowed : askZod(plan, allowed, emptiness);
  return whenSettled(askZod(plan, given, emptiness), (settled) =>
    settled instanceof Failure && given !== allowed && !isRequired(plan) ? askZod(plan, allowed, emptiness) : settled,
  );
}

function askZod(plan: Plan, value: null | undefined, emptiness: Emptiness): unknown {
  const isField = value === undefined && emptiness !== "nothing" && !plan.zodParts.plain && !needsKey(plan.schema);
  return isField ? readAbsentField(plan) : resultOfZod(runnerOf(plan.schema)(value));
}

/** zod has rules of its own for a key that an object lacks: the refinements of an optional field may not apply. */
function readAbsentField({ schema }: Plan): unknown {
  return whenSettled(resultOfZod(runnerOf(absentFieldSchema(schema))({})), (settled) => {
    const { field } = valueIn(settled) as { field?: unknown };
    if (!(settled instanceof Failure)) return field;
    const issues = settled.issues.map((issue) => ({ ...issue, path: issue.path.slice(1) }));
    return new Failure(field, issues);
  });
}

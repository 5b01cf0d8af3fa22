// Tries how a tree would be read. Kept apart from the writers that the ordinary lane uses, since it needs the reader.
import { planOf } from "../plan/plan.js";
import { withRefinementsOnly } from "../plan/trial.js";
import type { Plan } from "../plan/types.js";
import { ReadContext } from "../read/context.js";
import { readerOf } from "../read/reader.js";
import { Failure } from "../read/result.js";
import type { WriteContext } from "./context.js";

export function readBackContext({ options, syntax }: WriteContext): ReadContext {
  return new ReadContext(options, syntax.parseKey);
}

/** In a `z.looseRecord`, the values under all other keys pass as they are. */
export function takesKey(plan: Plan, key: string, context: WriteContext): boolean {
  return !(readerOf(planOf(withRefinementsOnly(plan.schema)))(key, readBackContext(context)) instanceof Failure);
}

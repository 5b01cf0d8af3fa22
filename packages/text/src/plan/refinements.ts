// Calls a value's refinements without zod, which is asked only once one of them has not simply passed.
import { $ZodCustom } from "zod/v4/core";
import { markSchemaException } from "../core/async.js";
import { checksAsData } from "./checks.js";
import { layersOf } from "./layers.js";
import { runnerOf, type ZodOutcome } from "./run.js";
import type { Plan } from "./types.js";
import { type CheckDef, checksOnly, defOf, type ZodCheck } from "./zod.js";

type RefinementDef = CheckDef & { readonly fn?: (value: unknown) => unknown };

/** Takes a value that has passed the checks that its plan states. Returns nothing if it passes the refinements too. */
export type RefinementRunner = (value: unknown) => ZodOutcome | undefined;

/** Returns nothing unless `.refine()` is all that zod would do to a value, beside the checks that the plan states. */
export function refinementRunner({ schema, zodParts }: Plan): RefinementRunner | undefined {
  const def = defOf(zodParts.core);
  const isOpaque = /^(custom|transform|template_literal)$/.test(def.type) || (def.check && !checksAsData(def));
  if (isOpaque || zodParts.catches || zodParts.intersection || !layersOf(schema).plain) return undefined;
  const refinements = (def.checks ?? []).filter((check) => !checksAsData(check._zod.def));
  const defs = refinements.map((check) => check._zod.def as RefinementDef);
  if (!defs.every(({ check, fn, when }) => check === "custom" && fn && !when)) return undefined;
  const rests: ReturnType<typeof restFrom>[] = [];

  return (value) => {
    for (let index = 0; index < defs.length; index++) {
      let verdict: unknown;
      try {
        verdict = defs[index]?.fn?.(value);
      } catch (error) {
        markSchemaException(error);
        throw error;
      }
      if (!verdict || verdict instanceof Promise)
        return (rests[index] ??= restFrom(refinements.slice(index), def.error))(value, verdict);
    }
    return undefined;
  };
}

/** Lets zod go on from a refinement that has given its verdict, and must not be called again. */
function restFrom([first, ...others]: ZodCheck[], error: unknown): (value: unknown, verdict: unknown) => ZodOutcome {
  let given: unknown;
  const repeated = new $ZodCustom({ ...(first as $ZodCustom)._zod.def, fn: () => given });
  const run = runnerOf(checksOnly([repeated as ZodCheck, ...others], error));
  return (value, verdict) => {
    given = verdict;
    return run(value);
  };
}

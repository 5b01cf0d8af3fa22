// What lets a part of a schema be run by itself, in slices. It is apart from `run.ts`, which every page loads.
import type { ParsePayload } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import { finder } from "./rewrite.js";
import { awaitable, guarded, type RunContext, type ZodOutcome } from "./run.js";
import { checksOnly } from "./zod.js";

/** Whether zod's work on a schema may grow with the size of the value. */
export const hasCollections = /* @__PURE__ */ finder(
  (def) => /^(array|set|map|record|intersection)$/.test(def.type) || def.catchall !== undefined,
);

/** Takes a schema's place in another. It has the outcome that `run` returns or, if there is none, the schema's own. */
export function standInFor(
  schema: Schema,
  run: (value: unknown, context: RunContext) => ZodOutcome | undefined,
): Schema {
  const standIn = checksOnly();
  for (const key of ["optin", "optout", "values", "propValues"] as const)
    Object.defineProperty(standIn._zod, key, { get: () => schema._zod[key] });
  const [own, guardedRun] = [awaitable(schema)._zod, guarded(run)];
  standIn._zod.run = (payload, context) => {
    // A pipe may pass on issues, which then have a say in the checks.
    const outcome = payload.issues.length ? undefined : guardedRun(payload.value, context as RunContext);
    if (outcome instanceof Promise) return outcome.then((settled) => Object.assign(payload, settled as ParsePayload));
    return outcome ? Object.assign(payload, outcome) : own.run(payload, context);
  };
  return standIn;
}

// What is left for zod to do once a value has been read: its checks, and the wrappers and transforms around it.
import type { ParseContextInternal, ParsePayload } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import { STRUCTURES } from "./kinds.js";
import { rewrap, rewrapPresent } from "./rewrap.js";
import { awaitable, guarded, type RunContext, runnerOf, type ZodOutcome } from "./run.js";
import { hasCollections, standInFor } from "./stand-in.js";
import type { Plan } from "./types.js";
import { innerOf, withInner } from "./wrappers.js";
import { checksOnly, cloneWith, defOf } from "./zod.js";

/** Runs on a value that is present, and whose parts have been read. Any `z.preprocess` is past by then. */
export function finishingRunner(plan: Plan) {
  return runnerOf(rewrapPresent(withSlicedPipes(plan), suppliedCore(plan)));
}

/** Runs on what `z.preprocess` is to see. The supplier then reads what the function has returned. */
export function preprocessingRunner(plan: Plan) {
  return runnerOf(rewrap(withSlicedPipes(plan), suppliedCore(plan)));
}

/** A plan's schema, in which the far side of each pipe is left to the run's `runInSlices`, if that could help. */
function withSlicedPipes({ schema, zodParts: { pipes } }: Plan): Schema {
  const replaceIn = (wrapper: Schema): Schema => {
    const inner = innerOf(wrapper);
    const copy = inner ? withInner(wrapper, inner, replaceIn(inner)) : wrapper;
    if (!pipes.includes(wrapper)) return copy;
    const { out } = defOf(wrapper);
    return cloneWith(copy, { out: standInFor(out, (value, context) => context.runInSlices?.(out, value)) });
  };
  return pipes.some((pipe) => hasCollections(defOf(pipe).out)) ? replaceIn(schema) : schema;
}

/**
 * Stands where a schema's core stood. It takes the issues of the parts from the supplier, so that zod decides, by its
 * own rules, which checks on the whole still run and what `.catch()` is told.
 */
function suppliedCore({ kind, zodParts: { core, intersection } }: Plan): Schema {
  const { checks, error } = defOf(core);
  const hasParts = intersection !== undefined || (STRUCTURES[kind] !== "scalar" && kind !== "unknown");
  const whole = awaitable(intersection ?? core)._zod;
  const rest = hasParts ? awaitable(checksOnly(intersection ? [] : checks, error))._zod : whole;
  const proceed = (payload: ParsePayload, context: ParseContextInternal): ZodOutcome =>
    hasParts || !payload.issues.length ? rest.run(payload, context) : payload;
  const supply = guarded((payload: ParsePayload, context: RunContext) => context.supplyCore?.(payload));

  const standIn = checksOnly();
  standIn._zod.run = (payload, context) => {
    if (!(context as RunContext).supplyCore) return rest.run(payload, context);
    if (payload.value == null) return whole.run(payload, context);
    const supplied = supply(payload, context as RunContext);
    return supplied instanceof Promise ? supplied.then(() => proceed(payload, context)) : proceed(payload, context);
  };
  return standIn;
}

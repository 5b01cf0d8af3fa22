// Runs a zod schema once, at once if it can be, and as a promise only if the schema's own code returns one.
import type { $ZodCheck, ParseContextInternal, ParsePayload } from "zod/v4/core";
import { markSchemaException } from "../core/async.js";
import { cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import { finder, rewriter, withParts } from "./rewrite.js";
import { classOf, defOf, type ZodCheck } from "./zod.js";

export type ZodOutcome = ParsePayload | Promise<ParsePayload>;

/** Puts in a payload the value that has been read for a schema's core, and what is wrong with it. */
export type CoreSupplier = (payload: ParsePayload) => Promise<void> | void;

/** Runs a schema on a value that may be large. */
export type SlicedRunner = (schema: Schema, value: unknown) => ZodOutcome;

/** Whether a run is on the stack that has met no promise yet. */
let isSynchronous = false;

export class RunContext {
  constructor(
    readonly supplyCore: CoreSupplier | undefined,
    readonly runInSlices: SlicedRunner | undefined,
  ) {}

  /** zod asks after it has called a transform. Given `true` from the start, it would make a promise of every result. */
  get async(): true | undefined {
    return isSynchronous ? undefined : true;
  }
}

/** Makes a function that runs a schema. What its refinements and transforms throw is thrown on. */
export const runnerOf = /* @__PURE__ */ cached((schema: Schema) => {
  const { _zod: internals } = awaitable(schema);
  return (value: unknown, supplyCore?: CoreSupplier, runInSlices?: SlicedRunner): ZodOutcome => {
    const outer = isSynchronous;
    isSynchronous = true;
    try {
      const context = new RunContext(supplyCore, runInSlices) as ParseContextInternal;
      const outcome = internals.run({ value, issues: [] }, context);
      return outcome instanceof Promise ? outcome.catch(throwMarked) : outcome;
    } catch (error) {
      return throwMarked(error);
    } finally {
      isSynchronous = outer;
    }
  };
});

function throwMarked(error: unknown): never {
  markSchemaException(error);
  throw error;
}

/**
 * Wraps a function that zod calls. zod awaits the checks of a value in turn, and drops the promises that it holds when
 * something throws; either would leave a rejection unhandled, which ends the process.
 */
export function guarded<First, Second>(run: (first: First, second: Second) => unknown) {
  return (first: First, second: Second): unknown => {
    let result: unknown;
    try {
      result = run(first, second);
    } catch (error) {
      if (isSynchronous) throw error;
      result = Promise.reject(error as Error);
    }
    if (result instanceof Promise) {
      isSynchronous = false;
      result.catch(() => {});
    }
    return result;
  };
}

const callsProgram = (check: ZodCheck): boolean => /^(custom|overwrite|property)$/.test(check._zod.def.check ?? "");

/** The schema with all of the program's functions `guarded`. */
export const awaitable = /* @__PURE__ */ rewriter(
  /* @__PURE__ */ finder((def) => Boolean(def.transform ?? def.fn ?? def.checks?.some(callsProgram))),
  (schema, rewrite) => {
    const { transform, fn, checks } = defOf(schema);
    if (classOf(schema) && !checks?.length) return schema;
    return withParts(schema, rewrite, {
      ...(transform && { transform: guarded(transform) }),
      ...(fn && { fn: guarded(fn) }),
      checks: checks?.map((check) => (callsProgram(check) ? guardedCheck(check as $ZodCheck<unknown>) : check)),
    });
  },
);

function guardedCheck({ _zod: internals }: $ZodCheck<unknown>): ZodCheck {
  const check = guarded((payload: ParsePayload) => internals.check(payload));
  return { _zod: { def: internals.def, onattach: internals.onattach, check } } as ZodCheck;
}

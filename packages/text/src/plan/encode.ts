// Runs codecs backwards, from the program's value to the one on the wire.
import { $ZodEncodeError } from "zod/v4/core";
import { cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import type { Plan } from "./types.js";
import { checksOnly, cloneWith, defOf } from "./zod.js";

const outerHalf = /* @__PURE__ */ cached((pipe: Schema) => cloneWith(pipe, { in: checksOnly() }));

/** Encodes what has a codec's output type. Anything else is taken to be an input already. */
export function toWireValue(plan: Plan, value: unknown): unknown {
  return plan.zodParts.pipes.reduce(backThrough, value);
}

function backThrough(value: unknown, pipe: Schema): unknown {
  const def = defOf(pipe);
  if (value == null || defOf(def.out).type === "transform") return value;
  if (!def.reverseTransform && defOf(def.out).coerce && defOf(def.in).type === "string") {
    return value instanceof Date ? value.toISOString() : typeof value === "object" ? value : String(value as number);
  }
  try {
    const context = { direction: "backward", async: false, skipChecks: true } as const;
    const result = outerHalf(pipe)._zod.run({ value, issues: [] }, context);
    return result instanceof Promise || result.issues.length ? value : result.value;
  } catch (error) {
    if (error instanceof $ZodEncodeError) return value;
    throw error;
  }
}

// A schema's wrappers around another core, for a value whose parts have been read already.
import { $ZodLazy } from "zod/v4/core";
import { cached } from "../core/cache.js";
import { textError } from "../core/errors.js";
import type { Schema } from "../core/format.js";
import { layersOf } from "./layers.js";
import { planOf } from "./plan.js";
import type { Plan } from "./types.js";
import { innerOf, isPreprocess, withInner } from "./wrappers.js";
import { defOf } from "./zod.js";

/** The same wrappers around another core. */
export function rewrap(schema: Schema, core: Schema): Schema {
  const inner = innerOf(schema);
  return inner ? withInner(schema, inner, rewrap(inner, core)) : core;
}

/** Likewise, for a value that is known to be there, and has been preprocessed. */
export function rewrapPresent(schema: Schema, core: Schema): Schema {
  const def = defOf(schema);
  const inner = innerOf(schema);
  if (!inner) return core;
  const wrapped = rewrapPresent(inner, core);
  if (!isPreprocess(def) && def.type !== "union") return withInner(schema, inner, wrapped);
  return new $ZodLazy({ type: "lazy", getter: () => wrapped, checks: def.checks } as $ZodLazy["_zod"]["def"]);
}

/** The plan by which an object is finished whose fields were read apart. An intersection's sides cannot be run again. */
export const joinedPlan = /* @__PURE__ */ cached((plan: Plan): Plan => {
  const { core, intersection } = plan.zodParts;
  if (!intersection) return plan;
  if (!hasConvertedSide(intersection)) return planOf(rewrap(plan.schema, core));
  throw textError("Unsupported", "an intersection that has a transform on one of its sides cannot be read in parts");
});

function hasConvertedSide(schema: Schema): boolean {
  const { core, plain } = layersOf(schema);
  const { type, left, right } = defOf(core);
  return !plain || (type === "intersection" && (hasConvertedSide(left) || hasConvertedSide(right)));
}

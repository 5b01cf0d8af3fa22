// The fast lane for the parameters beside a body, which mostly each give one scalar, as a path's variables do.
import { mayExceedValueLimit } from "../codec/value-limit.js";
import { BoundedCache, cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import type { Properties } from "../core/properties.js";
import { parseJsv } from "../jsv/parse.js";
import { ignoreFields } from "../plan/derived.js";
import { needsZod } from "../plan/inspect.js";
import { isScalar } from "../plan/kinds.js";
import type { ObjectPlan } from "../plan/types.js";
import type { ReadContext } from "../read/context.js";
import { readerOf } from "../read/reader.js";
import { Incomplete } from "../read/result.js";
import { Cell } from "../tree/nodes.js";
import type { Params } from "./read.js";

/** The fields that parameters have given, and the schema of those that they leave to the body. */
export interface ScannedParams {
  readonly given: Properties;
  readonly rest: Schema;
}

const laneOf = /* @__PURE__ */ cached(({ fields }: ObjectPlan) => ({
  // The general lane may read a parameter again, so none of these runs a function of the program's.
  scalars: new Map(
    fields
      .filter(({ key, plan }) => isScalar(plan) && !needsZod(plan) && !plan.defaultValue && key !== "__proto__")
      .map(({ key, name, plan }, index) => [name, { key, read: readerOf(plan), mark: `${index},` }]),
  ),
  /** By the marks of the given fields. */
  rests: new BoundedCache<Schema>(),
}));

/** Returns nothing if there is no parameter, or one is unknown, repeated, empty or wrong. */
export function scanParams(
  plan: ObjectPlan,
  layers: readonly Params[],
  context: ReadContext,
): ScannedParams | undefined {
  const { scalars, rests } = laneOf(plan);
  const given: Properties = {};
  let marks = "";
  let length = 0;
  for (const layer of layers) {
    // Another iterable may not be read twice.
    if (!Array.isArray(layer)) return undefined;
    for (const [name, text] of layer as (readonly [string, string])[]) {
      const field = scalars.get(name);
      if (!field || !text || Object.hasOwn(given, field.key)) return undefined;
      if (mayExceedValueLimit((length += name.length + text.length), context.options)) return undefined;
      const value = field.read(new Cell(text, parseJsv), context);
      if (value === undefined || value instanceof Incomplete) return undefined;
      given[field.key] = value;
      marks += field.mark;
    }
  }
  if (!marks) return undefined;
  return { given, rest: rests.get(marks, () => ignoreFields(plan.zodParts.core, Object.keys(given))) };
}

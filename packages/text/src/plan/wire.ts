import { $ZodCheckOverwrite, type $ZodType, type input } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import type { WireAnnotations } from "./annotations.js";
import { cloneWith, defOf } from "./zod.js";

/** Returns a copy of an object schema whose values are instances of a class. */
export function wire<S extends Schema, Instance extends object>(
  schema: S,
  annotations: WireAnnotations & { class: abstract new (...args: never[]) => Instance },
): S & $ZodType<Instance, input<S>>;
/** Returns a copy of a schema with annotations for the wire. The schema given does not change. */
export function wire<S extends Schema>(
  schema: S,
  annotations: WireAnnotations & { name?: undefined; rows?: undefined },
): S;
/** With `name` or `rows`, the copy's type is marked, so that the checks of routes and of `stream` allow for them. */
export function wire<S extends Schema>(schema: S, annotations: WireAnnotations): S & { readonly "~wire"?: true };
export function wire(schema: Schema, annotations: WireAnnotations): Schema {
  const def = defOf(schema);
  const merged = { ...def.wire, ...annotations };
  const prototype = annotations.class?.prototype as object | undefined;
  if (!prototype) return cloneWith(schema, { wire: merged });
  // As a check of zod's own, so that `schema.parse` returns instances too.
  const instantiate = new $ZodCheckOverwrite({
    check: "overwrite",
    tx: (value: unknown) => value && Object.setPrototypeOf(value, prototype),
  });
  return cloneWith(schema, { wire: merged, checks: [instantiate, ...(def.checks ?? [])] });
}

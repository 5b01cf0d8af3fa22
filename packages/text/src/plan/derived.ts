// Schemas made from others. Each is cached, so that its plan is too.
import { $ZodArray, $ZodObject, $ZodOptional, $ZodRecord, $ZodString } from "zod/v4/core";
import { BoundedCache, cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import { LEFT_OUT } from "./inspect.js";
import { layersOf } from "./layers.js";
import { planOf } from "./plan.js";
import type { Field, Plan } from "./types.js";
import { checksOnly, cloneWith, defOf } from "./zod.js";

const lists = /* @__PURE__ */ cached((element: Schema) => new $ZodArray({ type: "array", element }));

/** The schema of a list of `item`. */
export function listOf<S extends Schema>(item: S): $ZodArray<S> {
  return lists(item) as $ZodArray<S>;
}

/** The field that CSV and JSON Lines write as rows, for an object marked with `wire({ rows })`. */
export function rowsField(schema: Schema): Field | undefined {
  const plan = planOf(schema);
  return plan.kind === "object" ? plan.rows : undefined;
}

/** An object with the one field `field`. */
export const absentFieldSchema = /* @__PURE__ */ cached(
  (field: Schema): Schema => new $ZodObject({ type: "object", shape: { field } }),
);

/** An object schema that skips some of its fields, and has none of the refinements that may look at them. */
export function ignoreFields(core: Schema, keys: readonly string[]): Schema {
  return partials(core).get(JSON.stringify(keys), () => withIgnored(core, keys));
}

const partials = /* @__PURE__ */ cached<Schema, BoundedCache<Schema>>(() => new BoundedCache());

function withIgnored(core: Schema, keys: readonly string[]): Schema {
  const { shape, wire } = defOf(core);
  const fields = Object.entries(shape).map(([key, field]) => {
    if (!keys.includes(key)) return [key, field];
    const { name } = layersOf(field).annotations;
    return [
      key,
      cloneWith(new $ZodOptional({ type: "optional", innerType: LEFT_OUT }), { wire: { name, ignore: true } }),
    ];
  });
  const rows = rowsField(core)?.key;
  const kept = rows === undefined || keys.includes(rows) ? undefined : rows;
  return cloneWith(core, { shape: Object.fromEntries(fields), checks: [], wire: { ...wire, rows: kept } });
}

/** The schema of a dictionary of `value`. */
export const recordOf = /* @__PURE__ */ cached(
  (valueType: Schema): Schema =>
    new $ZodRecord({ type: "record", keyType: new $ZodString({ type: "string" }), valueType }),
);

const ANY_DATA = /* @__PURE__ */ checksOnly();

/** The plan of a value that travels as the plain data that it is. */
export const plainDataPlan = (): Plan => planOf(ANY_DATA);

/** Reads as the tree of the text, for another schema to read later. */
export const RAW_TREE: Schema = /* @__PURE__ */ checksOnly();

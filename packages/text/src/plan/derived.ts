// Schemas made from others. Each is cached, so that its plan is too.
import { $ZodArray, $ZodOptional, $ZodRecord, $ZodString } from "zod/v4/core";
import { BoundedCache, cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import { layersOf, rewrap } from "./layers.js";
import { planOf } from "./plan.js";
import type { Field } from "./types.js";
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

const patches = /* @__PURE__ */ cached((schema: Schema): Schema => {
  const { core } = layersOf(schema);
  const def = defOf(core);
  if (def.type !== "object") return schema;
  const members = Object.entries(def.shape).map(([key, member]) => [key, optionalWithoutDefault(member)]);
  return rewrap(schema, cloneWith(core, { shape: Object.fromEntries(members) }));
});

/** An object schema that reads only the fields that were sent. Defaults and nulls are not filled in. */
export function asPatch<S extends Schema>(schema: S): S {
  return patches(schema) as S;
}

function optionalWithoutDefault(member: Schema): Schema {
  const { defaulted, nullable, optional, annotations } = layersOf(member);
  if (!defaulted && (optional || !nullable)) return member;
  return cloneWith(new $ZodOptional({ type: "optional", innerType: withoutDefault(member) }), { wire: annotations });
}

function withoutDefault(schema: Schema): Schema {
  const def = defOf(schema);
  if (def.type === "pipe") return cloneWith(schema, { in: withoutDefault(def.in) });
  if (!def.innerType) return schema;
  const innerType = withoutDefault(def.innerType);
  if (def.type !== "default" && def.type !== "prefault") return cloneWith(schema, { innerType });
  // An optional in its place keeps the refinements that stood on the default.
  return cloneWith(new $ZodOptional({ type: "optional", innerType }), { checks: def.checks });
}

/** An object schema that skips some of its fields, and has none of the refinements that may look at them. */
export function ignoreMembers(core: Schema, keys: readonly string[]): Schema {
  return partials(core).get(JSON.stringify(keys), () => withIgnored(core, keys));
}

const partials = /* @__PURE__ */ cached<Schema, BoundedCache<Schema>>(() => new BoundedCache());

function withIgnored(core: Schema, keys: readonly string[]): Schema {
  const { shape, wire } = defOf(core);
  const members = Object.entries(shape).map(([key, member]) => {
    if (!keys.includes(key)) return [key, member];
    const { name } = layersOf(member).annotations;
    return [
      key,
      cloneWith(new $ZodOptional({ type: "optional", innerType: checksOnly() }), { wire: { name, ignore: true } }),
    ];
  });
  const rows = rowsField(core)?.key;
  const kept = rows === undefined || keys.includes(rows) ? undefined : rows;
  return cloneWith(core, { shape: Object.fromEntries(members), checks: [], wire: { ...wire, rows: kept } });
}

/** The schema of a dictionary of `value`. */
export const recordOf = /* @__PURE__ */ cached(
  (valueType: Schema): Schema =>
    new $ZodRecord({ type: "record", keyType: new $ZodString({ type: "string" }), valueType }),
);

/** Reads as the tree of the text, for another schema to read later. */
export const RAW_TREE: Schema = /* @__PURE__ */ checksOnly();

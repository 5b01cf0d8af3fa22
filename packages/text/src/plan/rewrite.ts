// Searches and copies a schema at all depths.
import type { $ZodLazy } from "zod/v4/core";
import { cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import { cloneKeepingId, defOf, type ZodDef } from "./zod.js";

/** The properties of zod's definitions that hold a schema or a list of them. Only `shape` and `z.lazy` can be cyclic. */
const PART_KEYS = [
  "innerType",
  "in",
  "out",
  "left",
  "right",
  "options",
  "element",
  "items",
  "rest",
  "keyType",
  "valueType",
  "catchall",
] as const as readonly (keyof ZodDef)[];

/** The schemas directly inside one, each with its key if it is a field. */
export function partsOf(schema: Schema): [part: Schema, key?: string][] {
  const def = defOf(schema);
  if (def.type === "lazy") return [[(schema as $ZodLazy)._zod.innerType]];
  const fields = Object.entries(def.type === "object" ? def.shape : {});
  const others = PART_KEYS.flatMap((key) => (def[key] ?? []) as Schema | Schema[]);
  return [...fields.map(([key, part]): [Schema, string] => [part, key]), ...others.map((part): [Schema] => [part])];
}

/** Makes a function that says whether a schema, or any inside it, passes a test. */
export function finder(test: (def: ZodDef) => boolean): (schema: Schema) => boolean {
  return cached((schema: Schema) => {
    const found = new Set([schema]);
    for (const each of found) {
      if (test(defOf(each))) return true;
      for (const [part] of partsOf(each)) found.add(part);
    }
    return false;
  });
}

type Rewrite = (schema: Schema) => Schema;

/** Makes a function that applies `change` to each schema in which `concerns` finds something, and keeps the others. */
export function rewriter(concerns: (schema: Schema) => boolean, change: (schema: Schema, rewrite: Rewrite) => Schema) {
  const rewrite: Rewrite = cached((schema: Schema) => (concerns(schema) ? change(schema, rewrite) : schema));
  return rewrite;
}

/** A copy of a schema with its parts rewritten, and then `changes` made. */
export function withParts(schema: Schema, rewrite: Rewrite, changes?: Partial<ZodDef>): Schema {
  const def = defOf(schema);
  const parts: Record<string, unknown> = {};
  for (const key of PART_KEYS) {
    const part = def[key] as Schema | Schema[] | undefined;
    if (part) parts[key] = Array.isArray(part) ? part.map((each) => rewrite(each)) : rewrite(part);
  }
  if (def.type === "lazy") {
    parts.getter = () => rewrite((schema as $ZodLazy)._zod.innerType);
    parts._cachedInner = undefined;
  }
  if (def.type === "object") {
    const fields = Object.entries(def.shape).map(([key, part]) => [
      key,
      { enumerable: true, get: () => rewrite(part) },
    ]);
    parts.shape = Object.defineProperties({}, Object.fromEntries(fields) as PropertyDescriptorMap);
  }
  const copy = cloneKeepingId(schema, { ...parts, ...changes });
  // zod keeps the class of `z.instanceof` outside the definition.
  if (def.type === "custom") Object.assign(copy._zod.bag, schema._zod.bag);
  return copy;
}

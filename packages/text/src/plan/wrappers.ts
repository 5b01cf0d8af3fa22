// Optional, default, pipe and the other wrappers, one at a time. Every page that defines a message carries this file.
import type { $ZodLazy } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import { classOf, cloneWith, defOf, mayTestClass, type ZodDef } from "./zod.js";

export const isEmptyType = (schema: Schema): boolean => /^(null|undefined)$/.test(defOf(schema).type);
export const isPreprocess = (def: ZodDef): boolean => def.type === "pipe" && defOf(def.in).type === "transform";
const isDefaulting = (def: ZodDef): boolean => /^(default|prefault|catch)$/.test(def.type);

/** What a wrapper wraps. */
export function innerOf(schema: Schema): Schema | undefined {
  const def = defOf(schema);
  if (def.type === "lazy") return (schema as $ZodLazy)._zod.innerType;
  if (def.type === "pipe") return isPreprocess(def) ? def.out : def.in;
  if (def.type !== "union") return def.type === "promise" ? undefined : def.innerType;
  // `X | null` is another spelling of a nullable X.
  const filled = def.options.filter((option) => !isEmptyType(option));
  return filled.length === 1 && def.options.length > 1 ? filled[0] : undefined;
}

/** The same wrapper around another schema. */
export function withInner(schema: Schema, inner: Schema, replacement: Schema): Schema {
  const def = defOf(schema);
  if (replacement === inner) return schema;
  if (def.type === "pipe") return cloneWith(schema, isPreprocess(def) ? { out: replacement } : { in: replacement });
  if (def.type === "union") return cloneWith(schema, { options: [...def.options.filter(isEmptyType), replacement] });
  if (def.type === "lazy") return cloneWith(schema, { getter: () => replacement, _cachedInner: undefined });
  return cloneWith(schema, { innerType: replacement });
}

/** The definitions of a schema's wrappers from the outside in, and last that of its core. */
export function defsOf(schema: Schema): ZodDef[] {
  const inner = innerOf(schema);
  return [defOf(schema), ...(inner ? defsOf(inner) : [])];
}

/**
 * Whether a schema takes null, or an absent value, by its wrappers or by its core. A `z.custom` does, unless it
 * `hasClass`. The default only guesses that, which spares `message` the code that finds out.
 */
export function takesEmpty(
  schema: Schema,
  empty: null | undefined,
  hasClass: (custom: Schema) => unknown = mayTestClass,
  outer: readonly Schema[] = [],
): boolean {
  if (outer.includes(schema)) return false;
  const def = defOf(schema);
  const { type } = def;
  const takes = (part: Schema) => takesEmpty(part, empty, hasClass, [...outer, schema]);
  if (empty === null ? type === "nullable" : type === "optional" || type === "void" || isDefaulting(def)) return true;
  if (type === "nonoptional" && empty !== null) return defsOf(schema).some(isDefaulting);
  if (type === "union") return def.options.some(takes);
  if (type === "intersection") return takes(def.left) && takes(def.right);
  if (type === "custom") return !hasClass(schema);
  const inner = innerOf(schema);
  return inner ? takes(inner) : /^(any|unknown|transform)$/.test(type) || schema._zod.values?.has(empty) === true;
}

export function emptyValuesOf(schema: Schema): { optional: boolean; nullable: boolean } {
  return { optional: takesEmpty(schema, undefined, classOf), nullable: takesEmpty(schema, null, classOf) };
}

/** Whether a schema takes an absent value. It stands in for the plan's `optional`, without the cost of a plan. */
export function isOptional(schema: Schema): boolean {
  return takesEmpty(schema, undefined);
}

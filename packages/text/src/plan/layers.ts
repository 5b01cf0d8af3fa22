// Peels optional, default, pipe and the other wrappers off a schema.
import { $ZodLazy, globalRegistry } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import type { WireAnnotations } from "./annotations.js";
import { classOf, cloneWith, defOf, type ZodDef } from "./zod.js";

/** What the wrappers of a schema add up to. */
export interface Layers {
  core: Schema;
  optional: boolean | undefined;
  nullable: boolean;
  defaulted: boolean;
  catches: boolean;
  /** Whether the wrappers leave a present value alone. */
  plain: boolean;
  /** Whether a wrapper does something with null or an absent value, beside allowing it. */
  seesEmpty: boolean;
  preprocess: Schema | undefined;
  pipes: Schema[];
  annotations: WireAnnotations;
  id: string | undefined;
  description: string | undefined;
}

const WRAPPERS = ["optional", "nullable", "default", "prefault", "nonoptional", "catch", "success", "readonly"];

const isEmptyType = (schema: Schema): boolean => ["null", "undefined"].includes(defOf(schema).type);
const isPreprocess = (def: ZodDef): boolean => def.type === "pipe" && defOf(def.in).type === "transform";

function innerOf(schema: Schema): Schema | undefined {
  const def = defOf(schema);
  if (WRAPPERS.includes(def.type)) return def.innerType;
  if (def.type === "lazy") return (schema as $ZodLazy)._zod.innerType;
  if (def.type === "pipe") return isPreprocess(def) ? def.out : def.in;
  if (def.type !== "union") return undefined;
  // `X | null` is another spelling of a nullable X.
  const filled = def.options.filter((option) => !isEmptyType(option));
  return filled.length === 1 && def.options.length > 1 ? filled[0] : undefined;
}

export function layersOf(schema: Schema): Layers {
  const def = defOf(schema);
  const inner = innerOf(schema);
  const layers = inner ? layersOf(inner) : bareLayers(schema);
  const meta = globalRegistry.get(schema);
  layers.id = meta?.id ?? layers.id;
  layers.description = meta?.description ?? layers.description;
  layers.annotations = { ...layers.annotations, ...def.wire };
  if (!inner) return layers;

  const types = def.type === "union" ? def.options.filter(isEmptyType).map((option) => defOf(option).type) : [def.type];
  const is = (...names: string[]): boolean => names.some((name) => types.includes(name));
  if (is("nullable", "null")) layers.nullable = true;
  if (is("optional", "undefined", "default", "prefault", "catch")) layers.optional = true;
  if (is("default", "prefault", "catch")) layers.defaulted = true;
  if (is("nonoptional") && !layers.defaulted) layers.optional = false;
  if (is("catch", "success")) layers.catches = true;
  if (isPreprocess(def)) layers.preprocess = def.in;
  else if (is("pipe")) layers.pipes.unshift(schema);
  const isActive = is("pipe", "success", "readonly") || Boolean(def.checks?.length);
  if (isActive) layers.plain = false;
  if (layers.defaulted || layers.preprocess || (isActive && (layers.optional || layers.nullable)))
    layers.seesEmpty = true;
  return layers;
}

function bareLayers(core: Schema): Layers {
  const def = defOf(core);
  return {
    core,
    optional: undefined,
    nullable: false,
    defaulted: false,
    catches: false,
    plain: true,
    seesEmpty: false,
    preprocess: undefined,
    pipes: [],
    annotations: def.type === "intersection" ? { ...fieldNameOf(def.left), ...fieldNameOf(def.right) } : {},
    id: undefined,
    description: undefined,
  };
}

function fieldNameOf(side: Schema): WireAnnotations {
  const { name } = layersOf(side).annotations;
  return name === undefined ? {} : { name };
}

/** Whether a schema takes an absent value, and null, by its wrappers or by its core. */
export function emptyValuesOf(schema: Schema, outer: readonly Schema[] = []): { optional: boolean; nullable: boolean } {
  const { core, optional, nullable } = layersOf(schema);
  const def = defOf(core);
  const parts = outer.includes(core)
    ? []
    : def.type === "union"
      ? def.options
      : def.type === "intersection"
        ? [def.left, def.right]
        : [];
  const inner = parts.map((part) => emptyValuesOf(part, [...outer, core]));
  const takes = (empty: "optional" | "nullable", value: null | undefined): boolean => {
    if (def.type === "intersection") return inner.length > 0 && inner.every((part) => part[empty]);
    return isLateBound(core) || core._zod.values?.has(value) === true || inner.some((part) => part[empty]);
  };
  return {
    optional: optional ?? (def.type === "void" || takes("optional", undefined)),
    nullable: nullable || takes("nullable", null),
  };
}

/** Whether a core says nothing about the type of its values. */
export function isLateBound(core: Schema): boolean {
  const { type } = defOf(core);
  return /^(any|unknown|transform)$/.test(type) || (type === "custom" && !classOf(core));
}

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

function withInner(schema: Schema, inner: Schema, replacement: Schema): Schema {
  const def = defOf(schema);
  if (replacement === inner) return schema;
  if (def.type === "pipe") return cloneWith(schema, isPreprocess(def) ? { out: replacement } : { in: replacement });
  if (def.type === "union") return cloneWith(schema, { options: [...def.options.filter(isEmptyType), replacement] });
  if (def.type === "lazy") return cloneWith(schema, { getter: () => replacement, _cachedInner: undefined });
  return cloneWith(schema, { innerType: replacement });
}

// Peels optional, default, pipe and the other wrappers off a schema.
import { type $ZodLazy, globalRegistry } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import type { WireAnnotations } from "./annotations.js";
import { checksOnly, cloneWith, defOf, type ZodDef } from "./zod.js";

/** What the wrappers of a schema add up to. */
export interface Layers {
  core: Schema;
  optional: boolean | undefined;
  nullable: boolean;
  defaulted: boolean;
  catches: boolean;
  /** Whether the wrappers leave a present value alone. */
  plain: boolean;
  preprocess: Schema | undefined;
  pipes: Schema[];
  annotations: WireAnnotations;
  id: string | undefined;
  description: string | undefined;
}

const WRAPPERS = ["optional", "nullable", "default", "prefault", "nonoptional", "catch", "readonly"];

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
  if (is("catch")) layers.catches = true;
  if (isPreprocess(def)) layers.preprocess = def.in;
  else if (is("pipe")) layers.pipes.unshift(schema);
  if (is("pipe", "readonly") || def.checks?.length) layers.plain = false;
  return layers;
}

function bareLayers(core: Schema): Layers {
  return {
    core,
    optional: undefined,
    nullable: false,
    defaulted: false,
    catches: false,
    plain: true,
    preprocess: undefined,
    pipes: [],
    annotations: {},
    id: undefined,
    description: undefined,
  };
}

/** The same wrappers around another core, less any preprocessing, which has run by then. */
export function rewrap(schema: Schema, core: Schema): Schema {
  const def = defOf(schema);
  const inner = innerOf(schema);
  if (!inner) return core;
  const wrapped = rewrap(inner, core);
  if (isPreprocess(def)) return cloneWith(schema, { in: checksOnly(), out: wrapped });
  if (wrapped === inner) return schema;
  if (def.type === "pipe") return cloneWith(schema, { in: wrapped });
  if (def.type === "union") return cloneWith(schema, { options: [...def.options.filter(isEmptyType), wrapped] });
  if (def.type === "lazy")
    return cloneWith(wrapped, { checks: [...(defOf(wrapped).checks ?? []), ...(def.checks ?? [])] });
  return cloneWith(schema, { innerType: wrapped });
}

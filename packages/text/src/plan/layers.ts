// Peels optional, default, pipe and the other wrappers off a schema.
import { globalRegistry } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import type { WireAnnotations } from "./annotations.js";
import { innerOf, isEmptyType, isPreprocess } from "./wrappers.js";
import { defOf } from "./zod.js";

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

// An intersection of objects travels as one object with the fields of both.
import { $ZodIntersection, $ZodObject } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import { layersOf } from "./layers.js";
import { cloneWith, defOf, type ZodDef } from "./zod.js";

/** The object, or union of objects, that an intersection amounts to. Undefined for any other schema. */
export function mergeObjects(schema: Schema): Schema | undefined {
  const def = defOf(schema);
  if (def.type !== "intersection") return undefined;
  const merged = merge(def.left, def.right);
  return merged && cloneWith(merged, { checks: [...(defOf(merged).checks ?? []), ...(def.checks ?? [])] });
}

function merge(leftSide: Schema, rightSide: Schema): Schema | undefined {
  const [left, right] = [sideOf(leftSide), sideOf(rightSide)];
  if (!left || !right) return undefined;
  if (defOf(left).type === "union") return distribute(left, (option) => merge(option, right));
  if (defOf(right).type === "union") return distribute(right, (option) => merge(left, option));

  const [a, b] = [asObject(defOf(left)), asObject(defOf(right))];
  if (!a || !b) return undefined;
  const shape = { ...a.shape };
  for (const [key, member] of Object.entries(b.shape)) shape[key] = both(shape[key], member);
  const checks = [...(a.checks ?? []), ...(b.checks ?? [])];
  const open = [a, b].map(({ catchall }) => catchall).filter((each) => each && defOf(each).type !== "never");
  const catchall = open.length ? open.reduce((x, y) => both(x, y as Schema)) : a.catchall && b.catchall;
  return new $ZodObject({ type: "object", shape, catchall, checks } as $ZodObject["_zod"]["def"]);
}

function sideOf(schema: Schema): Schema | undefined {
  const { core, plain } = layersOf(schema);
  return plain ? (mergeObjects(core) ?? core) : undefined;
}

function distribute(union: Schema, mergeOption: (option: Schema) => Schema | undefined): Schema | undefined {
  const options = defOf(union).options.map(mergeOption);
  return options.every((option) => option !== undefined) ? cloneWith(union, { options }) : undefined;
}

function asObject(def: ZodDef): Pick<ZodDef, "shape" | "catchall" | "checks"> | undefined {
  if (def.type === "object") return def;
  const anyKey = def.type === "record" && defOf(def.keyType).type === "string" && !defOf(def.keyType).checks?.length;
  return anyKey ? { shape: {}, catchall: def.valueType, checks: def.checks } : undefined;
}

function both(left: Schema | undefined, right: Schema): Schema {
  return !left || left === right ? right : new $ZodIntersection({ type: "intersection", left, right });
}

// An intersection travels as one type that has the parts of both its sides.
import { $ZodIntersection, $ZodObject, $ZodUnion } from "zod/v4/core";
import { cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import { layersOf } from "./layers.js";
import { checksOnly, cloneWith, defOf, type ZodDef } from "./zod.js";

/** What an intersection amounts to. */
export interface Merged {
  /** Has the shape of its values. */
  readonly shape: Schema;
  /** Whether `shape` also means what the intersection does. If not, zod has to run each side and merge the results. */
  readonly isExact: boolean;
}

/** Any other schema is returned as it is. */
export function mergeSides(schema: Schema): Merged {
  const def = defOf(schema);
  if (def.type !== "intersection") return { shape: schema, isExact: true };
  const { shape, isExact } = merge(def.left, def.right);
  const checks = [...(defOf(shape).checks ?? []), ...(def.checks ?? [])];
  return { shape: def.checks?.length ? cloneWith(shape, { checks }) : shape, isExact };
}

function merge(leftSide: Schema, rightSide: Schema): Merged {
  const [left, right] = [sideOf(leftSide), sideOf(rightSide)];
  const { shape, isExact } = mergeCores(left.shape, right.shape);
  return { shape, isExact: isExact && left.isExact && right.isExact };
}

function sideOf(schema: Schema): Merged {
  const { core, plain, catches, preprocess } = layersOf(schema);
  const { shape, isExact } = mergeSides(core);
  const { checks = [], wire } = defOf(shape);
  // A side's checks see that side alone. The one that makes an instance of a class is meant for the whole.
  const hasChecks = checks.length > (wire?.class ? 1 : 0);
  return { shape, isExact: isExact && plain && !catches && !preprocess && !hasChecks };
}

function mergeCores(left: Schema, right: Schema): Merged {
  const [a, b] = [defOf(left), defOf(right)];
  if (isUnionOfTypes(a)) return distribute(left, (option) => merge(option, right));
  if (isUnionOfTypes(b)) return distribute(right, (option) => merge(left, option));
  if (hasFields(a) && hasFields(b) && (a.type === "object" || b.type === "object")) return mergeObjects(a, b);
  return { shape: commonShape(left, right), isExact: false };
}

const hasFields = ({ type }: ZodDef): boolean => type === "object" || type === "record";
const isUnionOfTypes = (def: ZodDef): boolean =>
  def.type === "union" && def.options.some((option) => defOf(option).type !== "literal");

function distribute(union: Schema, mergeOption: (option: Schema) => Merged): Merged {
  const options = defOf(union).options.map(mergeOption);
  return {
    shape: cloneWith(union, { options: options.map(({ shape }) => shape) }),
    isExact: options.every(({ isExact }) => isExact),
  };
}

// Cached, since older releases of zod call the getters of a recursive shape anew each time.
const fieldsOf = /* @__PURE__ */ cached((def: ZodDef): ZodDef["shape"] =>
  def.type === "object" ? { ...def.shape } : {},
);

function mergeObjects(a: ZodDef, b: ZodDef): Merged {
  const shape = { ...fieldsOf(a) };
  let isExact = true;
  for (const [key, field] of Object.entries(fieldsOf(b))) {
    const other = Object.hasOwn(shape, key) ? shape[key] : undefined;
    if (other && other !== field) isExact = false;
    shape[key] = other ? both(other, field) : field;
  }
  const open = [a, b].map(undeclaredOf).filter((each) => each !== undefined);
  const catchall = open.length ? open.reduce(both) : a.catchall && b.catchall;
  const checks = [...(a.checks ?? []), ...(b.checks ?? [])];
  const def = { type: "object", shape, catchall, checks } as $ZodObject["_zod"]["def"];
  return { shape: new $ZodObject(def), isExact: isExact && !open.length };
}

/** The schema of the fields that a side takes without naming them. */
function undeclaredOf(def: ZodDef): Schema | undefined {
  if (def.type === "object") return def.catchall && defOf(def.catchall).type !== "never" ? def.catchall : undefined;
  const key = defOf(def.keyType);
  if (key.type === "string" && !key.check && !key.checks?.length) return def.valueType;
  // Its values apply to some keys only.
  return new $ZodUnion({ type: "union", options: [def.valueType, checksOnly()] });
}

/** Types that say less about a value than any other that it has too, the vaguest first. */
const VAGUE_TYPES = ["unknown", "any", "custom", "string", "number", "array"];

function commonShape(left: Schema, right: Schema): Schema {
  const [a, b] = [defOf(left), defOf(right)];
  if (a.type === "array" && b.type === "array") return cloneWith(left, { element: both(a.element, b.element) });
  if (a.type === "record" && b.type === "record") return mergeObjects(a, b).shape;
  const rank = ({ type }: ZodDef): number => (VAGUE_TYPES.includes(type) ? VAGUE_TYPES.indexOf(type) : Infinity);
  return rank(b) > rank(a) ? right : left;
}

// Cached, so that merging recursive schemas comes round to a pair that it has seen.
const intersections = /* @__PURE__ */ cached((left: Schema) =>
  cached((right: Schema): Schema => new $ZodIntersection({ type: "intersection", left, right })),
);

function both(left: Schema, right: Schema): Schema {
  return left === right ? left : intersections(left)(right);
}

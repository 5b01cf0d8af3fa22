// zod merges the two sides of an intersection in one go, and in time that grows with the square of their keys.
import { $ZodIntersection, type ParsePayload } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import { isPlainObject, type Properties } from "../core/properties.js";
import type { TimeSlice } from "../core/time-slice.js";
import { runnerOf } from "./run.js";
import { standInFor } from "./stand-in.js";
import { exceedsStep } from "./weight.js";
import { checksOnly } from "./zod.js";

type Sides = readonly [left: unknown, right: unknown];

/** Returns sides of which zod makes the same, but at once: the merged value twice or else just the parts that clash. */
export async function mergeInSlices(left: unknown, right: unknown, time: TimeSlice): Promise<Sides> {
  const areLists = Array.isArray(left) && Array.isArray(right) && left.length === right.length;
  if (left === right || !(areLists || (isPlainObject(left) && isPlainObject(right)))) return [left, right];
  const [a, b] = [left as Properties, right as Properties];
  const merged = (areLists ? [] : {}) as Properties;
  for (const key of areLists ? left.keys() : keysOfEither(a, b)) {
    if (time.isOver) await time.next();
    const [x, y] = [a[key], b[key]];
    if (x === y || !Object.hasOwn(a, key) || !Object.hasOwn(b, key)) {
      merged[key] = Object.hasOwn(b, key) ? y : x;
      continue;
    }
    const sides = exceedsStep(x) || exceedsStep(y) ? await mergeInSlices(x, y, time) : mergeByZod([x, y]);
    const withPart = (part: unknown) => (Array.isArray(merged) ? [...merged, part] : { [key]: part });
    if (sides[0] !== sides[1]) return [withPart(sides[0]), withPart(sides[1])];
    merged[key] = sides[0];
  }
  return [merged, merged];
}

/** In the order of `{ ...a, ...b }`. */
function* keysOfEither(a: Properties, b: Properties): Generator<string> {
  for (const key of Object.keys(a)) if (key !== "__proto__") yield key;
  for (const key of Object.keys(b)) if (key !== "__proto__" && !Object.hasOwn(a, key)) yield key;
}

function mergeByZod(sides: Sides): Sides {
  try {
    const { value } = runnerOf((ofSides ??= intersectionOfSides()))(sides) as ParsePayload;
    return [value, value];
  } catch {
    return sides;
  }
}

let ofSides: Schema | undefined;

function intersectionOfSides(): Schema {
  const side = (at: 0 | 1) => standInFor(checksOnly(), (sides) => ({ value: (sides as Sides)[at], issues: [] }));
  return new $ZodIntersection({ type: "intersection", left: side(0), right: side(1) });
}

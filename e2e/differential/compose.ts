// Puts features inside one another.
import * as z from "zod";
import { FEATURES } from "./features/index.js";
import { seeded } from "./random.js";

const same = (value) => value;
const Other = z.object({ kind: z.literal("other"), n: z.int() });

/** Each gives a schema around another, and the value around one of that schema's. */
const AROUND = {
  optional: (inner) => [z.optional(inner), same],
  nullable: (inner) => [z.nullable(inner), same],
  readonly: (inner) => [z.readonly(inner), same],
  lazy: (inner) => [z.lazy(() => inner), same],
  catch: (inner) => [z.catch(inner, "caught"), same],
  refine: (inner) => [inner.check(z.refine((value) => value !== 1, "Not 1")), same],
  transform: (inner) => [
    z.pipe(
      inner,
      z.transform((value) => [value]),
    ),
    same,
  ],
  preprocess: (inner) => [z.preprocess(same, inner), same],
  "first in a union": (inner) => [z.union([inner, Other]), same],
  "last in a union": (inner) => [z.union([Other, z.literal("other"), inner]), same],
  array: (inner) => [z.array(inner), (value) => [value]],
  tuple: (inner) => [z.tuple([inner, z.int()]), (value) => [value, 1]],
  set: (inner) => [z.set(inner), (value) => new Set([value])],
  map: (inner) => [z.map(z.int(), inner), (value) => new Map([[1, value]])],
  record: (inner) => [z.record(z.string(), inner), (value) => ({ "a b": value })],
  object: (inner) => [z.object({ id: z.int(), inner }), (value) => ({ id: 1, inner: value })],
  catchall: (inner) => [z.object({ id: z.int() }).catchall(inner), (value) => ({ id: 1, more: value })],
  intersection: (inner) => [z.object({ id: z.int() }).and(z.object({ inner })), (value) => ({ id: 1, inner: value })],
  discriminatedUnion: (inner) => [
    z.discriminatedUnion("kind", [Other, z.object({ kind: z.literal("this"), inner })]),
    (value) => ({ kind: "this", inner: value }),
  ],
};

const NOT_AROUND = {
  // What the manual lists as a difference in being refused would here be one in being caught.
  catch: /^(looseObject|nullable|nonoptional)/,
  // zod itself throws, since bytes cannot be frozen.
  readonly: /Uint8Array/,
};

/** A feature inside one to three others, as a field of an object. */
export function composition(seed: number) {
  const random = seeded(seed);
  const [feature, [core, valid, invalid = []]] = random.pick(Object.entries(FEATURES));
  const picked = Array.from({ length: 1 + random.below(3) }, () => random.pick(Object.keys(AROUND)));
  const layers = picked.filter((layer) => !NOT_AROUND[layer]?.test(feature));
  let [schema, values] = [core, [...valid, ...invalid]];
  for (const layer of layers) {
    const [outer, wrap] = AROUND[layer](schema);
    [schema, values] = [outer, values.map(wrap)];
  }
  return {
    title: [feature, ...layers].join(" in "),
    schema: z.object({ v: schema }),
    values: values.map((v) => ({ v })),
  };
}

import * as z from "zod";
import type { Features } from "./feature.js";

const Dog = z.object({ name: z.string(), age: z.int().optional() });
const rex = { name: "Rex", age: 3 };

const Category = z.object({
  name: z.string().min(1),
  get children() {
    return z.array(Category);
  },
});
const Nested = z.lazy(() => z.union([z.int(), z.array(Nested)]));

const Failure = z.discriminatedUnion("code", [
  z.object({ status: z.literal("failed"), code: z.literal(400), field: z.string() }),
  z.object({ status: z.literal("failed"), code: z.literal(500) }),
]);
const Result = z.discriminatedUnion("status", [
  z.object({ status: z.literal(["ok", "cached"]), data: z.string() }),
  Failure,
]);

export const STRUCTURES: Features = {
  object: [Dog, [rex, { name: "" }, { name: "a", undeclared: 1 }], [{ age: 1 }, { name: "a", age: 1.5 }, 7]],
  "empty object": [z.object({}), [{}, { a: 1 }], [7]],
  "object with like names": [
    z.object({ id: z.int(), ID: z.int().optional(), i_d: z.int().optional() }),
    [{ id: 1 }, { id: 1, i_d: 2 }],
    [{ ID: 1 }],
  ],
  strictObject: [z.strictObject(Dog.shape), [rex], [{ ...rex, undeclared: 1 }]],
  looseObject: [
    z.looseObject(Dog.shape),
    [
      { ...rex, a: "1", b: [1], "c[d]": null },
      { name: "a", Age: "old" },
    ],
    [{ a: 1 }],
  ],
  catchall: [Dog.catchall(z.string().max(2)), [{ ...rex, a: "1", b: "" }], [{ ...rex, a: "abc" }]],
  keyof: [Dog.keyof(), ["age"], ["size"]],
  extend: [Dog.extend({ age: z.string() }), [{ name: "a", age: "3" }], [{ name: "a" }]],
  safeExtend: [
    Dog.refine(({ age }) => age !== 0).safeExtend({ ok: z.boolean() }),
    [{ ...rex, ok: true }],
    [{ name: "a", age: 0, ok: true }],
  ],
  pick: [Dog.pick({ name: true }), [rex], [{ age: 3 }]],
  omit: [Dog.omit({ name: true }), [rex, {}], [{ age: 0.5 }]],
  partial: [Dog.extend({ legs: z.int().default(4) }).partial(), [{}, rex], [{ age: 0.5 }]],
  exactPartial: [Dog.exactPartial(), [{}, rex], [{ age: 0.5 }]],
  deepPartial: [z.deepPartial(z.object({ dog: Dog })), [{}, { dog: {} }], [{ dog: { age: 0.5 } }]],
  required: [Dog.required(), [rex], [{ name: "a" }]],
  "recursive object": [
    Category,
    [{ name: "a", children: [{ name: "b", children: [] }] }],
    [{ name: "a", children: [{ name: "", children: [] }] }],
  ],
  lazy: [Nested, [1, [], [1, [2, []]]], [[1.5]]],
  json: [z.json(), ["1", 1, null, "", [null], { a: { b: [true, "true"] } }, {}], [NaN]],
  array: [z.array(z.string()), [[], [""], ["", ""], ["a,b"], ["null", "[a]"]], [[{}]]],
  "array checks": [z.array(z.int()).min(1).max(2), [[1], [1, 2]], [[], [1, 2, 3]]],
  "array length and nonempty": [z.array(z.int()).nonempty().length(2), [[1, 2]], [[], [1]]],
  "array of nullables": [z.array(z.string().nullable()), [[null], [null, ""], ["null", null]], [[{}]]],
  tuple: [
    z.tuple([z.string(), z.number(), z.boolean()]),
    [["1", 1, true]],
    [
      ["a", 1],
      ["a", 1, true, 2],
    ],
  ],
  "array of nullish items": [z.array(z.int().nullish()), [[null, 1], [undefined]], [[0.5]]],
  "tuple with a rest": [z.tuple([z.string()], z.number()), [[""], ["a", 1, 2]], [[], ["a", "b"]]],
  "tuple with optional items": [
    z.tuple([z.int(), z.int().optional(), z.int().default(3)]),
    [[1], [1, 2], [1, undefined, 4]],
    [[]],
  ],
  union: [z.union([z.string(), z.number(), z.boolean()]), ["1", 1, "true", true, "", "[a]"], [{}]],
  "union of look-alikes": [z.union([z.string(), z.date(), z.bigint()]), ["2021-03-04", new Date(0), "1", 1n], [{}]],
  "union told by checks": [z.union([z.email().toUpperCase(), z.string().max(3)]), ["a@shop.test", "abc"], ["abcd"]],
  "union of objects": [
    z.union([
      z.object({ type: z.literal("sms"), to: z.string() }),
      z.object({ type: z.literal("push"), device: z.int() }),
    ]),
    [
      { type: "sms", to: "555" },
      { type: "push", device: 3 },
    ],
    [{ type: "sms", device: 3 }],
  ],
  "union of overlapping objects": [z.union([z.object({ name: z.string() }), Dog]), [{ name: "a" }, rex], [{ age: 3 }]],
  "union of one or many": [z.string().or(z.array(z.string())), ["a,b", ["a"], [], "[]"], [{}]],
  "union with an empty text": [
    z.union([z.url().nullish(), z.literal("")]),
    [undefined, null, "", "https://shop.test"],
    ["shop"],
  ],
  xor: [z.xor([z.object({ a: z.int() }), z.object({ b: z.int() })]), [{ a: 1 }, { b: 2 }], [{ a: 1, b: 2 }, {}]],
  "xor of scalars": [z.xor([z.number().max(5), z.number().min(3)]), [1, 9], [4]],
  discriminatedUnion: [
    Result,
    [
      { status: "cached", data: "" },
      { status: "failed", code: 400, field: "a" },
      { status: "failed", code: 500 },
    ],
    [{ status: "lost" }, { status: "failed", code: 404 }],
  ],
  intersection: [
    Dog.and(z.object({ age: z.int().min(1).optional(), role: z.string() })),
    [
      { ...rex, role: "a" },
      { name: "a", role: "b" },
    ],
    [{ name: "a", age: 0, role: "b" }, rex],
  ],
  "intersection of unions": [z.intersection(z.number().or(z.string()), z.number().or(z.boolean())), [1], ["a"]],
  "intersection of an object and a union": [
    z.object({ id: z.int() }).and(Result),
    [{ id: 1, status: "ok", data: "1" }],
    [{ status: "ok", data: "1" }],
  ],
  "intersection of an object and a record": [
    Dog.and(z.record(z.string(), z.string().or(z.int()))),
    [{ ...rex, a: "1" }],
    [{ ...rex, a: 0.5 }],
  ],
  "intersection with a check on one side": [
    z
      .object({ owner: z.string() })
      .and(
        z
          .record(z.string(), z.unknown())
          .overwrite((entries) => Object.fromEntries(Object.entries(entries).filter(([key]) => key !== "owner"))),
      ),
    [{ owner: "Tove", x: 1 }],
    [{ x: 1 }],
  ],
  "intersection of strings": [z.string().min(2).and(z.string().max(3)), ["ab"], ["a", "abcd"]],
  "intersection of arrays": [
    z.array(z.object({ a: z.int() })).and(z.array(z.object({ b: z.int() }))),
    [[{ a: 1, b: 2 }]],
    [[{ a: 1 }]],
  ],
  record: [
    z.record(z.string(), z.string()),
    [{}, { "": "", "a,b": "1", A: "x", a: "null" }, { __type: "a", $type: "b" }],
    [{ a: {} }],
  ],
  "record with checked keys": [z.record(z.string().min(2).toLowerCase(), z.int()), [{ AB: 1 }], [{ a: 1 }]],
  "record with numeric keys": [
    z.record(z.int().min(0), z.boolean()),
    [{ 1: true, 20: false }],
    [{ a: true }, { "-1": true }],
  ],
  "record with enum keys": [z.record(z.enum(["a", "b"]), z.int()), [{ a: 1, b: 2 }], [{ a: 1 }, { a: 1, b: 2, c: 3 }]],
  partialRecord: [z.partialRecord(z.enum(["a", "b"]), z.int()), [{}, { b: 2 }], [{ c: 3 }]],
  looseRecord: [z.looseRecord(z.string().regex(/^n_/), z.number()), [{ n_a: 1, label: "1" }], [{ n_a: "x" }]],
  map: [
    z.map(z.string(), z.number()).max(2),
    [
      new Map(),
      new Map([
        ["", 1],
        ["a:b", 2],
      ]),
    ],
    [
      new Map([
        ["a", 1],
        ["b", 2],
        ["c", 3],
      ]),
    ],
  ],
  "map with any keys": [
    z.map(z.union([Dog, z.int(), z.string()]), z.date()),
    [
      new Map<unknown, Date>([
        [rex, new Date(0)],
        [1, new Date(1)],
        ["1", new Date(2)],
      ]),
    ],
    [7],
  ],
  set: [z.set(z.number()).min(1).max(2), [new Set([2, 1])], [new Set(), new Set([1, 2, 3])]],
  "set size": [z.set(z.string().toLowerCase()).size(1), [new Set(["A"])], [new Set(["a", "A"]), new Set(["a", "b"])]],
};

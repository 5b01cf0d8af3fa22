import * as z from "zod";
import * as mini from "zod/mini";
import type { Features } from "./feature.js";

const Passwords = z.object({ word: z.string().min(3, "Too short"), again: z.string() });
const link = z.codec(z.url(), z.instanceof(URL), { decode: (text) => new URL(text), encode: (url) => url.href });
const instant = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
});
const toList = (given) => (Array.isArray(given) ? given : [given]);

export const WRAPPERS: Features = {
  optional: [z.string().optional(), [undefined, "", "a"], [{}]],
  "optional object": [z.object({ a: z.int().optional() }).nullish(), [undefined, null, {}, { a: 1 }], [{ a: 0.5 }]],
  exactOptional: [z.object({ a: z.int().exactOptional() }), [{}, { a: 1 }], [{ a: 0.5 }]],
  nullable: [z.string().nullable(), [null, "", "null"], [{}]],
  "nullable field": [z.object({ a: z.int().nullable() }), [{ a: null }], [{ a: undefined }]],
  nullish: [z.string().nullish(), [undefined, null, "", "null"], [{}]],
  "nullish number": [z.number().nullish(), [undefined, null, 0], ["x"]],
  nonoptional: [z.int().optional().nonoptional(), [1], [undefined]],
  default: [z.string().trim().default(" a "), [undefined, "", " b "], [{}]],
  "default of a nullable": [
    z
      .int()
      .nullable()
      .default(() => 5),
    [undefined, null, 0],
    [0.5],
  ],
  "default of a list": [z.array(z.int()).default([1]), [undefined, [], [2]], [[0.5]]],
  "default after a transform": [
    z
      .string()
      .transform((text) => text.length)
      .default(7),
    [undefined, "abc"],
    [{}],
  ],
  prefault: [z.string().trim().toUpperCase().prefault(" a "), [undefined, "", " b "], [{}]],
  catch: [z.number().min(0).catch(42), [1, -1, undefined, null, "x", "5", true, {}, NaN]],
  "catch with a function": [z.enum(["a", "b"]).catch(() => "b"), ["a", "c", 1, ""]],
  "catch of an object": [z.object({ n: z.int() }).catch({ n: 0 }), [{ n: 1 }, { n: "x" }, {}, "a"]],
  brand: [z.int().brand("Id"), [1], [0.5]],
  readonly: [z.object({ ids: z.array(z.int()).readonly() }).readonly(), [{ ids: [1] }], [{ ids: [0.5] }]],
  "describe and meta": [z.int().describe("A count").meta({ title: "Count" }), [1], [0.5]],
  apply: [z.int().apply((schema) => schema.min(0).nullable()), [0, null], [-1]],
  "zod/mini": [
    mini.object({ a: mini._default(mini.string().check(mini.minLength(2), mini.trim()), "z") }),
    [{}, { a: " b" }],
    [{ a: "b" }],
  ],
  compile: [z.compile(z.object({ a: z.string().trim().min(1) })), [{ a: " b" }], [{ a: " " }]],
  fromJSONSchema: [
    z.fromJSONSchema({ type: "object", properties: { a: { type: ["integer", "null"], minimum: 1 } }, required: ["a"] }),
    [{ a: 1, b: "1" }, { a: null }],
    [{ a: 0 }],
  ],
};

export const REFINEMENTS: Features = {
  refine: [
    z
      .string()
      .refine((text) => text.length > 2, "Too short")
      .refine((text) => text !== "A", "Not A"),
    ["abc"],
    ["A", "ab"],
  ],
  "refine that aborts": [
    z
      .string()
      .refine((text) => text.length > 2, { error: "Short", abort: true })
      .lowercase(),
    ["abc"],
    ["A", "ABC"],
  ],
  "refine with a path": [
    Passwords.refine(({ word, again }) => word === again, { path: ["again"], error: "They differ" }),
    [{ word: "abc", again: "abc" }],
    [
      { word: "abc", again: "abd" },
      { word: "a", again: "b" },
    ],
  ],
  "refine with when": [
    Passwords.extend({ id: z.int() }).refine(({ word, again }) => word === again, {
      error: "They differ",
      when: () => true,
    }),
    [{ word: "abc", again: "abc", id: 1 }],
    [{ word: "abc", again: "abd" }],
  ],
  "asynchronous refine": [z.string().refine(async (name) => name !== "taken", "Taken"), ["free"], ["taken"]],
  superRefine: [
    z.array(z.int()).superRefine((ids, ctx) => {
      if (new Set(ids).size < ids.length) ctx.addIssue({ code: "custom", message: "Twice", path: [1] });
    }),
    [[1, 2]],
    [[1, 1]],
  ],
  check: [
    z.int().check(({ value, issues }) => {
      if (value % 2) issues.push({ code: "custom", message: "Odd", input: value });
    }),
    [2],
    [1],
  ],
  property: [z.string().check(z.property("length", z.number().min(2))), ["ab"], ["a"]],
  "custom errors": [
    z.int({ error: (issue) => `Not ${issue.code}` }).min(1, { error: "One or more" }),
    [1],
    [0, 2 ** 53],
  ],
};

export const CONVERSIONS: Features = {
  "coerce.string": [z.coerce.string().max(5), ["a", 1.5, true, null, 1n, ["a", "b"]], [123456]],
  "coerce.number": [z.coerce.number(), [1, "2", " 3 ", "", "0x10", true, null, new Date(5), 1n], ["x"]],
  "coerce.boolean": [z.coerce.boolean(), [true, false, "false", "", 0, 2, null, []]],
  "coerce.bigint": [z.coerce.bigint(), [1n, 2, "9007199254740993", true], ["x", 1.5]],
  "coerce.date": [
    z.coerce.date(),
    [new Date(1), 1743494400000, "2024-03-04", "2024-03-04T05:06:07+02:00", null],
    ["soon"],
  ],
  "optional coerce": [z.coerce.number().optional(), [undefined, "", "1", null], ["x"]],
  stringbool: [z.stringbool(), ["true", "1", "ON", "disabled", "n"], ["maybe"]],
  "stringbool with options": [z.stringbool({ truthy: ["Ja"], falsy: [""], case: "sensitive" }), ["Ja", ""], ["ja"]],
  transform: [z.number().transform((euros) => Math.round(euros * 100)), [12.5], ["x"]],
  "transform to another type": [z.string().transform((text) => text.split(",")), ["a,b", ""], [{}]],
  "transform of an object": [
    z.object({ a: z.int() }).transform(({ a }) => ({ a: a + 1, b: a })),
    [{ a: 1 }],
    [{ a: 0.5 }],
  ],
  "transform of no value": [
    z
      .string()
      .nullish()
      .transform((text) => text ?? String(text)),
    [undefined, null, "a"],
    [{}],
  ],
  "transform with an issue": [
    z.string().transform((text, ctx) => (text === "x" ? (ctx.addIssue("No x"), z.NEVER) : text.length)),
    ["ab"],
    ["x"],
  ],
  "asynchronous transform": [z.int().transform(async (id) => id + 1), [1], [0.5]],
  "z.transform": [z.transform((given) => typeof given), ["1", 1, true, null, {}]],
  overwrite: [
    z
      .number()
      .overwrite((n) => n * 2)
      .max(10),
    [5],
    [6],
  ],
  pipe: [
    z
      .string()
      .transform((text) => text.length)
      .pipe(z.number().min(2)),
    ["ab"],
    ["a"],
  ],
  "pipe into coerce": [z.string().pipe(z.coerce.number().int()), ["12", " 1 "], ["1.5"]],
  "pipe from unknown": [z.unknown().pipe(z.object({ a: z.string() })), [{ a: "1", b: 2 }], [{ a: 1 }]],
  "preprocess of a list": [
    z.preprocess(toList, z.array(z.string())),
    [["1.10", "2.0"], "1.10", "a", ["true"], []],
    [[{}]],
  ],
  "preprocess of a boolean": [
    z.preprocess((given) => given === true || given === "true", z.boolean()),
    [true, false, "true", "True", 1, null],
  ],
  "preprocess of an empty text": [
    z.preprocess((given) => (given === "" ? undefined : given), z.int().optional()),
    ["", 1, undefined],
    ["x"],
  ],
  "preprocess that sees types": [
    z.preprocess((given) => `${typeof given} ${JSON.stringify(given)}`, z.string()),
    ["1", 1, "a", true, null, [1], ""],
  ],
  "preprocess of an object": [
    z.preprocess((given: { old?: number }) => ({ id: given?.old, ...given }), z.object({ id: z.int() })),
    [{ id: 1 }],
    [{ id: 0.5 }],
  ],
  "preprocess of a nullable": [
    z.object({ a: z.preprocess((given) => (given === undefined ? "absent" : given), z.string().nullable()) }),
    [{ a: null }, {}, { a: "null" }, { a: "" }],
    [{ a: {} }],
  ],
  "preprocess of a date": [
    z.preprocess((given) => (typeof given === "string" ? new Date(given) : given), z.date()),
    ["2024-03-04", new Date(1)],
    ["soon"],
  ],
  codec: [instant, ["2024-03-04T00:00:00Z"], ["soon"]],
  "codec to a class": [link, ["https://shop.test/a"], ["shop"]],
  "codec of JSON": [
    z.codec(z.string(), z.object({ a: z.int() }), {
      decode: (text) => JSON.parse(text),
      encode: (value) => JSON.stringify(value),
    }),
    ['{"a":1}'],
    ['{"a":0.5}'],
  ],
  invertCodec: [z.invertCodec(instant), [new Date(1)], [7]],
  "z.input and z.output": [
    z.tuple([z.input(instant), z.output(instant)]),
    [["2024-03-04T00:00:00Z", new Date(1)]],
    [["soon", new Date(1)]],
  ],
  success: [z.success(z.string()), ["a"]],
};

import { describe, expect, it } from "vitest";
import * as z from "zod";
import { asPatch, fromCsv, fromJson, fromParts, fromPlain, fromQuery, planOf, toJson, wire } from "../src/index.js";
import { expectRoundTrip } from "./support/formats.js";
import { onBothLanes } from "./support/lanes.js";
import { errorOf } from "./support/outcome.js";

/** Each input, as a field of JSON, gives zod's value, or issues at zod's paths. */
function expectVerdictsOfZod(field, inputs: unknown[]): void {
  const schema = z.object({ field });
  for (const input of inputs) {
    const text = JSON.stringify({ field: input });
    const { data, error } = schema.safeParse(JSON.parse(text));
    onBothLanes((options) => {
      const read = () => fromJson(schema, text, options);
      const pathsOf = ({ issues }) => [...new Set(issues.map(({ path }) => path.join()))];
      if (error) expect(pathsOf(errorOf(read)), text).toEqual(pathsOf(error));
      else expect(read(), text).toEqual(data);
    });
  }
}

describe("z.coerce", () => {
  const inputs = ["", "2", " 2 ", "0x10", "false", "many", 0, 2, 1.5, true, null, [], ["3"], {}];

  it.each(["string", "number", "boolean", "bigint"])("takes all that zod takes for a %s", (type) => {
    expectVerdictsOfZod(z.coerce[type](), inputs);
    // No bigint is made of null, which then stands for no value, as it does for any optional field.
    expectVerdictsOfZod(z.coerce[type]().optional(), ["", "2", undefined, ...(type === "bigint" ? [] : [null])]);
    expectVerdictsOfZod(z.coerce[type]().nullable(), inputs);
  });

  it("takes dates, checks what it has made, and goes first in a union", () => {
    expectVerdictsOfZod(z.coerce.date(), [1743494400000, "2025-04-01T08:00:00Z", "1 April 2025 UTC", null, "never"]);
    expectVerdictsOfZod(z.coerce.number().int().min(1), inputs);
    expectVerdictsOfZod(z.union([z.coerce.number(), z.string()]), ["5", "five"]);
    expectVerdictsOfZod(z.union([z.coerce.number(), z.literal("all")]).optional(), ["all", "", null, undefined]);
  });

  it("reads a parameter as its type's own spelling first, and rounds nothing", () => {
    const Query = z.object({ on: z.coerce.boolean(), id: z.coerce.number().optional() });
    expect(fromQuery(Query, "on=false&id=0x10")).toEqual({ on: false, id: 16 });
    expect(fromCsv(Query, 'on\n"false"')).toEqual({ on: false });
    errorOf(() => fromQuery(Query, "on=1&id=9007199254740993"));
  });
});

describe("z.preprocess", () => {
  const toList = (given) => (Array.isArray(given) ? given : [given]);

  it("runs as in zod, among any wrappers", () => {
    const blankIsAbsent = (given) => (given === "" ? undefined : given);
    const inputs = ["", 1, "x", undefined];
    expectVerdictsOfZod(z.preprocess(blankIsAbsent, z.int().optional()), inputs);
    expectVerdictsOfZod(z.preprocess(blankIsAbsent, z.int().default(3)), inputs);
    expectVerdictsOfZod(z.preprocess(blankIsAbsent, z.int()).default(3), inputs);
    expectVerdictsOfZod(z.preprocess(blankIsAbsent, z.int()).catch(4), inputs);
    expectVerdictsOfZod(
      z.preprocess(
        String,
        z.preprocess((text: string) => text.length, z.int()),
      ),
      [123, true],
    );
    expectVerdictsOfZod(
      z.preprocess(
        (text: string) => new URL(text),
        z.custom((url) => url instanceof URL),
      ),
      ["https://a.test/"],
    );
  });

  it("is given null or no value as it came, and either stands for the other if that is refused", () => {
    const named = z.preprocess((given) => (given === undefined ? "absent" : given), z.string().nullable());
    expectVerdictsOfZod(named, [undefined, null]);
    const Row = z.object({
      a: z.preprocess((given) => given, z.int().optional()),
      b: z.preprocess((given) => given, z.int().nullable()),
    });
    expect(fromJson(Row, '{"a":null}')).toStrictEqual({ b: null });
  });

  it.each(["v=1.10&v=2.0", "v[]=1.10&v[]=2.0", "v=[1.10,2.0]"])("is given the text of %s", (query) => {
    expect(fromQuery(z.object({ v: z.preprocess(toList, z.array(z.string())) }), query)).toEqual({
      v: ["1.10", "2.0"],
    });
  });

  it("is given the text of each cell of a row", () => {
    const Row = z.preprocess(
      ({ v, count }) => ({ version: v, count }),
      z.object({ version: z.string(), count: z.int() }),
    );
    expect(fromCsv(z.array(Row), "v,count\n1.10,2")).toEqual([{ version: "1.10", count: 2 }]);
  });
});

it(".catch takes the place of all that zod refuses, and is told why", () => {
  const inputs = [5, "5", "", "x", null, undefined, [], { n: "5" }, { n: 0 }];
  expectVerdictsOfZod(z.int().catch(42), inputs);
  expectVerdictsOfZod(z.string().optional().catch("none"), inputs);
  expectVerdictsOfZod(z.object({ n: z.int().min(1) }).catch({ n: 7 }), inputs);
  expectVerdictsOfZod(
    z
      .string()
      .min(2)
      .catch(({ input, error }) => `${String(input)}: ${error.issues[0].message}`),
    ["a", 5],
  );
  expectVerdictsOfZod(z.success(z.int().min(1)), [1, 0, "x"]);
  expect(fromPlain(z.int().catch(42), "5")).toBe(5);
});

it("no value at all is read for z.void() and for what is optional", () => {
  for (const schema of [z.void(), z.undefined(), z.object({ a: z.int() }).optional(), z.int().default(1)]) {
    expect(fromJson(schema, "")).toBe(schema.parse(undefined));
    expect(fromPlain(schema, undefined)).toBe(schema.parse(undefined));
  }
});

it.runIf(z.looseRecord)("z.looseRecord keeps the entries whose keys do not fit", () => {
  expectVerdictsOfZod(z.looseRecord(z.string().regex(/^n_/), z.int()), [{ n_a: 1, label: { a: [1] } }, { n_a: "x" }]);
  expectVerdictsOfZod(z.looseRecord(z.enum(["a"]), z.int()), [{ a: 1, b: "x" }, {}]);
  expect(fromQuery(z.looseRecord(z.enum(["a"]), z.int()), 'a=1&b="1"&c=[x]')).toEqual({ a: 1, b: "1", c: ["x"] });
});

describe("bytes", () => {
  it.each([
    ["drizzle-zod's Buffer", z.custom<Buffer>((value) => value instanceof Buffer)],
    ["Buffer.isBuffer", z.custom<Buffer>((value) => Buffer.isBuffer(value)).nullable()],
    [
      "a refined z.instanceof",
      z
        .instanceof(Buffer)
        .refine(({ length }) => length < 9)
        .describe("A blob"),
    ],
  ])("travel as %s", (_, schema) => expectRoundTrip(schema, [Buffer.from([0, 255, 7])]));

  it("stay required in a patch", () => {
    const Patch = asPatch(z.object({ a: z.instanceof(Uint8Array), b: z.custom((value) => value instanceof Buffer) }));
    expect(() => fromJson(Patch, "{}")).toThrow(/at a: .*\n.*at b: /);
  });

  it("are not assumed of a z.custom that takes more, and no other is tried on made-up values", () => {
    expect(planOf(z.custom((value) => typeof value === "string" || value instanceof Buffer)).kind).toBe("unknown");
    expect(planOf(z.custom(() => expect.unreachable())).kind).toBe("unknown");
  });

  it("are not made of a JSON number or boolean", () => {
    for (const text of ["1234", "true"]) errorOf(() => fromJson(z.instanceof(Uint8Array), text));
  });
});

describe("an intersection", () => {
  const [A, B] = [z.object({ a: z.int() }), z.object({ b: z.string().default("-") })];
  const objects = [{ a: 1 }, { a: 1, b: "x", c: 2 }, { b: "x" }, { a: "x" }, { a: 0, b: "" }];

  it.each([
    ["whose checks see their own side", A.refine((side) => Object.keys(side).length === 1).and(B)],
    ["whose side is transformed", A.transform(({ a }) => ({ twice: 2 * a })).and(B)],
    ["whose side is read-only, or caught", A.readonly().and(B.catch({ b: "?" }))],
    ["with a field on both sides", A.extend({ b: z.string().min(1).optional() }).and(B)],
    ["with a record that checks all fields", A.and(z.record(z.string(), z.int().min(1)))],
    ["with an open object", A.and(z.looseObject({}))],
    ["of unions", z.union([A, B]).and(z.union([z.object({ c: z.int() }), z.object({ b: z.string() })]))],
    [
      "of three, with a check of its own",
      A.and(B)
        .refine(({ b }) => b !== "")
        .and(z.object({ c: z.int().optional() })),
    ],
    ["with z.unknown()", z.unknown().and(A)],
  ])("%s is zod's", (_, schema) => expectVerdictsOfZod(schema, objects));

  it("of lists, enums and scalars is zod's", () => {
    expectVerdictsOfZod(z.array(A).and(z.array(B).max(1)), [[{ a: 1 }], [{ a: 1 }, { a: 2 }], [{}]]);
    expectVerdictsOfZod(z.string().and(z.enum(["a", "b"])), ["a", "c"]);
    expectVerdictsOfZod(z.union([z.int(), z.string()]).and(z.union([z.int(), z.boolean()])), [1, "a"]);
    expectVerdictsOfZod(z.string().min(2).nullable().and(z.string().max(3).nullable()), ["ab", "a", "abcd", null]);
  });

  it("gives its text the types and names of both sides", () => {
    const Dated = z.object({ at: wire(z.date(), { name: "on" }) }).refine(Boolean);
    const Both = Dated.and(z.object({ at: z.date().min(new Date(0)), big: z.bigint() }));
    const value = { at: new Date(5), big: 2n ** 70n };
    expectRoundTrip(Both, [value]);
    expect(
      fromParts(Both, { params: [[["big", "1"]]], body: (schema) => fromJson(schema, toJson(Both, value)) }),
    ).toEqual({ ...value, big: 1n });
  });

  it("may be recursive", () => {
    const Named = z.object({
      name: z.string(),
      get next() {
        return Named.optional();
      },
    });
    const Counted = z.object({
      n: z.int(),
      get next() {
        return Counted.optional();
      },
    });
    expectVerdictsOfZod(Named.and(Counted), [
      { name: "a", n: 1, next: { name: "b", n: 2 } },
      { name: "a", n: 1, next: { n: 2 } },
    ]);
  });
});

describe("a patch", () => {
  const Id = z.object({ id: z.int() });
  const fields = {
    done: z.boolean().default(false),
    due: z.date().nullable(),
    settings: z.json(),
    extra: z.unknown(),
    size: z.int().catch(1),
    either: z.union([z.int().default(1), z.string(), z.null()]),
    lazy: z.lazy(() => z.int().default(1)),
    filled: z
      .string()
      .optional()
      .transform((text) => text ?? "none"),
    tags: z.preprocess((given) => given ?? [], z.array(z.string())),
  };
  const Rest = z.object(fields);

  it.each([
    ["an object", Id.extend(fields)],
    ["an intersection", Id.and(Rest)],
    [
      "an intersection with checks",
      Id.refine(Boolean)
        .and(Rest)
        .and(z.object({ done: z.boolean().default(false) })),
    ],
    ["a union", z.union([z.object({ name: z.string() }), Id.extend(fields)])],
    [
      "a discriminated union",
      z.discriminatedUnion("id", [Rest.extend({ id: z.literal(1) }), Rest.extend({ id: z.literal(2) })]),
    ],
    ["a lazy, refined object", z.lazy(() => Id.extend(fields)).refine(Boolean)],
  ])("of %s has only the fields that were sent", (_, schema) => {
    onBothLanes((options) => {
      expect(fromJson(asPatch(schema), '{"id":1}', options)).toStrictEqual({ id: 1 });
      expect(fromJson(asPatch(schema), '{"id":1,"due":null,"settings":null,"filled":"a"}', options)).toStrictEqual({
        id: 1,
        due: null,
        settings: null,
        filled: "a",
      });
      errorOf(() => fromJson(asPatch(schema), "{}", options));
    });
    expect(fromQuery(asPatch(schema), "id=1&due=&size=")).toStrictEqual({ id: 1 });
  });

  it("keeps its preprocessing, and still needs a field that z.preprocess cannot do without", () => {
    const Patch = asPatch(
      z.preprocess(({ key }) => ({ id: key }), z.object({ id: z.preprocess((id) => id, z.int()) })),
    );
    expect(fromJson(Patch, '{"key":1}')).toEqual({ id: 1 });
    expect(errorOf(() => fromJson(Patch, "{}")).issues).toMatchObject([{ code: "required", path: ["id"] }]);
  });
});

import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { asPatch, csv, fromCsv, fromJson, fromJsv, toCsv, toJson, toJsv, wire } from "../src/index.js";
import { expectRoundTrip, FORMATS } from "./support/formats.js";
import { errorOf } from "./support/outcome.js";

enum Size {
  Small,
  Large,
}
const Point = z.object({ x: z.int(), y: z.int() });
const Tree = z.object({
  name: z.string(),
  get children() {
    return z.array(Tree);
  },
});

describe("every format carries", () => {
  it.each([
    ["maps with number keys", z.map(z.number(), z.string()), [new Map([[1.5, "a"]]), new Map()]],
    ["maps with enum keys", z.map(z.enum(Size), z.int()), [new Map([[Size.Large, 1]])]],
    ["maps with object keys", z.map(Point, z.date()), [new Map([[{ x: 1, y: 2 }, new Date(5)]])]],
    ["records with enum keys", z.record(z.enum(["a", "b"]), z.int()), [{ a: 1, b: 2 }]],
    ["sets", z.set(Point), [new Set([{ x: 1, y: 2 }])]],
    ["tuples", z.tuple([z.string(), z.date()], z.int()), [["a", new Date(0), 1, 2]]],
    ["nested lists", z.array(z.array(z.string())), [[["a,b", "]", '"'], [], [""]]]],
    ["recursive schemas", Tree, [{ name: "a", children: [{ name: "b", children: [] }] }]],
    ["intersections", Point.and(z.object({ z: z.int() })), [{ x: 1, y: 2, z: 3 }]],
    ["bytes", z.instanceof(Uint8Array), [Uint8Array.of(251, 255, 0), new Uint8Array()]],
    ["bigints", z.bigint(), [9007199254740993n, -1n]],
    ["durations", wire(z.number(), { as: "duration" }), [93_784_005, -0.5, 0]],
    ["exact decimals", wire(z.string(), { as: "decimal" }), ["12.500", "79228162514264337593543950335"]],
    [
      "declared members beside open ones",
      z.object({ error: z.string().optional() }).catchall(Point),
      [{ error: "e", a: { x: 1, y: 2 } }],
    ],
  ])("%s", (_, schema, values) => expectRoundTrip(schema, values));

  it.each([
    { dates: "wcf" },
    { dates: "unix" },
    { textCase: "snake_case" },
    { includeNullValues: true },
    { indent: true },
  ])("the option %o", (options) =>
    expectRoundTrip(
      z.object({ createdAt: z.date(), lastNote: z.string().nullable() }),
      [{ createdAt: new Date(1614834367089), lastNote: null }],
      options,
    ),
  );
});

describe("a codec is refused by name", () => {
  it.each(FORMATS)("by $name for a type that no text can carry", (format) => {
    const error = errorOf(() => format.codec(z.object({ job: z.object({ run: z.function() }) })));
    expect(error).toMatchObject({ code: "Unsupported", message: expect.stringContaining("function (job.run)") });
  });

  it.each(FORMATS.slice(1))("by $name for references", (format) => {
    expect(errorOf(() => format.codec(Point, { references: true })).message).toContain("references");
  });
});

describe("members", () => {
  const Valve = z.object({
    maker: wire(z.string(), { name: "valve_maker" }),
    partNumber: z.int(),
    pin: wire(z.string().optional(), { ignore: true }),
  });
  const valve = { maker: "Acme", partNumber: 1, pin: "1234", secret: "s" };

  it("travel under their aliases, and never if ignored or undeclared", () => {
    expect(toJson(Valve, valve)).toBe('{"valve_maker":"Acme","partNumber":1}');
    expect(fromJson(Valve, '{"VALVE_MAKER":"Acme","part_number":1,"pin":"0"}')).toStrictEqual({
      maker: "Acme",
      partNumber: 1,
    });
  });

  it("are respelled by option, bar aliases", () => {
    expect(toJsv(Valve, valve, { textCase: "PascalCase" })).toBe("{valve_maker:Acme,PartNumber:1}");
    expect(toJsv(Valve, valve, { textCase: "snake_case" })).toBe("{valve_maker:Acme,part_number:1}");
  });

  it("leave the schema that wire() is given as it was", () => {
    const name = z.string();
    wire(name, { name: "other" });
    expect(toJson(z.object({ name }), { name: "a" })).toBe('{"name":"a"}');
  });

  it("are null only where leaving them out would not read back so", () => {
    const Nulls = z.object({ a: z.int().nullable(), b: z.int().nullish(), c: z.int().optional() });
    expect(toJson(Nulls, { a: null, b: null })).toBe('{"b":null}');
    expect(toJson(Nulls, { a: null }, { includeNullValues: true })).toBe('{"a":null}');
    expect(fromJson(Nulls, '{"c":null}')).toStrictEqual({ a: null });
    expect(errorOf(() => toCsv(Nulls, { a: 1, b: null }))).toMatchObject({
      code: "Unrepresentable",
      issues: [{ path: ["b"] }],
    });
    expect(toCsv(Nulls, { a: 1, b: null }, { nullAsEmpty: true })).toBe("a,b,c\r\n1,,\r\n");
  });

  it("stay out of a patch that does not have them", () => {
    const Patch = asPatch(z.object({ done: z.boolean().default(false), due: z.date().nullable() }));
    expect(fromJson(Patch, "{}")).toStrictEqual({});
    expect(fromJsv(Patch, "{due:}")).toStrictEqual({ due: null });
  });

  it("are indented by option", () => {
    expect(toJson(z.object({ a: z.array(z.int()) }), { a: [1] }, { indent: true })).toBe(
      JSON.stringify({ a: [1] }, null, 2),
    );
  });

  it("take GUIDs with or without dashes", () => {
    expect(fromJsv(z.array(z.uuid()), "[0F8FAD5BD9CB469FA16570867728950E]")).toEqual([
      "0f8fad5b-d9cb-469f-a165-70867728950e",
    ]);
  });
});

describe("a flattened dictionary", () => {
  const Scores = z.array(
    z.object({ name: z.string(), scores: wire(z.record(z.string(), z.int()), { flatten: true }) }),
  );
  const rows = [
    { name: "Ann", scores: { maths: 9 } },
    { name: "Bo", scores: { art: 7, maths: 5 } },
    { name: "Cy", scores: {} },
  ];

  it("stands among its parent's members, and gives CSV its columns", () => {
    expect(toJson(Scores, rows.slice(0, 1))).toBe('[{"name":"Ann","maths":9}]');
    expect(toCsv(Scores, rows)).toBe("name,maths,art\r\nAnn,9,\r\nBo,5,7\r\nCy,,\r\n");
    expectRoundTrip(Scores, [rows]);
    expect(fromCsv(Scores, toCsv(Scores, rows))).toEqual(rows);
    expect(errorOf(() => fromCsv(Scores, "name,art\nAnn,x")).message).toContain('line 2, column "art"');
  });

  it("cannot have an entry that would read back as a member", () => {
    expect(errorOf(() => toJson(Scores, [{ name: "Ann", scores: { name: 1 } }])).code).toBe("Unrepresentable");
  });
});

describe("converters", () => {
  it("run both ways", () => {
    const Link = z.codec(z.url(), z.instanceof(URL), { decode: (text) => new URL(text), encode: (url) => url.href });
    expectRoundTrip(Link, [new URL("https://example.org/a,b")]);
    expectRoundTrip(z.stringbool(), [true, false]);
    expectRoundTrip(z.string().pipe(z.coerce.number()), [1.5]);
  });

  it("take a member that is a string or a full object", () => {
    const Person = z.object({ name: z.string(), email: z.string().optional() });
    const Author = z.codec(z.union([z.string(), Person]), Person, {
      decode: (value) => (typeof value === "string" ? { name: value } : value),
      encode: (person) => (person.email ? person : person.name),
    });
    const authors = [{ name: "Ann" }, { name: "Bo", email: "bo@example.org" }];
    expect(toJson(z.array(Author), authors)).toBe('["Ann",{"name":"Bo","email":"bo@example.org"}]');
    expectRoundTrip(Author, authors);
  });

  it.each(FORMATS)("apply defaults, refinements and transforms once in $name", (format) => {
    const Row = z
      .object({ n: z.int().transform((n) => n + 1), tag: z.string().trim().default("none"), size: z.int().catch(0) })
      .refine(({ n }) => n < 10, "too many")
      .transform((row) => ({ ...row, n: row.n * 2 }));
    const size = z.union([z.int(), z.string()]);
    const written = format.codec(z.array(z.object({ n: z.int(), tag: z.string().optional(), size })));
    const codec = format.codec(z.array(Row));
    const rows = [
      { n: 1, size: "x" },
      { n: 2, tag: " a ", size: 3 },
    ];
    expect(codec.decode(written.encode(rows))).toEqual([
      { n: 4, tag: "none", size: 0 },
      { n: 6, tag: "a", size: 3 },
    ]);
    expect(errorOf(() => codec.decode(written.encode([{ n: 9, size: 1 }]))).issues).toMatchObject([
      { path: [0], message: "too many" },
    ]);
  });

  it("give z.preprocess the text of a cell", () => {
    const Price = z.object({ price: z.preprocess((text) => String(text).replace("$", ""), z.number()) });
    expect(fromCsv(z.array(Price), "price\n$1.50\n2")).toEqual([{ price: 1.5 }, { price: 2 }]);
  });

  it("say why the result of a transform cannot be written", () => {
    const Length = z.string().transform((text) => text.length);
    expect(errorOf(() => toJson(Length, 3)).message).toContain("z.codec");
  });
});

describe("zod/mini", () => {
  it("works too, with errors in words", () => {
    const Rows = mini.array(mini.object({ id: mini.int().check(mini.gte(1)), due: mini.optional(mini.date()) }));
    const rows = [{ id: 1, due: new Date(0) }, { id: 2 }];
    expect(csv.codec(Rows).decode(csv.codec(Rows).encode(rows))).toEqual(rows);
    expect(errorOf(() => fromCsv(Rows, "id\n0")).message).toMatch(/line 2, column "id": .*>= ?1/);
  });
});

// The places where the fast lane changes its way of working, which random schemas and short texts do not reach.
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { csv, fromCsv, fromJson, fromJsv, json, jsv, readAsync, readCsv, toCsv, toJson, wire } from "../src/index.js";
import { countSettlingCells, expectLane, withLane } from "./support/lanes.js";
import { drain, errorOf, outcomeOf } from "./support/outcome.js";
import { Random } from "./support/random.js";

const GENERAL = { generateCode: false };
const textOf = (bytes) => Buffer.from(bytes).toString();

describe.each([csv, json, jsv])("$name", (format) => {
  function expectBothWays(schema, value) {
    const bytes = expectLane(["generated"], () => format.codec(schema).encode(value));
    expect(textOf(bytes)).toBe(textOf(expectLane(["general"], () => format.codec(schema, GENERAL).encode(value))));
    for (const input of [bytes, textOf(bytes)]) {
      const { result, generated, general } = withLane(() => format.codec(schema).decode(input));
      expect(result).toStrictEqual(value);
      expect(generated).toBeGreaterThan(0);
      expect(general).toBe(format === csv ? countSettlingCells(value) : 0);
    }
  }

  it("keeps apart the strings of a long text that differ in one character", () => {
    const random = new Random(1);
    const rows = Array.from({ length: 12_000 }, () => {
      const characters = Array(1 + random.below(70)).fill("a");
      characters[random.below(characters.length)] = random.pick('abé東京",\n'.split(""));
      return { text: characters.join("") };
    });
    expectBothWays(z.array(z.object({ text: z.string() })), rows);
  });

  it("carries numbers with every count of digits on each side of the point", () => {
    const rows: object[] = [];
    for (const digits of ["1234567890123456", "1000000000000001", "9999999999999999", "0000000100000001"]) {
      for (let whole = 0; whole < 16; whole++) {
        for (let end = whole; end <= 16; end++) {
          const value = Number(`0${digits.slice(0, whole)}.${digits.slice(whole, end)}`);
          for (const real of value ? [value, -value] : []) rows.push({ real, whole: Math.trunc(real) || 0 });
        }
      }
    }
    expectBothWays(z.array(z.object({ real: z.number(), whole: z.int() })), rows);
  });

  it("carries every millisecond of a second, and every day of a leap year", () => {
    const rows = Array.from({ length: 1000 }, (_, step) => ({
      instant: new Date(Date.UTC(1999, 11, 31, step % 24, step % 60, (step * 7) % 60, step)),
      day: new Date(Date.UTC(2023, 11, step)),
    }));
    expectBothWays(z.array(z.object({ instant: z.date(), day: z.date() })), rows);
  });

  it("carries the days around the end of February, and of the year, in every century", () => {
    const years = Array.from({ length: 100 }, (_, century) => ["00", "99"].map((end) => `${century}${end}`)).flat();
    const days = years.flatMap((year) => ["01-01", "02-28", "02-29", "03-01", "12-31"].map((day) => `${year}-${day}`));
    const rows = days.map((day) => ({ day: new Date(day.padStart(10, "0")) }));
    expectBothWays(z.array(z.object({ day: z.date() })), rows);
  });

  it("carries text with a special character at every place", () => {
    const texts = [",", '"', "\n", "\\", "é", "東", "😀"].flatMap((special) =>
      Array.from({ length: 100 }, (_, at) => "abcdefghi".slice(0, at % 10) + special + "rstuvwxyz".slice(at / 10)),
    );
    const rows = texts.map((text) => ({ text, last: text }));
    expectBothWays(z.array(z.object({ text: z.string(), last: z.string() })), rows);
  });

  it.each([48, 49, 300])("carries rows of %i members", (width) => {
    const kinds = [
      [z.int(), -12],
      [z.number(), 0.25],
      [z.string(), "a, b"],
    ] as const;
    const members = (part) =>
      Object.fromEntries(Array.from({ length: width }, (_, at) => [`m${at}`, kinds[at % 3][part]]));
    expectBothWays(z.array(z.object(members(0))), [members(1), members(1), members(1)]);
  });

  it("gives bytes that the next write leaves alone", () => {
    const codec = format.codec(z.array(z.object({ a: z.string() })));
    const first = codec.encode([{ a: "first" }]);
    const text = textOf(first);
    codec.encode([{ a: "other" }]);
    expect(textOf(first)).toBe(text);
  });
});

it("reads members in any order, and the last of two with one name", () => {
  const Row = z.object({ a: z.int(), abcdefghi: z.string().optional(), c: z.boolean() });
  const expected = { a: 2, abcdefghi: "x", c: true };
  expect(fromJson(Row, '{ "c":true , "abcdefghi": "x","a":1,"a":2 }')).toStrictEqual(expected);
  expect(fromJsv(Row, "{c:True,abcdefghi:x,a:1,a:2}")).toStrictEqual(expected);
  expect(toJson(Row, fromJson(Row, '{"c":true,"abcdefghj":"x","a":1}'))).toBe('{"a":1,"c":true}');
});

const countsCodePoints = z.string().max(1).safeParse("😀").success;

it.runIf(countsCodePoints)("counts the line breaks of a cell once, though it is scanned twice", () => {
  // Five characters in ten units pass the check, but only zod can tell.
  const Rows = z.array(z.object({ a: z.string().max(6), b: z.string(), n: z.int() }));
  const text = `a,b,n\nx,x,1\n"😀😀\n😀😀😀","\r\n\r",2\nx,x,three\n`;
  expect(errorOf(() => fromCsv(Rows, text)).issues).toMatchObject([{ line: 7, column: "n" }]);
});

it("takes no string of an earlier chunk for one that stands in the same place", async () => {
  const Row = z.object({ a: z.string() });
  const rows = Array.from({ length: 2000 }, (_, index) => ({ a: `same${1000 + (index % 7)}same` }));
  const lines = toCsv(z.array(Row), rows).split(/(?<=\n)/);
  expect((await drain(readCsv(Row, lines))).rows).toEqual(rows);
});

describe("a discriminated union", () => {
  const Pet = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("big_dog"), name: z.string().transform((name) => `${name}!`) }),
    z.object({ kind: z.literal("cat").default("cat"), name: z.string(), lives: z.int().optional() }),
  ]);

  it.each([
    ["a repeated tag", '{"kind":"big_dog","name":"a","kind":"cat"}'],
    ["a tag that is spelled loosely the second time", '{"kind":"big_dog","name":"a","kind":"BIG_DOG"}'],
    ["the tag's name inside a text", '{"name":"x,\\"kind\\":\\"big_dog\\"","kind":"cat"}'],
    ["no tag", '{"name":"a"}'],
    ["another variant's field", '{"kind":"big_dog","name":"a","lives":9}'],
  ])("is the variant that the general lane finds, given %s", (_, text) => {
    expect(fromJson(Pet, text)).toStrictEqual(fromJson(Pet, text, GENERAL));
  });

  it("reads a shared column of CSV by the schema of each row's own variant", () => {
    const Rows = z.array(
      z.discriminatedUnion("kind", [
        z.object({ kind: z.literal("a"), size: z.int().max(5) }),
        z.object({ kind: z.literal("b"), size: z.int().min(5) }),
      ]),
    );
    expect(fromCsv(Rows, "size,kind\n+1,a\n+9,b\n")).toEqual([
      { kind: "a", size: 1 },
      { kind: "b", size: 9 },
    ]);
    expect(errorOf(() => fromCsv(Rows, "size,kind\n1,a\n1,b\n")).issues).toMatchObject([{ line: 3, column: "size" }]);
  });
});

it("learns no decimal mark from a line that turns out to be no row", () => {
  const Rows = z.array(z.object({ price: z.number(), count: z.int() }));
  const [text, options] = ["price;count\n1.5;2;extra\n1,25;3\n", { onBadRow() {} }];
  expect(fromCsv(Rows, text, options)).toEqual([{ price: 1.25, count: 3 }]);
  expect(errorOf(() => fromCsv(Rows, "price;count\n1.5;2\n1,25;3\n")).issues).toMatchObject([{ line: 3 }]);
});

describe("a codec that has seen the header before", () => {
  const codec = csv.codec(z.array(z.object({ name: z.string(), price: z.number() })));
  const read = (text) => codec.decode(text).map(({ name, price }) => `${name} ${price}`);

  it("learns each text's decimal mark afresh, and counts its lines", () => {
    expect(read("name;price\na;1.5\n")).toEqual(["a 1.5"]);
    expect(read("name;price\na;1,5\nb;1.000\n")).toEqual(["a 1.5", "b 1000"]);
    expect(errorOf(() => read("name;price\na;1\nb;x\n")).issues).toMatchObject([{ line: 3, column: "price" }]);
  });

  it("notices another header", () => {
    expect(read("name,price\na,1\n")).toEqual(["a 1"]);
    expect(read("name,price,x\nb,2,3\n")).toEqual(["b 2"]);
    expect(read("price,name\n3,4\n")).toEqual(["4 3"]);
  });

  it("writes it again", () => {
    const write = (name) => textOf(codec.encode([{ name, price: 1 }]));
    expect([write("a"), write("b")]).toEqual(["name,price\r\na,1\r\n", "name,price\r\nb,1\r\n"]);
  });
});

describe.each([csv, json, jsv])("in $name, both lanes make the same of", (format) => {
  const TEXTS = ["", "a", "1", "-0", "1.50", "01", "1e3", "1.", "true", "TRUE", "null", "NULL", "=a", "[a]", " a", "é"];
  const VALUES = [...TEXTS, 0, -1.5, 1e21, 1.234, true, false];
  const outcome = (run) => {
    const { value, error } = outcomeOf(run);
    return [value, error?.issues];
  };

  it.each([
    ["a string or a number", z.union([z.string(), z.number()])],
    ["an integer, a string or a boolean", z.union([z.int(), z.string(), z.boolean()])],
    // The oldest zod that we take has no xor.
    ["a boolean or a number", (z.xor ?? z.union)([z.boolean(), z.number()])],
    ["variants with checks", z.union([z.number().min(1), z.string().min(2)])],
    ["an exact decimal", wire(z.string(), { as: "decimal" })],
  ])("%s", (_, schema) => {
    const Rows = z.array(z.object({ v: schema, id: z.int() }));
    const lanes = [{}, GENERAL].map((options) => format.codec(Rows, options));
    const expectSame = (run) => expect(outcome(() => run(lanes[0]))).toStrictEqual(outcome(() => run(lanes[1])));
    for (const v of VALUES) expectSame((codec) => textOf(codec.encode([{ v, id: 1 }])));
    for (const v of TEXTS.flatMap((text) => [text, `"${text}"`])) {
      const texts = { csv: `v,id\n2.5,0\n${v},1\n`, json: `[{"v":${v},"id":1}]`, jsv: `[{v:${v},id:1}]` };
      expectSame((codec) => codec.decode(texts[format.name]));
    }
  });
});

it.each([
  ["passes", true, true],
  ["fails first", false, true],
  ["fails twice", false, false],
  ["waits, and then fails", Promise.resolve(false), false],
])("calls each refinement once, and says what the general lane says, of a value that %s", async (_, first, second) => {
  const run = async (options) => {
    const calls: string[] = [];
    const Name = z
      .string({ error: "no name" })
      .refine(() => (calls.push("first"), first))
      .min(1)
      .refine(() => (calls.push("second"), second), { error: "taken", path: ["here"] });
    const read = async () => readAsync(() => fromJson(z.object({ name: Name }), '{"name":"a"}', options));
    return { calls, result: await read().catch(({ issues }) => issues) };
  };
  const fast = await run({});
  expect(fast.calls).toEqual(["first", "second"]);
  expect(fast).toStrictEqual(await run(GENERAL));
});

it("writes lists of text as the general lane does", () => {
  const Lines = z.array(z.array(z.string().nullable()));
  const cells = [
    "a",
    "",
    null,
    "null",
    " b ",
    'q"',
    "x,y",
    "x;y",
    "\r\n",
    "[1]",
    "{",
    "}",
    "\ufeff",
    "=1",
    "倉庫😀",
    "ID",
  ];
  const lines = cells.flatMap((first) => cells.map((second) => [first, second]));
  for (const options of [{ exact: true }, { exact: true, separator: ";", lineEnd: "\n" }]) {
    const written = expectLane(["neither"], () =>
      toCsv(
        Lines,
        lines.filter(([a, b]) => a !== "\ufeff" && b !== "\ufeff"),
        options,
      ),
    );
    expect(written).toContain("倉庫😀");
    expect(toCsv(Lines, lines, options)).toBe(toCsv(Lines, lines, { ...options, generateCode: false }));
  }
  expect(() => toCsv(z.array(z.array(z.string())), [["a", null]], { exact: true })).toThrow("[0][1]");
});

it.each(["", "a", "ab", "abc"])("writes a long text whole, wherever its characters lie: after %j", (lead) => {
  const texts = [lead + "😀".repeat(40_000), "\ufeff".repeat(40_000)];
  expect(toJson(z.array(z.string()), texts)).toBe(JSON.stringify(texts));
});

it("reads the escapes of JSON as the general lane does", () => {
  const escapes = String.raw`\" \\ \n \\n \\\" \t \/ \u00e9 \x \u12`.split(" ");
  for (const text of escapes.flatMap((escape) => [escape, `a${escape}\\n${escape}`, escape.repeat(100)])) {
    const read = (options) => outcomeOf(() => fromJson(z.array(z.string()), `["${text}"]`, options)).value;
    expect(read({})).toStrictEqual(read(GENERAL));
  }
});

it("makes the same on both lanes of a date with any one character changed", () => {
  const Dates = z.array(z.date());
  const date = "2021-03-14T15:16:17.189Z";
  for (let at = 0; at < date.length; at++) {
    for (const wrong of "/0369:?-\u00b1p ") {
      const text = `["${date.slice(0, at)}${wrong}${date.slice(at + 1)}"]`;
      const read = (options) => outcomeOf(() => fromJson(Dates, text, options)).value;
      expect(read({}), text).toStrictEqual(read(GENERAL));
    }
  }
});

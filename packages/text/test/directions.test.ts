import { describe, expect, it } from "vitest";
import * as z from "zod";
import { asOutput, csv, fromJson, json, jsv, oneWaySteps, toJson, toQuery, wire } from "../src/index.js";
import { xml } from "../src/xml/index.js";
import { expectRoundTrip } from "./support/formats.js";
import { onBothLanes } from "./support/lanes.js";
import { errorOf } from "./support/outcome.js";

const cents = z.number().transform((euros) => Math.round(euros * 100));
const centsCodec = z.codec(z.number(), z.int().min(0), {
  decode: (euros) => euros * 100,
  encode: (count) => count / 100,
});
const link = z.codec(z.url(), z.instanceof(URL), { decode: (text) => new URL(text), encode: (url) => url.href });

function expectWritten(schema, value, text, options = {}) {
  const Row = z.object({ v: schema });
  onBothLanes((lane) => expect(toJson(Row, { v: value }, { ...options, ...lane })).toBe(`{"v":${text}}`));
}

describe("the direction", () => {
  it("of a transform is from the text: the writer is given its input", () => {
    expectWritten(cents, 12.5, "12.5");
    expectWritten(cents.pipe(z.int()), 12, "12");
    expect(errorOf(() => toJson(z.string().transform(Number), 1)).message).toContain("a z.codec can");
  });

  it("of a codec is both ways: the writer is given its output, whatever the checks say", () => {
    expectWritten(centsCodec, 1250, "12.5");
    expectWritten(centsCodec, -100, "-1");
    expectWritten(link, new URL("https://shop.test/a"), '"https://shop.test/a"');
    expectWritten(z.stringbool(), false, '"false"');
    expectRoundTrip(z.array(centsCodec.nullable()), [[1250, null]]);
  });

  it("is not reversed for a value that can only be a codec's input", () => {
    expectWritten(link, "https://shop.test/a", '"https://shop.test/a"');
    expectWritten(z.stringbool(), "yes", '"yes"');
  });

  it("holds through codecs inside codecs", () => {
    const packed = z.codec(z.string(), z.object({ price: centsCodec }), {
      decode: (text) => JSON.parse(text),
      encode: (value) => JSON.stringify(value),
    });
    expectWritten(packed, { price: 1250 }, '"{\\"price\\":12.5}"');
    expectRoundTrip(packed, [{ price: 1250 }]);
  });

  it("lets a codec have null as its output", () => {
    const dash = z.codec(z.string(), z.int().nullable(), {
      decode: (text) => (text === "-" ? null : Number(text)),
      encode: (count) => String(count ?? "-"),
    });
    expectWritten(dash, null, '"-"');
  });

  it("runs no transform while a union's variant is chosen", () => {
    let runs = 0;
    const Either = z.union([
      z
        .string()
        .min(3)
        .transform(() => ++runs),
      z.string(),
    ]);
    expect([toJson(Either, "a"), toJson(Either, "abc"), runs]).toEqual(['"a"', '"abc"', 0]);
  });
});

describe("asOutput", () => {
  const Row = z.object({
    price: cents,
    tags: z
      .string()
      .transform((text) => text.split(","))
      .pipe(z.array(z.string())),
    code: z.preprocess((given) => `#${String(given)}`, z.string()),
    size: z
      .int()
      .max(5)
      .overwrite((size) => size * 2),
    fee: wire(centsCodec, { name: "Fee" }),
    parts: z.array(z.object({ price: cents.optional() })),
  });

  it("carries what was read without converting it again", () => {
    const row = Row.parse({ price: 12.5, tags: "a,b", code: 1, size: 4, fee: 1, parts: [{ price: 1 }, {}] });
    const text = toJson(asOutput(Row), row);
    expect(text).toBe('{"price":1250,"tags":["a","b"],"code":"#1","size":8,"Fee":1,"parts":[{"price":100},{}]}');
    expect(fromJson(asOutput(Row), text)).toEqual(row);
    expect(oneWaySteps(asOutput(Row))).toEqual([]);
  });

  it("is the schema itself where nothing is one-way", () => {
    const Plain = z.object({ name: z.string().trim(), fee: centsCodec });
    expect(asOutput(Plain)).toBe(Plain);
  });

  it("follows a recursive schema", () => {
    const Part = z.object({
      price: cents,
      get parts() {
        return z.array(Part);
      },
    });
    const part = { price: 1, parts: [{ price: 2, parts: [] }] };
    expect(fromJson(asOutput(Part), JSON.stringify(part))).toEqual(part);
  });

  it("has a counterpart that finds the steps", () => {
    expect(oneWaySteps(Row).map(({ path, kind }) => `${path.join(".")} ${kind}`)).toEqual([
      "price transform",
      "tags transform",
      "code preprocess",
      "size overwrite",
      "parts.price transform",
    ]);
  });
});

describe("an input of another type", () => {
  it("is coerced before it is written", () => {
    expectWritten(z.coerce.number(), "2", "2");
    expectWritten(z.coerce.boolean(), "false", "true");
    expectWritten(z.coerce.date(), 0, '"1970-01-01T00:00:00.000Z"');
    expect(errorOf(() => toJson(z.coerce.number(), "x")).code).toBe("Invalid");
  });

  it("reaches z.preprocess as it is, with undeclared fields only in a request", () => {
    const renamed = z.preprocess(
      (given: { old?: number }) => ({ id: given.old, ...given }),
      z.object({ id: z.int().optional() }),
    );
    expectWritten(z.preprocess(Number, z.int()), "", '""');
    expectWritten(renamed, { old: 1 }, '{"old":1}', { sentAs: "request" });
    expectWritten(renamed, { id: 1, secret: 2 }, '{"id":1}', { sentAs: "response" });
  });

  it("is refused between programs by a format that cannot show its type", () => {
    const Row = z.object({ flag: z.preprocess((given) => given === true, z.boolean()) });
    const options = { sentAs: "request", exact: true } as const;
    expect(errorOf(() => toQuery(Row, { flag: true }, options)).code).toBe("Unrepresentable");
    for (const format of [csv, jsv, xml])
      expect(errorOf(() => format.codec(z.array(Row), options).encode([{ flag: true }])).code).toBe("Unrepresentable");
    const codec = json.codec(Row, options);
    expect(codec.decode(codec.encode({ flag: true }))).toEqual({ flag: true });
  });

  it("is left for .catch to catch", () => {
    const Count = z.int().catch(-1);
    for (const given of ["5", "x", true, {}, NaN]) expect(fromJson(Count, toJson(Count, given))).toBe(-1);
  });
});

it("refuses null as a whole JSV body, which would be empty", () => {
  expect(errorOf(() => jsv.codec(z.int().nullish(), { sentAs: "request" }).encode(null)).code).toBe("Unrepresentable");
});

it("writes the null that z.preprocess is to see", () => {
  expectWritten(
    z.preprocess((given) => given, z.string().nullable()),
    null,
    "null",
  );
});

it.runIf(z.xor)("refuses a value that fits two variants of an exclusive union", () => {
  const Either = z.xor([z.object({ a: z.int() }), z.object({ b: z.int().refine((b) => b > 0) })]);
  expect(errorOf(() => toJson(Either, { a: 1, b: 2 })).message).toBe("expected a value that fits one variant only");
  expect(toJson(Either, { a: 1, b: 0 })).toBe('{"a":1}');
});

it.runIf(z.looseRecord)("writes the entries that a loose record passes on as plain data", () => {
  expectWritten(
    z.looseRecord(z.string().startsWith("n_"), z.bigint()),
    { n_a: 1n, label: [1] },
    '{"n_a":"1","label":[1]}',
  );
});

it("refuses an undefined item whose null would be converted", () => {
  for (const item of [z.coerce.number().optional(), z.int().optional().catch(0)])
    expect(errorOf(() => toJson(z.array(item), [undefined])).code).toBe("Unrepresentable");
  expect(toJson(z.array(z.int().catch(0)), [undefined])).toBe("[null]");
});

it("sends the null that .catch or a variant is to convert", () => {
  expectWritten(z.int().optional().catch(0), null, "null");
  expectWritten(z.union([z.coerce.number(), z.literal("all")]), null, "null");
});

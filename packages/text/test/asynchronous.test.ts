import { setImmediate as nextTurn } from "node:timers/promises";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import {
  fromJson,
  fromParts,
  fromPlain,
  fromQuery,
  isSchemaException,
  json,
  readAsync,
  readCsv,
  readJsonl,
  readJsonRows,
  TextError,
  toCsv,
  toJson,
  toJsonl,
  wire,
} from "../src/index.js";
import { readXlsx, toXlsx, xlsx } from "../src/xlsx/index.js";
import { FORMATS } from "./support/formats.js";
import { drain } from "./support/outcome.js";

const unhandled = vi.fn();
beforeEach(() => void process.on("unhandledRejection", unhandled.mockClear()));
afterEach(async () => {
  for (let turn = 0; turn < 5; turn++) await nextTurn();
  process.off("unhandledRejection", unhandled);
  expect(unhandled).not.toHaveBeenCalled();
});

const Sent = z.object({ id: z.int(), name: z.string() });
const rowsNamed = (...names: string[]) => names.map((name, id) => ({ id, name }));
const rejectionOf = (read: () => unknown) =>
  (async () => await readAsync(read))().then(
    () => expect.unreachable(),
    (error) => error,
  );

/** A row whose name is looked up. Earlier names take longer, so that answers come out of order. */
function lookedUp() {
  const asked: string[] = [];
  const isFree = async (name: string) => {
    for (let turns = 5 - asked.push(name); turns > 0; turns--) await nextTurn();
    if (name === "bug") throw new RangeError("the lookup failed");
    return name !== "taken";
  };
  const name = z
    .string()
    .refine(isFree, "Taken")
    .transform(async (name) => `${name}!`);
  return { asked, Row: z.object({ id: z.int(), name }) };
}

describe.each([...FORMATS, xlsx].flatMap((format) => [true, false].map((generateCode) => ({ format, generateCode }))))(
  "in $format.name with generateCode $generateCode",
  ({ format, generateCode }) => {
    const bytesOf = (...names: string[]) => format.codec(z.array(Sent)).encode(rowsNamed(...names));

    it("a list waits for each row, once", async () => {
      const { asked, Row } = lookedUp();
      const rows = await readAsync(() => format.codec(z.array(Row), { generateCode }).decode(bytesOf("a", "b", "c")));
      expect(rows).toEqual(rowsNamed("a!", "b!", "c!"));
      expect(asked).toEqual(["a", "b", "c"]);
    });

    it("a refusal names its place", async () => {
      const { asked, Row } = lookedUp();
      const error = await rejectionOf(() => format.codec(z.array(Row), { generateCode }).decode(bytesOf("a", "taken")));
      expect(error.issues).toMatchObject([
        { path: [1, "name"], message: "Taken", value: "taken", line: expect.any(Number) },
      ]);
      expect(asked).toEqual(["a", "taken"]);
    });

    it("bad rows and exceptions are left out, in order", async () => {
      const { asked, Row } = lookedUp();
      const events = [];
      const codec = format.codec(z.array(Row), {
        generateCode,
        onBadRow: ({ index }) => events.push([index, "bad"]),
        onRowException: (error, index) => events.push([index, (error as Error).message]),
      });
      const rows = await readAsync(() => codec.decode(bytesOf("bug", "a", "taken", "b")));
      expect(rows.map(({ name }) => name)).toEqual(["a!", "b!"]);
      expect(events).toEqual([
        [0, "the lookup failed"],
        [2, "bad"],
      ]);
      expect(asked).toHaveLength(4);
    });

    it("no more than 32 rows wait at once", async () => {
      const names = Array.from({ length: 200 }, (_, index) => `n${index}`);
      for (const onBadRow of [undefined, () => {}]) {
        const counts = { asked: 0, answered: 0, most: 0 };
        const name = z.string().refine(async () => {
          counts.most = Math.max(counts.most, ++counts.asked - counts.answered);
          return nextTurn(true).finally(() => counts.answered++);
        });
        const codec = format.codec(z.array(Sent.extend({ name })), { generateCode, onBadRow });
        expect(await readAsync(() => codec.decode(bytesOf(...names)))).toEqual(rowsNamed(...names));
        expect(counts).toEqual({ asked: 200, answered: 200, most: 32 });
      }
    });

    it("a single row waits too", async () => {
      const bytes = format.codec(Sent).encode({ id: 1, name: "a" });
      expect(await readAsync(() => format.codec(lookedUp().Row, { generateCode }).decode(bytes))).toEqual({
        id: 1,
        name: "a!",
      });
    });
  },
);

describe.each([
  { name: "CSV", write: toCsv, read: readCsv },
  { name: "JSON", write: toJson, read: readJsonRows },
  { name: "JSON Lines", write: toJsonl, read: readJsonl },
  { name: "a workbook", write: toXlsx, read: readXlsx },
])("a stream of $name", ({ write, read }) => {
  const sourceOf = (...names: string[]) => write(z.array(Sent), rowsNamed(...names));

  it("yields its rows in order, up to the first bad one", async () => {
    const { rows, error } = await drain(read(lookedUp().Row, sourceOf("a", "b", "taken", "bug")));
    expect(rows).toEqual(rowsNamed("a!", "b!"));
    expect(error.issues).toMatchObject([{ path: [2, "name"], message: "Taken" }]);
  });

  it("asks once for each of many rows", async () => {
    const { asked, Row } = lookedUp();
    const names = Array.from({ length: 3000 }, (_, index) => `n${index}`);
    expect((await drain(read(Row, sourceOf(...names)))).rows).toEqual(rowsNamed(...names.map((name) => `${name}!`)));
    expect(asked).toEqual(names);
  });

  it("ends with what a refinement throws", async () => {
    await expect(drain(read(lookedUp().Row, sourceOf("a", "bug")))).rejects.toThrow("the lookup failed");
  });
});

describe("readAsync", () => {
  it("returns no promise unless the schema does", () => {
    const Trimmed = z
      .string()
      .transform((text) => text.trim())
      .refine(Boolean);
    expect(readAsync(() => fromJson(Trimmed, '" a "'))).toBe("a");
    expect(readAsync(() => fromJson(mini.pipe(mini.string(), mini.transform(Number)), '"1"'))).toBe(1);
  });

  it("is named by a read that would have to wait", () => {
    expect(() => fromJson(lookedUp().Row, '{"id":1,"name":"bug"}')).toThrow("readAsync");
  });

  const twice = z.int().transform(async (n) => n * 2);
  it.each([
    ["a function that only returns a promise", z.int().transform((n) => Promise.resolve(n + 1)), 1],
    [
      "zod/mini",
      mini.pipe(
        mini.int(),
        mini.transform(async (n) => n + 1),
      ),
      1,
    ],
    ["a codec", z.codec(z.string(), z.int(), { decode: async (text) => text.length, encode: String }), "abc"],
    ["z.preprocess", z.preprocess(async (given) => ({ n: given }), z.object({ n: twice })), 2],
    ["z.custom", z.custom(async (given) => given === 1), 1],
    [".catch", z.object({ n: z.int().refine(async () => false) }).catch({ n: 7 }), { n: 1 }],
    ["a prefault", z.object({ n: twice.prefault(4) }), {}],
    ["a tuple", z.tuple([z.string()], twice), ["a", 1]],
    ["a record", z.record(z.string(), twice), { a: 1, b: 2 }],
    ["undeclared fields", z.object({}).catchall(twice), { a: 1 }],
    ["a union", z.union([z.int().refine(async (n) => n > 5), twice]), 2],
    [
      "an intersection",
      z
        .object({ a: twice })
        .refine(async () => true)
        .and(z.object({ b: twice })),
      { a: 1, b: 2 },
    ],
    ["a check on the whole", z.array(twice).refine(async ([first]) => first === 2), [1]],
  ])("waits for %s", async (_, schema, input) => {
    const expected = await z.parseAsync(schema, input);
    expect(await readAsync(() => fromJson(schema, JSON.stringify(input)))).toStrictEqual(expected);
    expect(await readAsync(() => fromPlain(schema, input))).toStrictEqual(expected);
  });

  it("keeps the order of a set and of a map", async () => {
    const slowOne = z.int().transform(async (n) => (n === 1 ? nextTurn(n) : n));
    expect([...(await readAsync(() => fromJson(z.set(slowOne), "[1,2]")))]).toEqual([1, 2]);
    expect([...(await readAsync(() => fromJson(z.map(slowOne, twice), '{"1":1,"2":2}')))]).toEqual([
      [1, 2],
      [2, 4],
    ]);
  });

  it("closes a cycle that is reached only after waiting", async () => {
    const Link = z.object({
      get next() {
        return z.union([z.object({ to: z.unknown() }).refine(async () => false), z.object({ to: Link })]);
      },
    });
    const link = await readAsync(() => fromJson(Link, '{"$id":"1","next":{"to":{"$ref":"1"}}}', { references: true }));
    expect(link.next.to).toBe(link);
  });

  it("joins parameters, a body and an envelope's rows", async () => {
    const Order = z.object({ id: twice, count: twice }).refine(async ({ id, count }) => id < count, "Too few");
    const read = (count: number) => () =>
      fromParts(Order, { params: [[["id", "2"]]], body: (schema) => fromJson(schema, `{"count":${count}}`) });
    expect(await readAsync(read(3))).toEqual({ id: 4, count: 6 });
    expect((await rejectionOf(read(1))).issues).toMatchObject([{ message: "Too few" }]);
    expect(await readAsync(() => fromQuery(Order, "id=1&count=2"))).toEqual({ id: 2, count: 4 });

    const Page = wire(z.object({ rows: z.array(lookedUp().Row) }), { rows: "rows" });
    for (const format of FORMATS) {
      const bytes = format.codec(Page).encode({ rows: rowsNamed("a") });
      expect(await readAsync(() => format.codec(Page).decode(bytes))).toEqual({ rows: rowsNamed("a!") });
    }
  });
});

describe("what the schema's own code throws", () => {
  const bug = new RangeError("a bug");
  const throws = () => {
    throw bug;
  };
  const rejects = async () => throws();
  const rejectsLater = async () => nextTurn().then(throws);
  const text = z.string();

  it.each([
    ["a refinement", text.refine(throws)],
    ["a transform", text.transform(throws)],
    ["z.preprocess", z.preprocess(throws, text)],
    ["a refinement under .catch", text.refine(rejects).catch("")],
    ["a variant", z.union([text.refine(rejects), text])],
    ["two refinements of one value", text.refine(rejectsLater).superRefine(rejects)],
    ["a refinement after one that waits", text.refine(rejectsLater).refine(throws)],
    [
      "two fields behind a pipe",
      text.transform((a) => ({ a, b: a })).pipe(z.object({ a: text.refine(rejectsLater), b: text.transform(throws) })),
    ],
    ["both sides of an intersection", text.refine(rejectsLater).and(text.refine(throws))],
  ])("in %s is thrown on, and leaves no rejection unhandled", async (_, schema) => {
    const error = await rejectionOf(() => fromJson(z.object({ a: schema, b: schema }), '{"a":"x","b":"y"}'));
    expect(error).toBe(bug);
    expect(isSchemaException(error)).toBe(true);
  });

  it("is not confused with bad input", async () => {
    const error = await rejectionOf(() => json.codec(z.array(text.refine(rejects))).decode('["a",'));
    expect(error).toBeInstanceOf(TextError);
    expect(isSchemaException(error)).toBe(false);
  });
});

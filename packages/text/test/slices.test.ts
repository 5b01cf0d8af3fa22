// What is read or written in slices has to be what is read or written in one go: values, bytes and errors.
import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import {
  csv,
  decodeInSlices,
  encodeInSlices,
  fromParts,
  json,
  jsonl,
  jsv,
  readAsync,
  readCsv,
  TimeSlice,
  toPlain,
  toPlainInSlices,
  wire,
} from "../src/index.js";
import { xlsx } from "../src/xlsx/index.js";
import { xml } from "../src/xml/index.js";

const listOf = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const bytesOf = (text) => new TextEncoder().encode(text);
const textOf = (bytes) => new TextDecoder().decode(bytes);
const sliced = (codec, bytes, options?) => readAsync(() => decodeInSlices(codec, bytes, options));
const whole = (codec, bytes) => readAsync(() => codec.decode(bytes));
async function outcomeOf(run) {
  try {
    return { value: await run() };
  } catch (error) {
    return {
      code: error.code,
      issues: error.issues?.map(({ path, line, message }) => ({ path, line, message })) ?? error,
    };
  }
}
/** Quicker than `toStrictEqual`, and as strict for these values. */
const spelled = (value) =>
  JSON.stringify(value, (_, part) => (part instanceof Map || part instanceof Set ? [...part] : part));

// A wide object makes pieces small, so that a text of 40 kB is long.
const Wide = z.object(Object.fromEntries(listOf(128, (at) => [`w${at}`, z.int().optional()])));
const Row = z.object({ id: z.int().min(0), name: z.string(), tags: z.array(z.string()), wide: Wide.optional() });
const Rows = z.array(Row);
const NAMES = ["plain", 'a "quote", [a] {b}: c', "größer 😀", "back\\slash", "two\nlines", "<b>&</b>"];
const rowsOf = (count) =>
  listOf(count, (id) => ({ id, name: NAMES[id % NAMES.length], tags: id % 3 ? ["x", "y,z"] : [] }));
const rows = rowsOf(1500);
/** A union is weighed by its values alone, so it takes more rows to be large. */
const many = rowsOf(5000);
const keyed = (count, make) => Object.fromEntries(listOf(count, (at) => [`key${at}`, make(at)]));

const SHAPES = {
  "a list": [Rows, rows],
  "lists in fields": [
    z.object({ a: z.string(), b: z.object({ c: Rows, d: z.int() }), e: Rows.optional() }),
    { a: "a", b: { c: rows, d: 1 }, e: rows },
  ],
  "lists in a list": [z.array(Rows), [rows, [], rowsOf(2), rows]],
  "a set": [z.object({ ids: z.set(z.int()), rows: Rows }), { ids: new Set(listOf(25_000, (at) => at)), rows: [] }],
  "a tuple": [z.tuple([z.int(), Rows, z.string()]), [1, rows, "end"]],
  "a tuple with a rest": [z.tuple([z.string()], Row), ["first", ...rows]],
  "a record": [z.record(z.string(), Rows), { ...keyed(700, () => rowsOf(2)), long: rows }],
  "a map": [z.map(z.int(), Row), new Map(rows.map((row) => [row.id, row]))],
  "an open object": [z.object({ id: z.int() }).catchall(Row), { id: 1, ...keyed(1000, (at) => rows[at]) }],
  "an open object with lists": [
    z.object({ z: Rows, a: z.int() }).catchall(Rows),
    { 7: rowsOf(1), ...keyed(1000, () => rowsOf(2)), z: rows, a: 1, long: rows },
  ],
  "a union": [
    z.object({ it: z.union([z.object({ a: z.int() }), z.object({ rows: Rows }), z.string()]) }),
    { it: { rows } },
  ],
  "a union of lists": [z.object({ it: z.union([z.array(z.int()), Rows]) }), { it: rows }],
  "a discriminated union": [
    z.discriminatedUnion("kind", [z.object({ kind: z.literal("a") }), z.object({ kind: z.literal("b"), rows: Rows })]),
    { kind: "b", rows },
  ],
  "plain data": [
    z.object({ data: z.unknown(), row: Row.optional() }),
    { data: { rows: rowsOf(5000), more: keyed(3000, (at) => [at, null]) } },
  ],
  "nulls in a list": [
    z.object({ list: z.array(z.int().nullable()), row: Row.optional() }),
    { list: listOf(30_000, (at) => (at % 2 ? null : at)) },
  ],
  "a preprocessed list": [z.object({ rows: z.preprocess((value) => value, Rows) }), { rows }],
  "a preprocessed object": [
    z.preprocess((value) => ({ ...value, id: 2 }), z.object({ id: z.int(), rows: z.array(Row.omit({ wide: true })) })),
    { id: 1, rows: rowsOf(7000) },
  ],
  "a preprocessed list in a union": [
    z.object({ it: z.union([z.int(), z.preprocess((value) => value, z.array(Rows))]) }),
    { it: [rowsOf(6000), [], rowsOf(2)] },
  ],
  "a list under a catch": [z.object({ rows: Rows.catch([]) }), { rows }],
  "lists that only a late item tells apart": [
    z.object({ it: z.union([z.array(Row.extend({ id: z.int().max(1400) })), Rows]) }),
    { it: rows },
  ],
  "lists that only their length tells apart": [
    z.object({ it: z.union([z.array(Row.partial()).min(100), z.array(Row.extend({ name: z.string().optional() }))]) }),
    { it: rows },
  ],
  "variants that share a list": [
    z.union([z.object({ rows: Rows }), z.object({ rows: Rows, id: z.int() })]),
    { rows: many, id: 1 },
  ],
  "variants that only a tag tells apart": [
    z.object({ it: z.union([z.object({ rows: Rows, at: z.date() }), z.object({ rows: Rows, at: z.string() })]) }),
    { it: { rows: many, at: "2024-05-06T07:08:09.000Z" } },
  ],
  "variants that a check beside the list tells apart": [
    z.union([
      z.object({ rows: Rows, id: z.int().max(0) }),
      z.object({ rows: Rows, id: z.int(), n: z.int().optional() }),
    ]),
    { rows: many, id: 1 },
  ],
  "a variant that takes any object": [
    z.union([z.object({ error: z.string().optional() }), z.object({ rows: Rows.min(100) })]),
    { rows: many },
  ],
  "a record in a union": [
    z.union([z.object({ error: z.string() }), z.object({ it: z.record(z.string(), Row) })]),
    { it: keyed(5000, (at) => many[at]) },
  ],
  "a record that only a late key makes an object too": [
    z.object({ it: z.union([z.looseObject({ key1400: Row }), z.map(z.string(), Row)]) }),
    { it: new Map(Object.entries(keyed(5000, (at) => many[at]))) },
  ],
  "a record with a late __type, in a union": [
    z.object({ it: z.union([z.int(), z.record(z.string(), Row)]) }),
    { it: { ...keyed(5000, (at) => many[at]), __type: rows[0] } },
  ],
  "many lists that are not long": [z.object(keyed(30, () => Rows)), keyed(30, () => rowsOf(50))],
  "long texts": [z.array(z.string()), ["x".repeat(1_300_000), `${"x".repeat(65_535)}${'😀"<'.repeat(400_000)}`]],
  "asynchronous refinements": [z.object({ rows: z.array(Row.refine(async ({ id }) => id < 1500)) }), { rows }],
};

describe.each([json, jsv, xml])("$name", (format) => {
  test.each(Object.entries(SHAPES))("%s", async (_, [schema, value]) => {
    for (const options of format === jsv ? [{}] : [{}, { indent: true, generateCode: false }]) {
      const codec = format.codec(schema, options);
      const bytes = codec.encode(value);
      expect(bytes.length).toBeGreaterThan(16 * 2048);
      expect(textOf(await encodeInSlices(codec, value)) === textOf(bytes), "the same bytes").toBe(true);
      expect(spelled(await sliced(codec, bytes)) === spelled(await whole(codec, bytes)), "the same value").toBe(true);
    }
  });

  test("a damaged text gives the same value, or an error on the same line", async () => {
    const codec = format.codec(z.object({ a: z.array(Rows), b: z.record(z.string(), Row) }), { indent: true });
    const text = textOf(codec.encode({ a: [rowsOf(700), rowsOf(3)], b: keyed(100, (at) => rows[at]) }));
    const marks = [...',"[]{}:<>/-x'.split(""), ""];
    for (let round = 0; round < (format === xml ? 26 : 78); round++) {
      const at = (round * 104_729) % text.length;
      const rest = round % 11 === 5 ? "" : text.slice(at + (round % 2));
      const damaged = bytesOf(text.slice(0, at) + marks[round % marks.length] + rest);
      const [inSlices, inOneGo] = [
        await outcomeOf(() => sliced(codec, damaged)),
        await outcomeOf(() => whole(codec, damaged)),
      ];
      expect(inSlices.issues === undefined, `round ${round}`).toBe(inOneGo.issues === undefined);
      if (inOneGo.code !== "Syntax") expect(spelled(inSlices) === spelled(inOneGo), `round ${round}`).toBe(true);
    }
  });

  test("an issue has its path and its line", async () => {
    const codec = format.codec(z.object({ lists: z.array(Rows) }), { indent: true });
    const bytes = bytesOf(textOf(codec.encode({ lists: [rows, rows] })).replaceAll("1499", "-1"));
    const outcome = await outcomeOf(() => sliced(codec, bytes));
    expect(outcome.issues.map(({ path }) => path)).toEqual([0, 1].map((at) => ["lists", at, 1499, "id"]));
    expect(outcome).toEqual(await outcomeOf(() => whole(codec, bytes)));
  });

  test("a value that cannot be written names its place", async () => {
    const codec = format.codec(z.object({ rows: Rows }));
    const value = { rows: [...rows, { id: "x" }] };
    expect((await outcomeOf(() => encodeInSlices(codec, value))).issues[0].path).toEqual(["rows", 1500, "id"]);
  });

  test("no refinement runs twice", async () => {
    let runs = 0;
    const counted = (schema) => schema.refine(() => ++runs);
    const List = counted(z.array(counted(Row)));
    const codec = format.codec(
      counted(z.object({ a: counted(z.int()), b: List, c: counted(z.int()), d: z.array(List) })),
    );
    const bytes = codec.encode({ a: 1, b: rows, c: 2, d: [rows, rows] });
    runs = 0;
    await sliced(codec, bytes);
    expect(runs).toBe(3 + 3 * 1501);
  });

  test("parameters are joined with a long body", async () => {
    for (const schema of [z.object({ id: z.int(), rows: Rows }), z.looseObject({ id: z.int(), rows: Rows })]) {
      const value = { id: 1, rows: rowsOf(6000) };
      const bytes = format.codec(schema).encode(value);
      const parts = { params: [[["id", "2"]]], body: (part) => decodeInSlices(format.codec(part), bytes) };
      expect(spelled(await readAsync(() => fromParts(schema, parts)))).toBe(spelled({ ...value, id: 2 }));
    }
  });
});

test.each([
  ["a catch", Rows.catch([]), {}],
  ["a request's z.preprocess", z.preprocess((value) => value, z.array(z.tuple([Row]))), { sentAs: "request" }],
])("a late item that is for %s to mend is written as in one go", async (_, list, options) => {
  const codec = json.codec(z.object({ list }), options);
  const value = { list: [...(options.sentAs ? rows.map((row) => [row]) : rows), 7] };
  expect(textOf(await encodeInSlices(codec, value)) === textOf(codec.encode(value))).toBe(true);
});

test("a late item that rules a variant out is written as in one go", async () => {
  const codec = json.codec(z.union([z.object({}), z.object({ rows: Rows })]));
  expect(textOf(await encodeInSlices(codec, { rows: [...many, 7] }))).toBe("{}");
  expect(textOf(codec.encode({ rows: [...many, 7] }))).toBe("{}");
});

test.each([
  ["escapes", String.raw`\"\\\u00e9\n😀`, '"\\é\n😀'],
  ["an escape that only ServiceStack writes", String.raw`\x41`, "A"],
])("a long text of JSON with %s is read, and its end is found", (_, spelling, text) => {
  const codec = json.codec(z.array(z.string()), { generateCode: false });
  expect(codec.decode(`["${spelling.repeat(5000)}","b"]`)).toEqual([text.repeat(5000), "b"]);
  expect(() => codec.decode(`["${spelling.repeat(5000)}\\q"]`)).toThrow("an escape sequence");
  expect(() => codec.decode(`["${spelling.repeat(5000)}`)).toThrow("a closing quote");
});

test.each([
  ["z.preprocess", z.preprocess((value) => value, z.array(z.int()))],
  ["a catch", z.array(z.int()).catch([])],
  ["a union of lists", z.union([z.array(z.object({})), z.array(z.int())])],
])("a list under %s leaves turns for other work", async (_, list) => {
  const codec = json.codec(z.object({ list }), { generateCode: false });
  const writing = encodeInSlices(codec, { list: listOf(300_000, (at) => at) });
  expect(writing).toBeInstanceOf(Promise);
  expect((await sliced(codec, await writing)).list).toHaveLength(300_000);
});

test.each([json, csv, xml])("a few long texts in $name stop at maxBytes, before they fill the heap", async (format) => {
  const codec = format.codec(z.array(z.object({ about: z.string() })));
  const row = { about: "x".repeat(1_000_000) };
  const outcome = await outcomeOf(() =>
    encodeInSlices(
      codec,
      listOf(5000, () => row),
      { maxBytes: 5_000_000 },
    ),
  );
  expect(outcome.code).toBe("TextTooLong");
});

test("z.preprocess runs once on a long list, and an issue inside has its path", async () => {
  let runs = 0;
  const codec = json.codec(z.object({ rows: z.preprocess((value) => (runs++, value), Rows) }));
  const bytes = bytesOf(JSON.stringify({ rows: [...rowsOf(6000), { id: -1, name: "", tags: [] }] }));
  const outcome = await outcomeOf(() => sliced(codec, bytes));
  expect([runs, outcome.issues[0].path]).toEqual([1, ["rows", 6000, "id"]]);
  expect(outcome).toEqual(await outcomeOf(() => whole(codec, bytes)));
});

test.each([
  ["a missing value", (text) => text.replace('"id":1400', '"id":')],
  ["a last comma", (text) => text.replace(/\]\}$/, ",]}")],
  ["the wrong bracket", (text) => text.replace(/\]\}$/, "}}")],
  ["text after a long list", (text) => text.replace(/\]\}$/, "]x}")],
  ["text after the end", (text) => `${text} x`],
  ["no end", (text) => text.slice(0, -30)],
  ["a fault in a list that nothing reads", (text) => text.replace('"rows"', '"other"').replace('"id":1400', '"id":01')],
])("JSON with %s is refused in the same words", async (_, damage) => {
  const codec = json.codec(z.object({ rows: Rows.optional() }));
  const bytes = bytesOf(damage(JSON.stringify({ rows })));
  const outcome = await outcomeOf(() => sliced(codec, bytes));
  expect(outcome.code).toBe("Syntax");
  expect(outcome).toEqual(await outcomeOf(() => whole(codec, bytes)));
});

test.each([json, xml, csv])("$name is read from UTF-16 and after a byte-order mark", async (format) => {
  const codec = format.codec(Rows);
  const text = `\ufeff${textOf(codec.encode(rows))}`;
  for (const encoding of ["utf16le", "utf8"])
    expect(spelled(await sliced(codec, Buffer.from(text, encoding)))).toBe(spelled(rows));
});

describe.each([json, jsv, xml, csv, jsonl, xlsx])("rows of $name", (format) => {
  const Flat = z.object({ id: z.int(), name: z.string() });
  const flat = listOf(30_000, (id) => ({ id, name: `row ${id}` }));
  const bytes = format.codec(z.array(Flat)).encode(flat);

  test("let other work run, and end when their signal aborts", async () => {
    const slowly = (value) => {
      // Each takes a whole slice.
      if (value.id % 5000 === 0) for (const slice = new TimeSlice(); !slice.isOver; );
      return value;
    };
    const codec = format.codec(z.array(z.codec(Flat, z.any(), { decode: slowly, encode: slowly })));
    for (const work of [
      (options?) => sliced(codec, bytes, options),
      (options?) => encodeInSlices(codec, flat, options),
    ]) {
      let turns = 0;
      const count = () => (timer = setImmediate(count, turns++));
      let timer = setImmediate(count);
      await work();
      clearImmediate(timer);
      expect(turns).toBeGreaterThanOrEqual(5);
      await expect(work({ signal: AbortSignal.abort(new Error("left")) })).rejects.toThrow("left");
    }
  });

  test("come back from an envelope", async () => {
    const codec = format.codec(wire(z.object({ rows: z.array(Flat) }), { rows: "rows" }));
    expect(spelled(await sliced(codec, await encodeInSlices(codec, { rows: flat })))).toBe(spelled({ rows: flat }));
  });

  test("are reported one by one when they are bad", async () => {
    const bad = [];
    const Most = z.array(Flat.refine(({ id }) => id % 10_000 !== 9999));
    expect(await sliced(format.codec(Most, { onBadRow: ({ index }) => bad.push(index) }), bytes)).toHaveLength(29_997);
    expect(bad).toEqual([9999, 19_999, 29_999]);
  });

  test("are not all read once a max has been passed", async () => {
    let runs = 0;
    const codec = format.codec(z.array(Flat.refine(() => ++runs)).max(10));
    expect((await outcomeOf(() => sliced(codec, bytes))).issues).toMatchObject([{ path: [], message: /10/ }]);
    expect(runs).toBeLessThan(3000);
  });

  test("are held to maxBytes", async () => {
    expect((await outcomeOf(() => encodeInSlices(format.codec(z.array(Flat)), flat, { maxBytes: 1000 }))).code).toBe(
      "TextTooLong",
    );
  });

  test.each([true, false])("are held to limits.filledValues, with generateCode %s", async (generateCode) => {
    const Filled = z.array(Flat.extend({ a: z.string().nullable(), b: z.int().default(1), c: z.int().optional() }));
    const codecOf = (filledValues) => format.codec(Filled, { generateCode, limits: { filledValues } });
    expect(await sliced(codecOf(60_000), bytes)).toHaveLength(30_000);
    expect((await outcomeOf(() => sliced(codecOf(59_999), bytes))).code).toBe("TooManyFilledValues");
    expect(() => codecOf(59_999).decode(bytes)).toThrow("limits.filledValues");
  });
});

describe.each([csv, jsonl])("a long list in one row of $name", (format) => {
  const Orders = z.array(z.object({ id: z.int(), rows: Rows }));
  const orders = [2, 6000, 1, 6000].map((count, id) => ({ id, rows: rowsOf(count) }));
  const text = textOf(format.codec(Orders).encode(orders));

  test("is read in its place, whole or as a stream", async () => {
    expect(spelled(await sliced(format.codec(Orders), bytesOf(text))) === spelled(orders)).toBe(true);
    const streamed = [];
    for await (const order of format.readRows(Orders.element, [text])) streamed.push(order);
    expect(spelled(streamed) === spelled(orders)).toBe(true);
  });

  test.each([
    ["an issue", "-1"],
    ["a fault of syntax", "1]"],
  ])("with %s is a bad row", async (_, damage) => {
    const bad = [];
    const codec = format.codec(Orders, { onBadRow: ({ index }) => bad.push(index) });
    expect((await sliced(codec, bytesOf(text.replace("5999", damage)))).map(({ id }) => id)).toEqual([0, 2, 3]);
    expect(bad).toEqual([1]);
  });
});

describe("a long row of CSV, or a long form", () => {
  let runs = 0;
  const counted = (schema) => schema.refine(() => ++runs);
  const List = counted(z.array(counted(Row)));
  const Order = z.object({ id: counted(z.int()), note: counted(z.string()), rows: List });
  const order = (rows) => ({ id: 1, note: `[${"not JSV, ".repeat(300)}`, rows });
  const inMany = (rows) => keyed(40, (at) => rows.slice(at * 100, at * 100 + (at % 2 ? 100 : 1)));
  const split = (text) => (typeof text === "string" ? text.split(" ") : text);

  test.each([
    ["a list in a cell", Order, order],
    ["a union", z.union([z.object({ error: z.string() }), Order]), order],
    ["a union in a cell", Order.extend({ rows: z.union([z.array(z.int()), List, z.string()]) }), order],
    ["an intersection", counted(z.object({ id: z.int() })).and(Order), order],
    ["z.preprocess in a cell", Order.extend({ rows: z.preprocess((rows) => (runs++, rows), List) }), order],
    [
      "a text that z.preprocess splits",
      z.object({ rows: z.preprocess(split, z.array(counted(z.string().max(5)))) }),
      (rows) => ({
        rows: ["x".repeat(9).split("").join(" ")]
          .concat(rows.map(({ id }) => `${id} a b c d e f g h i j k l m n o p`))
          .join(" "),
      }),
    ],
    [
      "a list without brackets",
      z.object({ rows: z.array(counted(z.int().min(0))) }),
      (rows) => ({ rows: rows.map(({ id }) => `${id},1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16`).join() }),
    ],
    ["many fields", z.object(keyed(40, () => List)), inMany],
    ["many entries", z.record(z.string(), List), inMany],
    ["an open object", z.object({}).catchall(List), inMany],
  ])("with %s is read as in one go", async (_, schema, place) => {
    const fieldsOf = (value) =>
      Object.entries(value).map(([name, part]) => [
        name,
        Array.isArray(part) ? textOf(jsv.codec(Rows).encode(part)) : String(part),
      ]);
    const good = fieldsOf(place(rowsOf(4000)));
    for (const damage of ["3950", "-1", "1]"]) {
      const fields = good.map(([name, text]) => [name, text.replace("3950", damage)]);
      const cells = fields.map(([, text]) => `"${text.replaceAll('"', '""')}"`);
      const [codec, bytes] = [csv.codec(schema), bytesOf(`${fields.map(([name]) => name).join()}\n${cells.join()}\n`)];
      const form = (inSlices) => () => readAsync(() => fromParts(schema, { params: [fields], inSlices }));
      const withRuns = async (read) => ((runs = 0), [await outcomeOf(read), runs]);
      expect(bytes.length).toBeGreaterThan(70_000);
      for (const [inSlices, inOneGo] of [
        [await withRuns(() => sliced(codec, bytes)), await withRuns(() => whole(codec, bytes))],
        [await withRuns(form(true)), await withRuns(form(false))],
      ]) {
        if (damage === "3950") expect(inOneGo[0].issues).toBeUndefined();
        if (inOneGo[0].issues) expect(inSlices).toEqual(inOneGo);
        else expect([spelled(inSlices[0]) === spelled(inOneGo[0]), inSlices[1]]).toEqual([true, inOneGo[1]]);
      }
    }
  });
});

const LONG_TEXT = `=${'größer 😀, "so" \\'.repeat(30_000)}`;
const days = listOf(25_000, (at) => new Date(at * 43_200_000));
const LARGE_ROWS = {
  "a list in a cell": [z.object({ id: z.int(), rows: Rows, end: z.string() }), { id: 1, rows, end: "a,b" }],
  "dates in a cell": [z.object({ days: z.array(z.date()) }), { days }],
  "lists in many cells": [z.record(z.string(), Rows), keyed(300, () => rowsOf(5))],
  "an open object": [z.object({ id: z.int() }).catchall(Rows), { ...keyed(300, () => rowsOf(5)), id: 1, ID: [] }],
  "a long list that just fits a workbook's cell": [
    z.object({ list: z.array(z.int().nullable()) }),
    { list: [...listOf(30_000, () => null), 7] },
  ],
  "an open variant": [
    z.discriminatedUnion("kind", [z.object({ kind: z.literal("a") }).catchall(z.string())]),
    {
      kind: "a",
      ...keyed(9000, () => "a text that is long enough to add to the weight of the row it is in".repeat(2)),
    },
  ],
  "too many cells": [z.record(z.string(), z.int()), keyed(25_000, (at) => at)],
  "too many items": [Rows, rowsOf(10_001)],
  "a row that is a list": [Rows, rows],
  "a row that is a union": [z.union([z.object({ error: z.string() }), z.object({ rows: Rows })]), { rows: many }],
  "plain data": [z.unknown(), { rows: rowsOf(5000) }],
  "a list under a catch": [z.object({ rows: Rows.catch([]) }), { rows: [...rows, 7] }],
  "an item that does not fit": [z.object({ id: z.int(), rows: Rows }), { id: 1, rows: [...rows, { id: "x" }] }],
  "short cells beside a heavy schema": [z.object({ rows: Rows }), { rows: rowsOf(200) }],
  "long texts": [
    z.object({ plain: z.string(), quoted: z.string(), inner: z.array(z.string()), any: z.unknown() }),
    {
      plain: `ID${"x".repeat(1_300_000)}`,
      quoted: LONG_TEXT,
      inner: ["y".repeat(70_000), LONG_TEXT],
      any: `[${LONG_TEXT}`,
    },
  ],
};

describe.each([
  ["csv", csv, {}],
  ["exact csv", csv, { exact: true, separator: ";", quote: "'", headers: false }],
  ["jsonl", jsonl, {}],
  ["xlsx", xlsx, {}],
])("a large row of %s", (_, format, options) => {
  const digestOf = (write) =>
    outcomeOf(async () =>
      createHash("sha1")
        .update(await write())
        .digest("hex"),
    );

  test.each(Object.entries(LARGE_ROWS))("%s is written as in one go", async (name, [schema, row]) => {
    const [one, list] = [format.codec(schema, options), format.codec(z.array(schema), options)];
    // The cell is found too long before its last item is come to.
    if (format === xlsx && /under a catch|does not fit/.test(name))
      return expect((await digestOf(() => encodeInSlices(one, row))).code).toBe("Unrepresentable");
    expect(await digestOf(() => encodeInSlices(one, row))).toEqual(await digestOf(() => one.encode(row)));
    const inOneGo = await digestOf(() => list.encode([row, row]));
    expect(await digestOf(() => encodeInSlices(list, [row, row]))).toEqual(inOneGo);
    // A stream does not know beforehand that its scalars would fit one row.
    if (schema.type === "unknown" && format === csv) return;
    const stream = () =>
      new Response(format.writeRows(schema, [row, row], options)).arrayBuffer().then((bytes) => Buffer.from(bytes));
    expect(await digestOf(stream)).toEqual(inOneGo);
  });
});

test.each([csv, jsonl])(
  "a long list in one row of $name stops at maxBytes, and is streamed in parts",
  async (format) => {
    let written = 0;
    const Counted = z.codec(z.string(), z.int(), { decode: Number, encode: () => `item ${written++}` });
    const [Order, order] = [z.object({ items: z.array(Counted) }), { items: listOf(300_000, (at) => at) }];
    const outcome = await outcomeOf(() => encodeInSlices(format.codec(z.array(Order)), [order], { maxBytes: 1000 }));
    expect([outcome.code, written < 150_000]).toEqual(["TextTooLong", true]);
    written = 0;
    await format.writeRows(Order, [order]).getReader().read();
    expect(written).toBeLessThan(10_000);
  },
);

test.each(Object.entries(SHAPES))("%s is the same plain data in slices", async (_, [schema, value]) => {
  expect(spelled(await toPlainInSlices(schema, value)) === spelled(toPlain(schema, value))).toBe(true);
});

test("rows that wait behind a doubtful cell all arrive, in order", async () => {
  const codec = csv.codec(z.array(z.object({ id: z.int(), price: z.number() })));
  const lines = (from, price) => listOf(20_000, (at) => `${from + at},${price}\n`).join("");
  const bytes = bytesOf(`id,price\n0,"1,234"\n${lines(1, "1")}20001,"1,5"\n${lines(20_002, "2")}`);
  expect(spelled(await sliced(codec, bytes)) === spelled(codec.decode(bytes))).toBe(true);
});

test("a long text of XML is cut between its references", async () => {
  const codec = xml.codec(z.object({ text: z.string() }));
  const value = { text: "a<b&\r\n".repeat(40_000) };
  expect((await sliced(codec, codec.encode(value))).text === value.text).toBe(true);
});

test.each([csv, jsv])("a long text of $name keeps its quotes", (format) => {
  const codec = format.codec(z.object({ text: z.string() }));
  for (const text of ['"'.repeat(20_000), `a${'"'.repeat(20_000)}`, 'ab"'.repeat(20_000)])
    expect(codec.decode(codec.encode({ text })).text === text).toBe(true);
});

test("a stream holds each row to limits.filledValues, and not their sum", async () => {
  const Nested = z.object({ parts: z.array(z.object({ a: z.int().nullable() })) });
  const count = async (text) => {
    let rows = 0;
    for await (const _ of readCsv(Nested, [text], { limits: { filledValues: 5000 } })) rows++;
    return rows;
  };
  expect(await count(`parts\n${"[{}]\n".repeat(10_000)}`)).toBe(10_000);
  await expect(count(`parts\n"[${"{},".repeat(10_000)}{}]"\n`)).rejects.toThrow("limits.filledValues");
});

test("a codec with a decode of its own is not bypassed", async () => {
  const codec = json.codec(Rows);
  expect(await sliced({ ...codec, decode: () => "own" }, codec.encode(rows))).toBe("own");
});

test.each([json, jsv, csv, jsonl, xml])("$name: short results share a buffer only if they may be pooled", (format) => {
  const codec = format.codec(z.array(z.object({ text: z.string() })));
  const values = listOf(40, (index) => [{ text: "é".repeat(index * 70 + 1) }]);
  const pooled = values.map((value) => encodeInSlices(codec, value, { pooled: true }));
  const own = values.map((value) => encodeInSlices(codec, value));
  expect(pooled.map(textOf)).toEqual(values.map((value) => textOf(codec.encode(value))));
  expect(own.map(({ buffer }) => textOf(buffer))).toEqual(pooled.map(textOf));
});

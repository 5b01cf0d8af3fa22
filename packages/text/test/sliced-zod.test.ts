// What zod is given whole, behind a pipe or as an intersection, is parsed in slices to zod's own values and issues.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { csv, decodeInSlices, json, jsonl, readAsync, TimeSlice } from "../src/index.js";

const listOf = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const sliced = (codec, bytes) => readAsync(() => decodeInSlices(codec, bytes));
/** Shows the order of keys too. */
const spelled = (value) =>
  JSON.stringify(value, (_, part) => (part instanceof Map || part instanceof Set ? [...part] : part));
async function outcomeOf(run) {
  try {
    return spelled(await run());
  } catch (error) {
    return error.issues?.map(({ path, line, message }) => ({ path, line, message })) ?? error.message;
  }
}

let calls = 0;
const counted = (schema) => schema.refine(() => ++calls);
const Loose = z.object({ id: z.number(), name: z.string() });
const Row = counted(z.object({ name: z.string().transform((name) => name.trim()), id: z.int().min(0) }));
const Rows = z.array(Row);
const Shop = counted(z.object({ shop: z.string().min(2) }));
const Folder = z.object({
  get folders() {
    return z.array(Folder).default([]);
  },
  rows: Rows,
});
const behindPipe = (schema, convert = (value) => value) => z.any().transform(convert).pipe(schema);
const inShop = (rows) => ({ shop: rows.at(-1).id < 0 ? "" : "north", rows, last: rows.at(-1).id });
const byId = (rows) => Object.fromEntries(rows.map((row, at) => [`r${at}`, row]));
const Order = z.object({ shop: z.string().min(2), rows: Rows, last: z.int().min(0) });

const CASES = {
  "a list behind a pipe": [z.array(Loose).pipe(counted(Rows)), (rows) => rows],
  "two pipes": [z.array(Loose).pipe(Rows).pipe(Rows.readonly()), (rows) => rows],
  "a pipe in a field": [Order.extend({ rows: z.array(Loose).pipe(Rows).nullable() }), inShop],
  "a pipe under z.preprocess": [z.preprocess((value) => value, z.array(Loose).pipe(Rows)), (rows) => rows],
  "a codec's output": [
    z.codec(z.array(Loose), Rows, { decode: (rows) => rows, encode: (rows) => rows }),
    (rows) => rows,
  ],
  "a list in a text": [
    z.object({
      text: z
        .string()
        .transform((text) => JSON.parse(text))
        .pipe(Rows),
    }),
    (rows) => ({ text: JSON.stringify(rows) }),
  ],
  "an object": [behindPipe(counted(Order)), inShop],
  "a strict object": [behindPipe(z.strictObject({ rows: Rows })), inShop],
  "an open object": [behindPipe(counted(z.object({ r7: Loose }).catchall(Row))), byId],
  "a record": [behindPipe(counted(z.record(z.string(), Row))), byId],
  "a record of an enum": [behindPipe(z.record(z.enum(["a", "b"]), Rows)), (rows) => ({ b: rows, a: rows })],
  "a set": [behindPipe(z.set(Row).min(2), (rows) => new Set(rows)), (rows) => rows],
  "a map": [behindPipe(z.map(z.string(), Row), (rows) => new Map(Object.entries(rows))), byId],
  "a tuple": [behindPipe(z.tuple([Rows, z.int().min(0)])), (rows) => [rows, rows.at(-1).id]],
  "lists in a list": [behindPipe(z.array(Rows)), (rows) => [[], rows.slice(0, 900), rows, rows.slice(-3)]],
  "a tree": [behindPipe(Folder), (rows) => ({ rows: [], folders: [{ rows }, { rows: rows.slice(-2) }] })],
  "a union": [
    behindPipe(z.union([z.array(z.int()).max(5), Rows.min(2), z.array(Row.and(Loose)).max(5)])),
    (rows) => rows,
  ],
  "a discriminated union": [
    behindPipe(
      z.discriminatedUnion("shop", [
        Order.extend({ shop: z.literal(["north", ""]) }),
        z.object({ shop: z.literal("south") }),
      ]),
    ),
    inShop,
  ],
  "a catch": [behindPipe(Rows.optional().catch([])), (rows) => rows],
  "a max": [behindPipe(Rows.max(10, "too many")), (rows) => rows],
  "a side with checks": [Shop.and(z.object({ rows: Rows })), inShop],
  "sides that share a list": [Order.and(z.object({ rows: z.array(z.object({ id: z.number() })) })), inShop],
  "sides that are lists": [z.array(z.object({ id: z.int().min(0) })).and(z.array(Loose)), (rows) => rows],
  "sides that clash": [Order.and(z.object({ rows: z.array(Loose) })), inShop],
  "open sides": [
    z.looseObject({ r0: Loose }).and(z.record(z.string(), Loose.extend({ id: z.int().min(0) }))),
    (rows) => byId(rows.slice(-2500).map((row) => ({ ...row, name: row.name.repeat(8) }))),
  ],
};

const good = listOf(9000, (id) => ({ id, name: id === 8000 ? " padded " : `row number ${id}` }));
const bad = good.map((row) => (row.id % 3000 === 2999 ? { ...row, id: -1 } : row));

describe.each(Object.entries(CASES))("%s", (_, [schema, place]) => {
  test.each([
    ["good", good],
    ["bad", bad],
  ])("of %s rows has the outcome of one go, and runs each refinement as often", async (_, rows) => {
    const [codec, bytes] = [json.codec(schema), Buffer.from(JSON.stringify(place(rows)))];
    expect(bytes.length).toBeGreaterThan(256 * 1024);
    calls = 0;
    const [inOneGo, callsInOneGo] = [await outcomeOf(() => codec.decode(bytes)), calls];
    calls = 0;
    const inSlices = await outcomeOf(() => sliced(codec, bytes));
    if (typeof inOneGo === "string") expect(inSlices === inOneGo, String(inSlices).slice(0, 200)).toBe(true);
    else expect(inSlices).toEqual(inOneGo);
    expect(calls).toBe(callsInOneGo);
  });
});

const slow = Loose.refine(({ id }) => {
  // Each takes a whole slice.
  if (id % 1000 === 0) for (const slice = new TimeSlice(); !slice.isOver; );
  return seen.add(turns);
});
let [turns, seen] = [0, new Set()];

test.each([
  ["a pipe in JSON", json, z.array(Loose).pipe(z.array(slow))],
  ["a pipe in CSV", csv, z.array(Loose).pipe(z.array(slow))],
  ["a pipe in JSON Lines", jsonl, z.array(Loose).pipe(z.array(slow))],
  ["an intersection", json, z.array(Loose).and(z.array(slow))],
])("%s leaves turns for other work", async (_, format, schema) => {
  const bytes = format.codec(z.array(Loose)).encode([...good, ...good]);
  seen = new Set();
  const count = () => (timer = setImmediate(count, turns++));
  let timer = setImmediate(count);
  await sliced(format.codec(schema), bytes);
  clearImmediate(timer);
  expect(seen.size).toBeGreaterThanOrEqual(18);
});

test("a list behind a pipe is left once it has limits.issues", async () => {
  calls = 0;
  const codec = json.codec(z.array(Loose).pipe(z.array(Loose.refine(() => !++calls))));
  expect(await outcomeOf(() => sliced(codec, Buffer.from(JSON.stringify(good))))).toHaveLength(100);
  expect(calls).toBeLessThan(200);
});

test("what a refinement behind a pipe throws is thrown on", async () => {
  const fail = ({ id }) => id < 8000 || JSON.parse("{");
  const codec = json.codec(z.array(Loose).pipe(z.array(Loose.refine(fail))));
  await expect(sliced(codec, Buffer.from(JSON.stringify(good)))).rejects.toThrow(SyntaxError);
});

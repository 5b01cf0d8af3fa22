// A page reads and writes on the ordinary lane until it loads the general one. Nobody may be able to tell which it was.
import { ErrorResponse } from "@aerogram/contract";
import * as general from "@aerogram/text";
import { isOrdinary, ordinaryLane } from "@aerogram/text/core";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { composition } from "./compose.js";
import { FEATURES } from "./features/index.js";

const load = vi.fn(async () => general);
const ordinary = ordinaryLane(load);
const AS_REQUEST = { sentAs: "request" };

async function outcomeOf(work) {
  try {
    return { value: await general.readAsync(work) };
  } catch (error) {
    return { error: error.message, code: error.code, issues: error.issues };
  }
}

async function expectSame(work, about) {
  const outcome = await outcomeOf(() => work(general));
  expect(await outcomeOf(() => work(ordinary)), about).toStrictEqual(outcome);
  return outcome.value;
}

const STAND_INS = [
  ["null", '""', '"null"', "0", "-0", "1.0", "1e3", '"1"', " 1", "true", '"true"', "[]", "[null]", "{}"],
  ["9007199254740993", "1e400", '"PT1H"', '"2024-02-30T00:00:00.000Z"', '"2024-02-03T04:05:06Z"', '"2024-02-03"'],
  ['{"__proto__":1}', '{"$type":"a.b, c"}', '{"__type":"x"}', `"${"a".repeat(32)}"`],
].flat();

/** The text, and the same with each of its values replaced, and each of its names respelled or unknown. */
function variationsOf(text) {
  const around = ({ 0: found, index }, other) => text.slice(0, index) + other + text.slice(index + found.length);
  const tokens = [...text.matchAll(/"(?:[^"\\]|\\.)*":?|[-\w.+]+/g)].slice(0, 8);
  return [text, ...STAND_INS].concat(
    tokens.flatMap((token) => {
      const [name] = token;
      const others = [name.toUpperCase(), '"other":', `"other":1,${name}`, `${name}null,${name}`];
      return (name.endsWith(":") ? others : STAND_INS).map((other) => around(token, other));
    }),
  );
}

async function compare(schema, values) {
  for (const [index, value] of values.entries()) {
    if (isOrdinary(schema)) {
      await expectSame((lane) => lane.toJson(schema, value, AS_REQUEST));
      for (const omit of [[], ["v"]]) await expectSame((lane) => lane.toParams(schema, value, { ...AS_REQUEST, omit }));
    }
    if (value == null || typeof value === "string") await expectSame((lane) => lane.fromPlain(schema, value));
    const { value: text } = await outcomeOf(() => general.toJson(schema, value));
    if (text === undefined) continue;
    for (const input of index ? [text] : variationsOf(text)) {
      await expectSame((lane) => lane.fromJson(schema, input), input);
    }
  }
}

test.each(Object.entries(FEATURES))("%s", async (_, [schema, valid, invalid = []]) => {
  const values = [...valid, ...invalid, null, undefined];
  await compare(schema, values);
  await compare(
    z.object({ v: schema }),
    values.map((v) => ({ v })),
  );
});

const COMPOSITIONS = Number(process.env.COMPOSITIONS ?? 60);

test.each(Array.from({ length: COMPOSITIONS }, (_, seed) => ({ seed, ...composition(seed) })))(
  "seed $seed: $title",
  ({ schema, values }) => compare(schema, values),
);

test("the body of an error is read the same", () => {
  const errors = [{ errorCode: "NotNull", fieldName: "a", message: "No", meta: { line: "1" } }];
  return compare(ErrorResponse, [{ responseStatus: { meta: { a: "b" }, errorCode: "NotNull", message: "", errors } }]);
});

test("so are bytes in any encoding, and nesting about the limit", async () => {
  const Named = z.object({ name: z.string() });
  const text = '{"name":"é"}';
  const inputs = [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`),
    Buffer.from(text, "utf16le"),
    Buffer.from(text, "latin1"),
  ];
  const nested = [62, 63, 64].map((depth) => `{"name":"","other":${"[".repeat(depth)}${"]".repeat(depth)}}`);
  for (const input of [...inputs, ...nested]) {
    for (const encoding of [undefined, "latin1"]) await expectSame((lane) => lane.fromJson(Named, input, { encoding }));
  }
});

test("what a host writes of ordinary types needs no general lane", async () => {
  const Row = z
    .object({
      id: z.int().min(1),
      text: z.string().trim(),
      price: z.number(),
      big: z.bigint(),
      at: z.date().nullable(),
      state: z.enum(["open", "done"]).default("open"),
      level: z.enum({ Low: 1 }),
      done: z.boolean().optional(),
      key: general.wire(z.uuid(), { name: "Key" }),
      length: z.string().transform((text) => text.length),
      tags: z.record(z.string(), z.array(z.string()).nullable()),
    })
    .refine(async () => true);
  const texts = ["", 'a"\\/\b\f\n\r\t\0\x7f\u2028é📦\ud800'];
  const rows = [0.1, 1e21, 1e-7, 2 ** 53, -5].map((price, at) => ({
    id: at + 1,
    text: texts[at % 2],
    price,
    big: -(2n ** 64n),
    at: [null, new Date(0), new Date(1.5e12 + 120), new Date(-1e14)][at % 4],
    level: 1,
    key: crypto.randomUUID(),
    length: "abc",
    tags: { b: texts, 1: [], c: null },
  }));
  const Rows = z.array(Row);
  expect(isOrdinary(Rows)).toBe(true);
  load.mockClear();
  const bytes = general.json.codec(Rows).encode(rows);
  expect(await expectSame((lane) => lane.fromJson(Rows, bytes))).toHaveLength(5);
  expect(load).not.toHaveBeenCalled();
});

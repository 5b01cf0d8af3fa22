// Rows of JSON that have no schema are read by code that is generated for the keys of the first ones.
import { inspect } from "node:util";
import { expect, test } from "vitest";
import * as z from "zod";
import { fromJsonl, readJsonRows } from "../src/index.js";
import { withLane } from "./support/lanes.js";
import { Random } from "./support/random.js";

const KEYS = ["id", "first name", "", "7", "constructor", "a:b", "x".repeat(40)];
const ODD_KEYS = ["__proto__", "größe", 'a\\"b', "\\u0069d", "id", "late"];
const VALUES = [
  ["1", "-0", "2.50", "1e3", "-12345.678", "0.30000000000000004", "9007199254740993", "123456789012345678901234"],
  ['"a"', '""', '"007"', '"Zürich 倉庫"', '"a\\"b\\n"', '"\\x41"', '"2021-03-04T05:06:07.089Z"', '"\\ud800"'],
  ["true", "false", "null"],
  ["[]", "{}", '[1, "1" ,[null]]', '{ "b" : 1,"a":{"__proto__":2},"b":3}', "[[[[1]]]]"],
];
const MALFORMED = [
  "01",
  "1.",
  "-",
  "1e999",
  "truth",
  "nul",
  "'a'",
  '"a',
  "[1,]",
  '{"a"}',
  '{"a":1,}',
  "1 2",
  '"\t"',
  "",
];

function makeLines(random: Random): string[] {
  const columns = KEYS.filter(() => random.chance(0.7)).map((key) => ({ key, values: random.pick(VALUES) }));
  const [colon, comma] = random.pick([
    [":", ","],
    [": ", ", "],
    [" :", " ,"],
  ]);
  return Array.from({ length: 300 }, () => {
    const members = columns
      .filter(() => random.chance(0.95))
      .map(({ key, values }) => {
        const given = random.chance(0.005) ? MALFORMED : random.chance(0.05) ? random.pick(VALUES) : values;
        return `"${random.chance(0.005) ? random.pick(ODD_KEYS) : key}"${colon}${random.pick(given)}`;
      });
    if (random.chance(0.02)) members.reverse();
    return random.chance(0.01) ? random.pick(VALUES.flat()) : `{${members.join(comma)}}`;
  });
}

/** Unlike `toEqual`, this shows the order of keys. */
const shown = (value) => inspect(value, { depth: null, maxArrayLength: null });

test("the rows and the errors are those of the general lane", { timeout: 120_000 }, () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    const text = makeLines(random).join("\n");
    const input = seed % 2 ? text : Buffer.from(text);
    const read = (options) => {
      const errors = [];
      const rows = fromJsonl(z.array(z.unknown()), input, {
        ...options,
        onBadRow: ({ error }) => errors.push(error.message),
      });
      return shown([rows, errors]);
    };
    expect(read({}), `seed ${seed}`).toBe(read({ generateCode: false }));
  }
});

test("generated code reads the usual rows, and keeps to the limit on depth", async () => {
  const lines = Array.from({ length: 500 }, (_, id) => (id % 3 ? `{"id": ${id}, "tags": ["a"]}` : `{"id":${id}}`));
  const { result, generated, general } = withLane(() => fromJsonl(z.array(z.unknown()), lines.join("\n")));
  expect(result).toEqual(lines.map((line) => JSON.parse(line)));
  expect([generated > 400, general]).toEqual([true, 0]);

  const readAll = async (last: string) => {
    for await (const _ of readJsonRows(z.unknown(), `[${lines.join()},${last}]`, { limits: { depth: 3 } }));
  };
  await readAll('{"id":1,"tags":[1]}');
  await expect(readAll('{"id":1,"tags":[[1]]}')).rejects.toMatchObject({ code: "TooDeep" });
});

// Every feature of zod means the same through a host and its clients as it does to zod.
import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import * as z from "zod";
import { differencesOf, rowsSeen } from "./compare.js";
import { composition } from "./compose.js";
import { DOCUMENTED } from "./documented.js";
import { FEATURES } from "./features/index.js";
import { UNSUPPORTED } from "./features/scalars.js";
import { startSite } from "./ways.js";

const { ways, close } = await startSite();
afterAll(close);
const manual = readFileSync(new URL("../../docs/reference/schemas.md", import.meta.url), "utf8");

describe.each(Object.entries(FEATURES))("%s", (title, [schema, valid, invalid = []]) => {
  const values = [...valid, ...invalid];

  test("as a field", async () => {
    const verdicts = await Promise.all(values.map(async (value) => (await z.safeParseAsync(schema, value)).success));
    expect(verdicts, "zod's verdicts").toEqual(values.map((_, index) => index < valid.length));
    const asField = { title, schema: z.object({ v: schema }), values: values.map((v) => ({ v })) };
    expect(await differencesOf(ways, asField)).toEqual([]);
  });

  test("as a whole message", async () => {
    expect(await differencesOf(ways, { title, schema, values })).toEqual([]);
  });
});

/** Raise it for a longer search. */
const COMPOSITIONS = Number(process.env.COMPOSITIONS ?? 150);

/** Longer searches have found differences with these. */
const RARE_SEEDS = [3020, 3402];
const SEEDS = new Set([...Array(COMPOSITIONS).keys(), ...RARE_SEEDS]);

test.each([...SEEDS].map((seed) => ({ seed, ...composition(seed) })))("seed $seed: $title", async (composed) =>
  expect(await differencesOf(ways, composed)).toEqual([]),
);

test.each(Object.entries(UNSUPPORTED))("%s is refused before any call, as the manual says", (name, schema) => {
  for (const open of Object.values(ways))
    expect(() => open(z.object({ v: schema }))).toThrow(/\(v\) cannot be written/);
  expect(manual).toContain(`\`${name}\``);
});

test.each(DOCUMENTED)("the manual has the row $row, which still applies", ({ row }) => {
  expect(manual).toContain(`\n| ${row}`);
  expect(rowsSeen).toContain(row);
});

test("a changed value, a refused one and an accepted invalid one are all noticed", async () => {
  const faulty = { JSON: () => async () => [{ value: 2 }, { error: new Error("No") }, { value: 0.5 }] };
  expect(await differencesOf(faulty, { title: "int", schema: z.int(), values: [1, 1, 0.5] })).toHaveLength(3);
});

// Small workbooks, each with one trap. The expected values are model-labelled.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromXlsx, readXlsx } from "../../src/xlsx/index.js";
import { byteByByte, drain, outcomeOf } from "../support/outcome.js";

const CASES = JSON.parse(readFileSync(new URL("../fixtures/xlsx-cases.json", import.meta.url), "utf8"));

const TYPES = {
  string: z.string(),
  int: z.int(),
  number: z.number(),
  bigint: z.bigint(),
  boolean: z.boolean(),
  date: z.date(),
};

function rowOf(columns) {
  const typeOf = (name) => (name.endsWith("?") ? TYPES[name.slice(0, -1)].optional() : TYPES[name]);
  return z.object(Object.fromEntries(Object.entries(columns).map(([key, name]) => [key, typeOf(name)])));
}

const WAYS = {
  whole: (row, bytes, options) => {
    const { value, error } = outcomeOf(() => fromXlsx(z.array(row), bytes, options));
    return { rows: value, error };
  },
  "byte by byte": (row, bytes, options) => drain(readXlsx(row, byteByByte(bytes), options)),
};

describe.each(Object.keys(WAYS))("%s", (way) => {
  it.each(CASES)("$id", async ({ columns, base64, expect: expected, error: words }) => {
    for (const options of [{}, { generateCode: false }]) {
      const { rows, error } = await WAYS[way](rowOf(columns), Buffer.from(base64, "base64"), options);
      if (words) for (const word of words) expect(error?.message.toLowerCase()).toContain(word.toLowerCase());
      else expect(error ?? JSON.parse(JSON.stringify(rows))).toStrictEqual(expected);
    }
  });
});

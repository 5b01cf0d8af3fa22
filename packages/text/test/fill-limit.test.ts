import { describe, expect, test } from "vitest";
import * as z from "zod";
import { csv, decodeInSlices, json, readAsync } from "../src/index.js";

const large = () => Array<number>(100).fill(0);
const List = z.array(z.int());
const Caught = List.max(100).catch(large);
const ROWS = 20;

/** Each of these rows is given a list that counts 104. */
const FILLED = [
  ["a default", z.object({ a: List.default(large) }), "{}"],
  ["a default for null", z.object({ a: List.default(large) }), '{"a":null}'],
  ["a default for an item", List.default(large), "null"],
  ["a default with a refinement", z.object({ a: List.refine(Boolean).default(large) }), "{}"],
  ["a prefault", z.object({ a: List.prefault(large) }), "{}"],
  ["a prefault for null", z.object({ a: List.prefault(large) }), '{"a":null}'],
  ["a catch for no value", z.object({ a: Caught }), "{}"],
  ["a catch for null", z.object({ a: Caught }), '{"a":null}'],
  ["a catch for another type", z.object({ a: Caught }), '{"a":1}'],
  ["a catch for a bad part", z.object({ a: Caught }), '{"a":["x"]}'],
  ["a catch for a failed check", z.object({ a: List.min(1).catch(large) }), '{"a":[]}'],
  ["a catch for an item", Caught, "1"],
  ["a catch in a union", z.union([z.boolean(), Caught]), "1"],
  ["a catch in an intersection", z.object({ a: Caught }).and(z.object({ b: z.int().optional() })), '{"a":1}'],
  ["a catch in a refined intersection", z.object({ a: Caught }).refine(Boolean).and(z.object({})), '{"a":1}'],
  ["a catch under z.preprocess", z.preprocess((row) => row, z.object({ a: Caught })), '{"a":1}'],
] as const;

describe.each([true, false])("limits.filledValues, with generateCode %s", (generateCode) => {
  const read = (format, row, text, filledValues) => {
    const codec = format.codec(z.array(row), { generateCode, limits: { filledValues } });
    return readAsync(() => decodeInSlices(codec, new TextEncoder().encode(text)));
  };

  test.each(FILLED)("counts %s", async (_, row, item) => {
    const text = `[${Array(ROWS).fill(item).join()}]`;
    expect(await read(json, row, text, 250 * ROWS)).toHaveLength(ROWS);
    await expect(async () => read(json, row, text, 100 * ROWS)).rejects.toThrow("limits.filledValues");
  });

  test("counts a catch in a cell", async () => {
    const text = `a\n${"x\n".repeat(ROWS)}`;
    await expect(async () => read(csv, z.object({ a: Caught }), text, 100 * ROWS)).rejects.toThrow("filledValues");
  });

  test("does not count good values under a catch", async () => {
    const rows = Array(ROWS).fill({ a: large() });
    expect(await read(json, z.object({ a: Caught }), JSON.stringify(rows), 0)).toEqual(rows);
  });
});

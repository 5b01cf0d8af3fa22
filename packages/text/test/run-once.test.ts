import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { fromCsv, fromJson, fromQuery } from "../src/index.js";
import { FORMATS } from "./support/formats.js";
import { expectLane, onBothLanes } from "./support/lanes.js";
import { errorOf } from "./support/outcome.js";

/** Text that notes each value on which its transform runs. */
function noted() {
  const transform = vi.fn((text: string) => text.toUpperCase());
  return { text: z.string().transform(transform), seen: () => transform.mock.calls.map(([text]) => text) };
}

describe("a transform runs once for each value", () => {
  it.each(FORMATS)("in a list of $name that has a bad item", (format) => {
    const sent = ["a", "b", "c"].map((name, index) => ({ name, count: index === 1 ? -1 : 1 }));
    const bytes = format.codec(z.array(z.object({ name: z.string(), count: z.int() }))).encode(sent);
    for (const count of [z.int().min(0), z.int().refine((n) => n >= 0)]) {
      for (const onBadRow of [undefined, () => {}]) {
        const { text, seen } = noted();
        const read = () => format.codec(z.array(z.object({ name: text, count })), { onBadRow }).decode(bytes);
        if (onBadRow) expect(read()).toHaveLength(2);
        else expect(errorOf(read).issues).toMatchObject([{ path: [1, "count"] }]);
        expect(seen()).toEqual(["a", "b", "c"]);
      }
    }
  });

  it("where the fast lane gives up half way", () => {
    const { text, seen } = noted();
    expect(fromJson(z.object({ a: text, b: text }), '{"b":"y","a":"x","other":1}')).toEqual({ a: "X", b: "Y" });
    expect(fromCsv(z.array(z.object({ a: text, n: z.number() })), 'a,n\nz,"1,000.5"')).toEqual([{ a: "Z", n: 1000.5 }]);
    expect(seen()).toEqual(["x", "y", "z"]);
  });

  it("in a union that has to try other spellings", () => {
    const { text, seen } = noted();
    const Either = z.union([z.object({ name: text, n: z.int() }), z.object({ name: text, on: z.boolean() })]);
    expect(fromJson(Either, '{"name":"a","on":"true","other":1}')).toEqual({ name: "A", on: true });
    expect(fromQuery(Either, "name=b&n=1")).toEqual({ name: "B", n: 1 });
    errorOf(() => fromJson(Either, '{"name":"c","n":"x"}'));
    expect(seen()).toEqual(["a", "b", "c"]);
  });

  it("in nested unions whose refinements fail at the bottom", () => {
    const refinement = vi.fn(() => false);
    const Tree = z.lazy(() =>
      z.union([
        z.object({ next: Tree, a: z.int().optional() }),
        z.object({ next: Tree, b: z.int().optional() }),
        z.object({ leaf: z.int().refine(refinement) }),
      ]),
    );
    errorOf(() => fromJson(Tree, `${'{"next":'.repeat(40)}{"leaf":1}${"}".repeat(40)}`));
    expect(refinement).toHaveBeenCalledOnce();
  });

  it("in a value that is referred to twice", () => {
    const { text, seen } = noted();
    const Person = z.object({ name: text });
    const [first, second] = fromJson(z.array(Person), '[{"$id":"1","name":"a"},{"$ref":"1"}]', { references: true });
    expect(first).toBe(second);
    expect(seen()).toEqual(["a"]);
  });
});

it("a union goes on to the next variant when a refinement refuses", () => {
  const Size = z.union([
    z.object({ n: z.int() }).refine(({ n }) => n > 5),
    z.object({ n: z.int().transform(String), unit: z.string().default("m") }),
  ]);
  onBothLanes((options) => {
    expect(fromJson(z.array(Size), '[{"n":9},{"n":1}]', options)).toEqual([{ n: 9 }, { n: "1", unit: "m" }]);
  });
});

it.runIf(z.xor)("z.xor counts the variants whose refinements pass", () => {
  const Only = z.xor([z.int().refine((n) => n % 2 === 0), z.int().refine((n) => n > 5)]);
  onBothLanes((options) => {
    expect(fromJson(z.array(Only), "[2,7]", options)).toEqual([2, 7]);
    expect(errorOf(() => fromJson(Only, "8", options)).issues).toMatchObject([{ code: "invalid_union" }]);
  });
});

it("rows with refinements keep to the fast lane, with or without the options for bad rows", () => {
  const Rows = z.array(
    z.object({ name: z.string().trim(), note: z.string().refine(Boolean).optional() }).refine(Boolean),
  );
  for (const options of [{}, { onBadRow() {}, onRowException() {} }]) {
    const rows = expectLane(["generated"], () => fromJson(Rows, '[{"name":" a"},{"name":"b","note":"c"}]', options));
    expect(rows).toStrictEqual([{ name: "a" }, { name: "b", note: "c" }]);
  }
});

it("no refinement runs on the items of a list that is too long", () => {
  const { text, seen } = noted();
  const refined = z
    .array(z.string())
    .max(1)
    .refine(() => expect.unreachable());
  for (const list of [refined, z.array(text).max(1), z.array(text).max(1).refine(Boolean), z.set(text).max(1)]) {
    onBothLanes((options) => {
      expect(errorOf(() => fromJson(list, '["a","A"]', options)).issues).toMatchObject([{ code: "too_big", path: [] }]);
    });
  }
  expect(seen()).toEqual([]);
});

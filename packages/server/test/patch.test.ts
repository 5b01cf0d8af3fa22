import { wire } from "@aerogram/text";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { applyPatch } from "../src/index.js";
import { echoHost } from "./support.js";

const Note = z.object({ title: z.string(), pinned: z.boolean().default(false), due: z.date().nullable() });
const Id = z.object({ id: z.int() });
const stored = { id: 1, title: "Old", pinned: true, due: new Date(0) };

describe("a PATCH keeps what was not sent", () => {
  const kinds = [Note.extend({ id: z.int(), kind: z.literal("note") }), Id.extend({ kind: z.literal("mark") })];

  test.each([
    ["an intersection", Id.and(Note), {}, {}],
    ["a union", z.union(kinds), { kind: "note" }, {}],
    ["a discriminated union", z.discriminatedUnion("kind", kinds), { kind: "note" }, {}],
    ["a lazy schema", z.lazy(() => Note.extend(Id.shape)), {}, {}],
    ["a JSON field", Note.extend({ id: z.int(), settings: z.json() }), {}, { settings: { theme: "dark" } }],
    ["a loose object", Note.extend(Id.shape).loose(), { colour: "red" }, { colour: "blue", size: 2 }],
    [
      "a record",
      z.record(z.string(), z.union([z.int(), z.boolean(), z.date(), z.string()])),
      { colour: "red" },
      { size: 2 },
    ],
  ])("in %s", async (_, Row, sent, kept) => {
    const { send, seen } = echoHost(Row, { route: "PATCH /echo", response: undefined });
    const changes = { id: 1, title: "New", ...sent };
    await send("PATCH", "/echo", changes);
    expect(seen).toStrictEqual([changes]);
    expect(applyPatch(Row, { ...stored, ...sent, ...kept }, seen[0])).toStrictEqual({ ...stored, ...kept, ...changes });
  });

  test("among flattened entries", () => {
    const Row = Id.extend({ extra: wire(z.record(z.string(), z.int()), { flatten: true }) });
    expect(applyPatch(Row, { id: 1, extra: { a: 1 } }, { extra: { b: 2 } }).extra).toEqual({ a: 1, b: 2 });
  });

  test("whose stored values have been transformed", () => {
    const Row = z.object({
      name: z.string(),
      price: z
        .number()
        .max(20)
        .transform((euros) => euros * 100),
    });
    expect(applyPatch(Row, { name: "a", price: 1250 }, { name: "b" })).toEqual({ name: "b", price: 1250 });
  });
});

test("null is a value of a JSON field", () => {
  expect(applyPatch(z.object({ settings: z.json() }), { settings: 1 }, { settings: null })).toEqual({ settings: null });
});

test("a patch that fits no variant of a union is a 400", () => {
  const Shape = z.discriminatedUnion("kind", [
    Id.extend({ kind: z.literal("a") }),
    Note.extend({ kind: z.literal("b") }),
  ]);
  expect(() => applyPatch(Shape, { kind: "a", id: 1 }, { kind: "b" })).toThrow(
    expect.objectContaining({ status: 400 }),
  );
});

test("an asynchronous refinement is refused, and its failure does not escape", () => {
  const Row = z.object({ name: z.string().refine(() => Promise.reject(new Error("The lookup failed"))) });
  expect(() => applyPatch(Row, { name: "a" }, {})).toThrow("applyPatch cannot wait");
});

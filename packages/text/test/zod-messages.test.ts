import { afterEach, describe, expect, it } from "vitest";
import * as z from "zod";
import { fromCsv, fromJson, fromParts, fromQuery, planOf } from "../src/index.js";
import { onBothLanes } from "./support/lanes.js";
import { errorOf } from "./support/outcome.js";

afterEach(() => void z.config({ ...z.locales.en(), customError: undefined }));

const summaryOf = (issues) => issues.map(({ path, message }) => ({ path, message }));

function expectIssuesOfZod(schema, input): void {
  const expected = summaryOf(schema.safeParse(input).error.issues);
  onBothLanes((options) => {
    expect(summaryOf(errorOf(() => fromJson(schema, JSON.stringify(input), options)).issues)).toEqual(expected);
  });
}

const Kinds = z.discriminatedUnion("kind", [z.object({ kind: z.literal("a") }), z.object({ kind: z.literal("b") })]);

/** Faults that older releases of zod report in other ways, and less helpfully. */
const REWORDED = [
  ["a short tuple", z.tuple([z.int(), z.int()]), [1]],
  ["a long tuple", z.tuple([z.int()]), [1, 2]],
  ["another discriminator", Kinds, { kind: "c" }],
];

describe.each([
  ["English", () => {}],
  ["another locale", () => z.config(z.locales.de())],
  ["an error map", () => z.config({ customError: ({ code }) => `Wrong: ${code}` })],
])("messages are zod's in %s", (_, configure) => {
  it.each([
    ["a missing field", z.string(), undefined],
    ["null", z.number(), null],
    ["text for a number", z.number(), "many"],
    ["a fraction for an integer", z.int(), 1.5],
    ["an integer beyond the safe ones", z.int(), 2 ** 53],
    ["a list for text", z.string(), []],
    ["text for an object", z.object({}), "x"],
    ["an object for a list", z.array(z.string()), {}],
    ["a list for a record", z.record(z.string(), z.int()), []],
    ["no member", z.enum(["a", "b"]), "c"],
    ["another literal", z.literal("a"), "c"],
    ["a template", z.templateLiteral(["id-", z.int()]), "x"],
    ...(z.core.version.minor >= 6 ? REWORDED : []),
    ["what cannot be coerced", z.coerce.number(), "many"],
    ["the error of a type", z.string({ error: "Invalid input: a name, please" }), {}],
    ["the error of a check", z.number().int("Whole tickets only"), 1.5],
    ["an error that looks at the input", z.int({ error: ({ input }) => `Not ${String(input)}` }), "many"],
    [
      "an error for what is missing",
      z.string({ error: ({ input }) => (input === undefined ? "Required" : "Text") }),
      undefined,
    ],
    ["the error of a list", z.array(z.int(), "A list").min(1), undefined],
    ["the error of a union", z.union([z.object({ a: z.int() }), z.object({ b: z.int() })], "One or the other"), {}],
    ["the error of .nonoptional", z.string().optional().nonoptional("Needed"), undefined],
    ["the error of z.instanceof", z.instanceof(Uint8Array, { error: "Bytes" }), true],
    ["the one variant of the right type", z.union([z.string().min(3, "Short"), z.object({ a: z.int() })]), "a"],
  ])("for %s", (_, field, value) => {
    configure();
    expectIssuesOfZod(z.object({ field }), value === undefined ? {} : { field: value });
  });
});

describe("text that has no types", () => {
  const Row = z.object({ count: z.int(), day: z.date() });
  const messages = (read) => errorOf(read).issues.map(({ message }) => message);

  it("says in English what it expected, since all of it is a string", () => {
    expect(messages(() => fromQuery(Row, "count=many"))).toEqual(["expected an integer", "a value is required"]);
  });

  it("has the chosen locale, and the schema's own errors", () => {
    const Tickets = z.object({ count: z.number().int("Whole tickets only") });
    expect(messages(() => fromCsv(Tickets, "count\n1.5"))).toEqual(["Whole tickets only"]);
    z.config(z.locales.fr());
    const expected = Row.safeParse({ count: "many" }).error.issues.map(({ message }) => message);
    expect(messages(() => fromQuery(Row, "count=many"))).toEqual(expected);
    expect(messages(() => fromCsv(Row, "count,day\nmany,"))).toEqual(expected);
  });
});

describe("checks on a whole", () => {
  const Form = z.object({ word: z.string().min(8, "Too short"), again: z.string(), age: z.int().optional() });
  const same = ({ word, again }) => word === again;
  const Confirmed = Form.refine(same, { path: ["again"], error: "They differ" });
  const when = ({ value }) => Form.pick({ again: true }).safeParse(value).success;

  it.each([
    ["run beside a failed check of a part", Confirmed, { word: "abc", again: "abd" }],
    ["do not run beside a part of the wrong type", Confirmed, { word: "abc", again: "abd", age: "old" }],
    ["do, if their `when` says so", Form.refine(same, { when }), { word: "abc", again: "abd", age: "old" }],
    ["stop at a refinement that aborts", z.array(z.int().refine(Boolean, { abort: true })).refine(() => false), [0]],
    [
      "run at every level",
      z
        .array(Confirmed)
        .min(3)
        .refine(() => false),
      [
        { word: "a", again: "b" },
        { word: "a", again: "a" },
      ],
    ],
    ["count a list that has a bad item", z.array(z.int()).min(3), [1, "x"]],
    [
      "see a default that fails its check",
      z.object({ a: z.int().default(0).refine(Boolean) }).refine(({ a }) => a !== 0),
      {},
    ],
    ["run on a record", z.record(z.string(), z.int().min(1)).refine(() => false), { a: 0 }],
    ["run on a tuple", z.tuple([z.int().min(1)]).refine(() => false), [0]],
    ["run on a union", z.union([Form, z.string()]).refine(() => false), { word: "a", again: "a" }],
    ["run outside a nullable", z.union([Confirmed, z.null()]), { word: "abc", again: "abd" }],
    [
      "do not run after a transform that could not",
      Form.transform(() => 1).refine(() => false),
      { word: "a", again: "a" },
    ],
    [
      "apply outside a .catch",
      z
        .int()
        .catch(0)
        .refine((n) => n !== 1),
      1,
    ],
  ])("%s", (_, schema, input) => expectIssuesOfZod(schema, input));

  it("run on a value that comes in parts, or as a row", () => {
    const body = (schema) => fromJson(schema, '{"word":"abc"}');
    for (const read of [
      () => fromParts(Confirmed, { params: [[["again", "abd"]]], body }),
      () => fromCsv(Confirmed, "word,again\nabc,abd"),
    ]) {
      expect(errorOf(read).issues.map(({ message }) => message)).toEqual(["Too short", "They differ"]);
    }
  });

  it("point at the line of the field that they name", () => {
    const { issues } = errorOf(() => fromJson(Confirmed, '{"word":"long enough",\n"again":"other"}'));
    expect(issues).toMatchObject([{ path: ["again"], line: 2 }]);
  });
});

it("a zod 3 schema is called that, wherever it stands", async () => {
  const { z: old } = await import("zod/v3");
  for (const schema of [old.object({}), z.array(old.string() as never), z.object({ a: old.string() })]) {
    expect(() => planOf(schema as never)).toThrow(/zod 3 schema.*needs zod 4/);
  }
});

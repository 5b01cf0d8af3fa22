import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { inMemory, serve } from "./hosting.js";

const Sample = z.object({
  id: z.int(),
  text: z.string().nullable(),
  count: z.int().optional(),
  ratio: z.number().nullable(),
  at: z.date().nullable(),
  flag: z.boolean().nullable(),
});
const Samples = resource("Sample", Sample, { key: "id" });

// Letters with awkward cases, both sides of the surrogates, and all that means something in a pattern.
const characters = Array.from("aAbäÄßẞσςΣıİiI倉\uffee😀𐐀𐐨 \n%_\\*?[]^$.-'(");
const text = fc.string({ unit: fc.constantFrom(...characters), maxLength: 3 });
const values = {
  text,
  count: fc.oneof(fc.integer({ min: -3, max: 3 }), fc.maxSafeInteger()),
  ratio: fc.integer({ min: -40, max: 40 }).map((eighths) => eighths / 8),
  at: fc.date({ min: new Date("0001-01-01Z"), max: new Date("9999-12-31Z"), noInvalidDate: true }),
  flag: fc.boolean(),
};
const columns = Object.keys(values);

const filter = fc.oneof(
  ...Object.entries(values).flatMap(([column, value]) => [
    fc.tuple(fc.constantFrom(column, `${column}NotEqualTo`), value),
    fc.tuple(fc.constant(`${column}In`), fc.array(value, { maxLength: 4 })),
    fc.tuple(fc.constant(`${column}IsNull`), fc.boolean()),
    ...(column === "flag"
      ? []
      : [fc.tuple(fc.constantFrom(`${column}GreaterThan`, `${column}LessThanOrEqualTo`), value)]),
  ]),
  {
    weight: 15,
    arbitrary: fc.tuple(fc.constantFrom("textStartsWith", "textContains", "textEndsWith", "textLike"), text),
  },
);
const alternatives = fc.array(fc.array(filter, { minLength: 1, maxLength: 2 }).map(Object.fromEntries), {
  maxLength: 3,
});
const choice = fc.oneof(
  { weight: 2, arbitrary: fc.constant({}) },
  fc.record({ or: alternatives }),
  fc.record({ search: text }),
);
const orderBy = fc.array(fc.constantFrom(...columns, ...columns.map((column) => `-${column}`)), { maxLength: 3 });

/** Random queries over awkward rows get the same answers from this store as from memory. */
export function agreementSuite(store) {
  test("agrees with memory", async () => {
    const row = fc.record(Object.fromEntries(columns.map((column) => [column, fc.option(values[column])])));
    const rows = fc
      .sample(row, { numRuns: 300, seed: 1 })
      .map((each, id) => ({ ...each, id, count: each.count ?? undefined }));
    const [memory, other] = [serve(Samples, await inMemory(Samples, rows)), serve(Samples, await store(Samples, rows))];
    let answered = 0;
    const property = fc.asyncProperty(
      fc.array(filter, { maxLength: 2 }),
      choice,
      orderBy,
      fc.nat(3),
      async (filters, chosen, order, skip) => {
        const include = "Total,Sum(count),Avg(ratio),Max(text),Min(at),Count(distinct text),Last(flag)";
        const query = Samples.query({
          ...Object.fromEntries(filters),
          ...chosen,
          orderBy: order.join(),
          skip,
          take: 20,
          include,
        });
        const expected = await memory.host.call(query);
        expect(await other.host.call(query)).toStrictEqual(expected);
        if (expected.total) answered++;
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 400 });
    expect(answered).toBeGreaterThan(150);
  });
}

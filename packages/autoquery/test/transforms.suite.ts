import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { serve } from "./hosting.js";

const ALL = { route: "/things", key: "id", get: true, create: true, update: true, patch: true, save: true };
const cents = (euros) => Math.round(euros * 100);
const inCents = z.codec(z.number(), z.int(), { decode: cents, encode: (value) => value / 100 });
const shout = (text) => `${text}!`;

export function transformsSuite(store) {
  async function served(value, options) {
    const Things = resource("Thing", z.object({ id: z.int(), value, note: z.string().optional() }), {
      ...ALL,
      ...options,
    });
    return { ...serve(Things, await store(Things, [])), Things };
  }

  describe("a step that changes a value runs once, in the request", () => {
    test.each([
      ["a transform", z.number().transform(cents), 12.5, 1250],
      ["a transform after a check", z.number().max(100).transform(cents), 12.5, 1250],
      ["a transform and a pipe", z.number().transform(cents).pipe(z.int().min(100)), 12.5, 1250],
      [
        "a transform to another type",
        z
          .string()
          .transform((text) => text.length)
          .pipe(z.int()),
        "abc",
        3,
      ],
      ["an optional transform", z.string().transform(shout).optional(), "a", "a!"],
      ["a nullable transform", z.string().transform(shout).nullable(), "a", "a!"],
      ["a preprocess", z.preprocess(shout, z.string()), "a", "a!"],
      ["an overwrite", z.string().overwrite(shout), "a", "a!"],
      ["a transform in a list", z.array(z.number().transform(cents)), [1], [100]],
      ["a default before a transform", z.number().default(2).transform(cents), undefined, 200],
      ["a prefault", z.number().transform(cents).prefault(2), undefined, 200],
    ])("%s", async (_, schema, sent, stored) => {
      const { client, json, Things } = await served(schema);
      const row = { id: 1, value: stored };
      for (const action of ["create", "update", "save", "patch"])
        expect(await client.send(Things[action]({ id: 1, value: sent }))).toEqual(row);
      expect(await client.send(Things.patch({ id: 1, note: "n" }))).toMatchObject(row);
      expect(await client.send(Things.patch({ id: 1, note: null }))).toEqual(row);
      expect(await client.send(Things.get({ id: 1 }))).toEqual(row);
      expect((await client.send(Things.query())).results).toEqual([row]);
      expect((await json(Array.isArray(stored) ? "/things" : `/things?value=${stored}`)).results).toEqual([row]);
    });

    test("a default goes through its transform when a field is reset, or is not the caller's", async () => {
      const schema = z.number().default(2).transform(cents);
      const { json } = await served(schema);
      await json("/things", "POST", { id: 1, value: 5 });
      expect((await json("/things/1", "PATCH", { value: null })).value).toBe(200);
      const locked = await served(schema, { readOnly: ["value"] });
      expect((await locked.json("/things", "POST", { id: 1 })).value).toBe(200);
    });

    test("aggregates are of the stored values", async () => {
      const { client, Things } = await served(z.number().transform(cents), { hidden: ["note"] });
      expect(await client.send(Things.create({ id: 1, value: 12.5 }))).toEqual({ id: 1, value: 1250 });
      const { meta } = await client.send(Things.query({ include: "Sum(value) as sum,Max(value) as max" }));
      expect(meta).toEqual({ sum: "1250", max: "1250" });
    });

    test("a codec is run backwards for the wire, where filters and aggregates see it", async () => {
      const { client, json, Things } = await served(inCents);
      expect(await json("/things", "POST", { id: 1, value: 12.5 })).toEqual({ status: 200, id: 1, value: 12.5 });
      expect(await client.send(Things.patch({ id: 1, note: "n" }))).toMatchObject({ value: 1250 });
      expect(await client.send(Things.update({ id: 1, value: 1300 }))).toEqual({ id: 1, value: 1300 });
      expect(await json("/things?value=13&include=Sum(value) as sum")).toMatchObject({
        results: [{ value: 13 }],
        meta: { sum: "13" },
      });
    });

    test("a transform to a type that it does not declare stores nothing", async () => {
      const { json, logged } = await served(z.string().transform((text) => text.split(",")));
      expect((await json("/things", "POST", { id: 1, value: "a,b" })).status).toBe(500);
      expect(logged[0].message).toMatch(/"value".*\.pipe\(/);
      expect((await json("/things")).results).toEqual([]);
    });
  });
}

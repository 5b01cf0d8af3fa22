// Schemas that another project wrote travel as they are.
import * as auth from "@modelcontextprotocol/sdk/shared/auth.js";
import * as types from "@modelcontextprotocol/sdk/types.js";
import { afterAll, expect, test } from "vitest";
import * as z from "zod";
import { differencesOf } from "./compare.js";
import { seeded } from "./random.js";
import { sample } from "./sample.js";
import { startSite } from "./ways.js";

const { ways, close } = await startSite();
afterAll(close);
const schemas = Object.entries({ ...types, ...auth }).filter(([, each]) => each instanceof z.core.$ZodType);

test("the schemas are found", () => expect(schemas.length).toBeGreaterThan(150));

test.each(schemas)("%s round-trips", async (title, schema) => {
  const random = seeded(title.length);
  const samples = Array.from({ length: 12 }, () => sample(schema, random));
  const values = samples.filter((value) => z.safeParse(schema, value).success).slice(0, 4);
  expect(values).toHaveLength(4);
  expect(await differencesOf(ways, { title, schema, values }, [])).toEqual([]);
});

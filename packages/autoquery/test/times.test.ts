import { expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { serve } from "./hosting.js";

const Shops = resource("Shop", z.object({ id: z.int(), opens: z.iso.time() }), { route: "/shops", key: "id" });

test.each([
  ["opens=PT9H30M", [1]],
  ["opensGreaterThan=PT10H", [2]],
  ["opensIn=PT9H30M,PT13H45M10S", [1, 2]],
  ["opensLessThan=10", [1]],
  ["opensBetween=12:00,24:00", [2]],
])("a time of day is filtered by %s", async (query, ids) => {
  const { json } = serve(Shops, [
    { id: 1, opens: "09:30:00" },
    { id: 2, opens: "13:45:10" },
  ]);
  expect((await json(`/shops?${query}`)).results.map(({ id }) => id)).toEqual(ids);
});

import { wire } from "@aerogram/text";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { serve } from "./hosting.js";

const Entry = z.object({ id: z.int(), amount: wire(z.string(), { as: "decimal" }).nullable() });
const Entries = resource("Entry", Entry, { route: "/entries", key: "id" });

export function decimalsSuite(store) {
  const served = async (amounts) =>
    serve(
      Entries,
      await store(
        Entries,
        amounts.map((amount, id) => ({ id, amount })),
      ),
    );

  describe("exact decimals", () => {
    test.each([
      [["0.10", "0.20", null], "0.3"],
      [["1234567890123.45", "0.01", "-0.005"], "1234567890123.455"],
      [["99999999999999999999.99", "99999999999999999999.99", "0.02"], "200000000000000000000"],
      [["-1.5", "0.25", "1E+3", "-1000", "1e-20"], "-1.24999999999999999999"],
      [["5", "-5.00"], "0"],
    ])("%j add up to %s", async (amounts, sum) => {
      expect((await (await served(amounts)).json("/entries?include=Sum(amount) as sum")).meta).toEqual({ sum });
    });

    test("compare by all their digits", async () => {
      const rising = [
        "-9007199254740993",
        "-9007199254740992.5",
        "0.1",
        "0.10000000000000000001",
        "9007199254740992",
        "9007199254740993",
      ];
      const { json } = await served(rising.toReversed());
      const amounts = async (query) =>
        (await json(`/entries?${query}&fields=id`)).results.map(({ id }) => rising.at(-1 - id));
      expect(await amounts("orderBy=amount")).toEqual(rising);
      for (const [at, amount] of rising.entries()) {
        expect(await amounts(`amount=${amount}`)).toEqual([amount]);
        expect((await amounts(`amountLessThan=${amount}`)).toReversed()).toEqual(rising.slice(0, at));
      }
      expect(await amounts("amountIn=0.1000000000000000000000,9007199254740993.0")).toEqual([rising[5], "0.1"]);
    });
  });
}

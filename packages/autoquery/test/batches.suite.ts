import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { serve, statusesOf } from "./hosting.js";
import { inOwnSource } from "./own-source.js";

const Bin = z.object({ code: z.string(), count: z.int(), note: z.string().optional() });
const Bins = resource("Bin", Bin, { key: "code", create: true, update: true, patch: true, delete: true });
const bins = (...codes) => codes.map((code) => ({ code, count: 0 }));

export function batchesSuite(store) {
  async function served() {
    const { client } = serve(Bins, await store(Bins, bins("a", "b")));
    return { client, stored: async () => (await client.send(Bins.query())).results };
  }

  describe("each item of a batch has the outcome that it would have in its turn", () => {
    test("a later patch sees an earlier one", async () => {
      const { client, stored } = await served();
      const patches = [
        { code: "a", count: 1 },
        { code: "b", note: "x" },
        { code: "a", note: "y" },
      ];
      const replies = await client.sendAll(patches.map(Bins.patch));
      expect(replies).toEqual([patches[0], { ...patches[1], count: 0 }, { code: "a", count: 1, note: "y" }]);
      expect(await stored()).toEqual([replies[2], replies[1]]);
    });

    test("a key is taken by a stored row, or by an earlier item", async () => {
      const { client, stored } = await served();
      const outcomes = await client.sendAllSettled(bins("a", "c", "b", "c", "d").map(Bins.create));
      expect(statusesOf(outcomes)).toEqual([409, 200, 409, 409, 200]);
      expect(outcomes[3].reason).toMatchObject({ errorCode: "Duplicate", errors: [{ fieldName: "code" }] });
      if (store !== inOwnSource) expect(outcomes[3].reason.message).toBe("Another row has the same code.");
      expect(await stored()).toEqual(bins("a", "b", "c", "d"));
    });

    test("a row is missing once an earlier item has deleted it", async () => {
      const { client, stored } = await served();
      expect(statusesOf(await client.sendAllSettled(bins("z", "a", "a").map(Bins.delete)))).toEqual([404, 200, 404]);
      expect(await stored()).toEqual(bins("b"));
    });

    test("a batch that lands whole names the first item at fault", async () => {
      const { client, stored } = await served();
      const updates = ["a", "y", "b", "z"].map((code) => Bins.update({ code, count: 5 }));
      await expect(client.sendAll(updates)).rejects.toMatchObject({ status: 404, batch: { index: 1 } });
      expect(await stored()).toEqual(bins("a", "b"));
    });
  });
}

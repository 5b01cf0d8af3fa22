import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { serve, statusesOf } from "./hosting.js";

const ALL = { get: true, create: true, update: true, patch: true, delete: true };
const Line = z.object({ order: z.int(), sku: z.string(), count: z.int() });
const Lines = resource("Line", Line, { route: "/lines", key: ["order", "sku"], ...ALL });
const line = (order, sku, count = 1) => ({ order, sku, count });

export function keysSuite(store) {
  describe("a key of several fields", () => {
    const seed = [line(2, "a"), line(1, "b"), line(1, "a")];

    test("is the path of a row, and the default order", async () => {
      const { json } = serve(Lines, await store(Lines, seed));
      expect((await json("/lines")).results).toEqual(seed.toReversed());
      expect(await json("/lines/1/b")).toEqual({ status: 200, ...line(1, "b") });
      expect(await json("/lines/2/b")).toMatchObject({
        status: 404,
        responseStatus: { message: 'There is no Line whose order is "2" and whose sku is "b".' },
      });
    });

    test("names one row in every write", async () => {
      const { client, json } = serve(Lines, await store(Lines, seed));
      const created = await client.sendAllSettled([line(2, "b"), line(1, "b")].map(Lines.create));
      expect(statusesOf(created)).toEqual([200, 409]);
      expect(created[1].reason.errors.map(({ fieldName }) => fieldName)).toEqual(["order", "sku"]);
      await client.sendAll([line(1, "a", 5), line(2, "b", 6)].map(Lines.update));
      await client.send(Lines.patch(line(2, "a", 7)));
      await client.send(Lines.delete({ order: 1, sku: "b" }));
      expect((await json("/lines")).results).toEqual([line(1, "a", 5), line(2, "a", 7), line(2, "b", 6)]);
    });

    test("takes a hidden part from the scope, so that tenants can have the same keys", async () => {
      const Own = resource("Line", Line, { route: "/lines", key: ["order", "sku"], hidden: ["order"], ...ALL });
      const { json } = serve(Own, await store(Own, seed), { scope: (ctx) => ({ order: Number(ctx.header("order")) }) });
      const as = (order, ...request) => json(request[0], request[1], request[2], { order });
      expect(await as("2", "/lines", "POST", line(1, "b", 9))).toEqual({ status: 200, sku: "b", count: 9 });
      expect((await as("2", "/lines/a", "PATCH", line(1, "a", 4))).count).toBe(4);
      expect((await as("2", "/lines/b", "DELETE")).status).toBe(204);
      expect(await as("2", "/lines/a")).toEqual({ status: 200, sku: "a", count: 4 });
      expect((await as("1", "/lines")).results).toEqual(["a", "b"].map((sku) => ({ sku, count: 1 })));
    });
  });
}

import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { serve, statusesOf } from "./hosting.js";

const Page = z.object({ id: z.int(), text: z.string(), revision: z.int() });
const WRITES = { create: true, update: true, patch: true, delete: true };
const Pages = resource("Page", Page, { route: "/pages", key: "id", version: "revision", get: true, ...WRITES });
const STALE = { status: 409, errorCode: "OptimisticConcurrencyException", errors: [{ fieldName: "revision" }] };

export function versionSuite(store) {
  const served = async () => serve(Pages, await store(Pages, [{ id: 1, text: "first", revision: 3 }]));

  describe("a version", () => {
    test("starts at 1, whatever the caller sends", async () => {
      const { json } = await served();
      expect((await json("/pages", "POST", { id: 2, text: "new", revision: 9 })).revision).toBe(1);
    });

    test.each(["update", "patch"])("is raised by %s, which is a 409 if it is stale", async (action) => {
      const { client } = await served();
      const write = (text, revision) => client.send(Pages[action]({ id: 1, text, revision }));
      expect(await write("second", 3)).toEqual({ id: 1, text: "second", revision: 4 });
      await expect(write("late", 3)).rejects.toMatchObject(STALE);
      await expect(write("early", 5)).rejects.toMatchObject(STALE);
      expect(await client.send(Pages.get({ id: 1 }))).toEqual({ id: 1, text: "second", revision: 4 });
    });

    test.each(["PUT", "PATCH"])("cannot be left out of a %s", async (method) => {
      const answer = await (await served()).json("/pages/1", method, { text: "blind" });
      expect(answer).toMatchObject({ status: 400, responseStatus: { errors: [{ fieldName: "revision" }] } });
    });

    test("lets one of the writes that race win", async () => {
      const { client } = await served();
      const racing = ["a", "b", "c", "d"].map((text) => client.send(Pages.patch({ id: 1, text, revision: 3 })));
      const outcomes = await Promise.allSettled(racing);
      expect(statusesOf(outcomes).toSorted((a, b) => a - b)).toEqual([200, 409, 409, 409]);
      expect(await client.send(Pages.get({ id: 1 }))).toEqual(outcomes.find(({ value }) => value).value);
    });

    test("is checked for each item of a batch in its turn", async () => {
      const { client } = await served();
      const patches = [3, 3, 4].map((revision) => Pages.patch({ id: 1, revision }));
      expect(statusesOf(await client.sendAllSettled(patches))).toEqual([200, 409, 200]);
    });

    test("is checked by a delete that has one", async () => {
      const { client, json } = await served();
      await expect(client.send(Pages.delete({ id: 1, revision: 2 }))).rejects.toMatchObject(STALE);
      expect((await json("/pages/1", "DELETE")).status).toBe(204);
    });
  });
}

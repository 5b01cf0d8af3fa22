import { AppHost } from "@aerogram/server";
import { openDatabase, openTable } from "@aerogram/sql";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { autoQuery, resource } from "../src/index.js";

test("a short batch cannot fill the heap with copies of one large row", async () => {
  const Bulb = z.object({ id: z.int(), about: z.string() });
  const db = openDatabase(":memory:");
  onTestFinished(() => db.destroy());
  const table = await openTable(db, { name: "bulbs", row: Bulb, key: "id", seed: [{ id: 1, about: "x".repeat(1e6) }] });
  const host = new AppHost({
    plugins: [autoQuery(resource("Bulb", Bulb, { key: "id", patch: true }), table)],
    limits: { responseBytes: 5e6 },
  });
  const answer = await host.fetch("http://localhost/api/PatchBulb[]", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(Array(10_000).fill({ id: 1 })),
  });
  expect((await answer.json()).responseStatus.errorCode).toBe("ResponseTooLarge");
});

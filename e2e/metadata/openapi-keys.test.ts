import { eventsOf, message } from "@aerogram/contract";
import { idempotency } from "@aerogram/idempotency";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import { openDatabase } from "@aerogram/sql";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";

test("the writes of a host with a ledger take an Idempotency-Key", async () => {
  const database = openDatabase(":memory:");
  const host = new AppHost({ plugins: [metadata(), idempotency({ database })] });
  onTestFinished(() => host.stop().then(() => database.destroy()));
  host.handle(message("Look", { route: "GET /seeds" }), () => {});
  host.handle(message("Sow", { route: "POST /seeds" }), () => {});
  host.handle(message("Follow", { route: "POST /growth", response: eventsOf(z.int()) }), async function* () {});
  async function keyedOperations() {
    const { paths, components } = await (await host.fetch("http://localhost/openapi.json")).json();
    const isKey = ({ $ref = "" }) => components.parameters[$ref.split("/").at(-1)]?.name === "Idempotency-Key";
    const operations = Object.values(paths).flatMap(Object.values);
    return operations.filter(({ parameters }) => parameters.some(isKey)).map(({ operationId }) => operationId);
  }

  expect(await keyedOperations()).toEqual(["Sow", "SowBatch"]);
  host.plugins.remove("idempotency");
  expect(await keyedOperations()).toEqual([]);
});

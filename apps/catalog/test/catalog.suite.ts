import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { CsvServiceClient } from "@aerogram/client";
import { fromXlsx } from "@aerogram/text/xlsx";
import { expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { Products } from "../src/messages.js";
import { EDITOR, startCatalog } from "./running.js";

const batchOf = (category, size) =>
  Array.from({ length: size }, (_, index) =>
    Products.create({ sku: `${category}-${index}`, name: "Part ".repeat(30), category, price: 1 }),
  );

/** `bytesWritten` tells how much the database has put on disk, committed or not. */
export function catalogSuite(fresh, bytesWritten) {
  async function freshSettings() {
    const { url, drop } = await fresh();
    onTestFinished(drop);
    return { DATABASE_URL: url, EDITOR_PASSWORD: EDITOR.password };
  }

  test("is seeded once, and serves queries, exports, patches and imports", async () => {
    const settings = await freshSettings();
    const first = await startCatalog(settings);
    const client = new CsvServiceClient(first.url, EDITOR);
    expect(await (await fetch(`${first.url}/health`)).json()).toEqual({ status: "ok" });
    const download = await fetch(`${first.url}/products.csv?nameContains=STEEL&fields=sku,price&orderBy=-price`);
    expect(await download.text()).toBe("sku,price\r\nGD-301,27\r\nFX-201,11.3\r\nTL-104,7.2\r\n");
    const workbook = await fetch(`${first.url}/products.xlsx?nameContains=STEEL&fields=sku,price&orderBy=-price`);
    expect(fromXlsx(z.array(z.array(z.unknown())), await workbook.arrayBuffer()).slice(0, 2)).toEqual([
      ["sku", "price"],
      ["GD-301", 27],
    ]);
    await client.send(Products.patch({ sku: "TL-105", stock: 5, discontinuedOn: null }));
    await client.send(Products.delete({ sku: "TL-100" }));
    const importParts = (to) => to.sendAll(batchOf("Parts", 10), { idempotencyKey: "parts" });
    const parts = await importParts(client);
    first.child.kill("SIGKILL");
    await first.exited;

    const again = new CsvServiceClient((await startCatalog(settings)).url, EDITOR);
    expect(await importParts(again)).toEqual(parts);
    expect(await again.send(Products.query({ sku: "TL-105" }))).toMatchObject({
      results: [{ stock: 5, tags: ["measuring"] }],
    });
    const { total, meta } = await again.send(Products.query({ include: "Total,Count(discontinuedOn) as gone" }));
    expect([total, meta]).toEqual([24 - 1 + 10, { gone: "2" }]);
  });

  test("killed in the middle of a batch, has every acknowledged batch and no part of that one", async () => {
    const settings = await freshSettings();
    const { url, child, exited } = await startCatalog(settings);
    const client = new CsvServiceClient(url, EDITOR);
    for (const category of ["A", "B", "C"]) await client.sendAll(batchOf(category, 200));
    const before = await bytesWritten(settings.DATABASE_URL);
    const cutOff = client.sendAll(batchOf("Cut", 60_000)).catch((error) => error);
    await vi.waitUntil(async () => (await bytesWritten(settings.DATABASE_URL)) > before + 100_000, {
      timeout: 25_000,
      interval: 2,
    });
    child.kill("SIGKILL");
    await exited;
    expect(await cutOff).toMatchObject({ kind: "network" });

    const again = new CsvServiceClient((await startCatalog(settings)).url);
    const counts = await again.sendAll(
      ["A", "B", "C", "Cut"].map((category) => Products.query({ category, take: 0, include: "Total" })),
    );
    expect(counts.map(({ total }) => total)).toEqual([200, 200, 200, 0]);
  });

  test("finishes a request in flight on SIGTERM", async () => {
    const { url, child, exited } = await startCatalog(await freshSettings());
    const headers = { "content-type": "application/json", expect: "100-continue" };
    const auth = `${EDITOR.userName}:${EDITOR.password}`;
    const patch = request(`${url}/products/TL-100`, { method: "PATCH", headers, auth });
    await once(patch, "continue");
    child.kill("SIGTERM");
    await vi.waitFor(() => expect(fetch(`${url}/health`)).rejects.toThrow("fetch failed"), 5000);
    const [response] = await once(patch.end('{"stock":1}'), "response");
    expect(await json(response)).toMatchObject({ sku: "TL-100", stock: 1 });
    expect(await exited).toEqual([0, null]);
  });
}

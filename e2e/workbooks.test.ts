// What one call of `register` gives a host.
import { ServiceClient } from "@aerogram/client";
import { message, streamOf } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import { fromXlsx, toXlsx, xlsx } from "@aerogram/text/xlsx";
import express from "express";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { listen } from "./support/serve.js";

const Product = z.object({ sku: z.string(), price: z.number().min(0), added: z.date().nullish() });
const Products = z.array(Product);
const Count = z.object({ count: z.int() });
const GetProducts = message("GetProducts", { route: "GET /products", request: z.object({}), response: Products });
const PutProducts = message("PutProducts", { route: "PUT /products", request: Products, response: Count });
const CreateProduct = message("CreateProduct", { request: Product, response: Product });
const Export = message("Export", { route: "GET /export", request: Count, response: streamOf(Product) });
const Import = message("Import", { route: "POST /import", request: streamOf(Product), response: Count });

const ROWS = [
  { sku: "007", price: 1.234, added: new Date("2024-02-29") },
  { sku: "=A1", price: 0 },
];

async function serve(options?) {
  let stored = [ROWS[0], { ...ROWS[1], added: null }];
  const host = new AppHost();
  host.contentTypes.register(xlsx, options);
  host.handle(GetProducts, () => stored);
  host.handle(PutProducts, (rows) => ({ count: (stored = rows).length }));
  host.handle(CreateProduct, (row) => row);
  host.handle(Export, async function* ({ count }) {
    for (let index = 0; index < count; index++) yield { sku: `S${index}`, price: index };
  });
  host.handle(Import, async (rows) => {
    let count = 0;
    for await (const _ of rows) count++;
    return { count };
  });
  const { url, close } = await listen(express().use(aerogram(host)));
  onTestFinished(close);
  const send = (method, path, body, type = xlsx.mediaType) =>
    fetch(url + path, { method, body, headers: { "content-type": type } });
  return { url, send, stored: () => stored };
}

test("a suffix downloads a workbook", async () => {
  const response = await fetch(`${(await serve()).url}/products.xlsx`);
  expect(response.headers.get("content-type")).toBe(xlsx.mediaType);
  expect(response.headers.get("content-disposition")).toContain('filename="GetProducts.xlsx"');
  expect(fromXlsx(Products, await response.arrayBuffer())).toEqual(ROWS);
});

test.each([xlsx.mediaType, "application/x-www-form-urlencoded", "application/octet-stream"])(
  "an upload as %s reaches the handler",
  async (type) => {
    const { send, stored } = await serve();
    expect(await (await send("PUT", "/products", toXlsx(Products, ROWS), type)).json()).toEqual({ count: 2 });
    expect(stored()).toEqual(ROWS);
  },
);

test("a stream goes out as a workbook, and comes back in", async () => {
  const { url, send } = await serve();
  const bytes = await (await fetch(`${url}/export.xlsx?count=20000`)).arrayBuffer();
  expect(await (await send("POST", "/import", bytes)).json()).toEqual({ count: 20_000 });
});

test("a batch answers for each row, and names a bad one's cell", async () => {
  const { send } = await serve();
  const good = await send("POST", "/api/CreateProduct[]", toXlsx(Products, ROWS));
  expect(await good.json()).toMatchObject([{ sku: "007" }, { sku: "=A1" }]);
  const bad = await send("POST", "/api/CreateProduct[]", toXlsx(Products, [ROWS[0], { sku: "X", price: -1 }]));
  expect([bad.status, await bad.text()]).toEqual([400, expect.stringContaining("B3")]);
});

test("a client can speak it", async () => {
  const client = new ServiceClient((await serve()).url, { format: xlsx });
  expect(await client.sendAll(ROWS.map((row) => CreateProduct(row)))).toEqual(ROWS);
  expect(await client.send(GetProducts({}))).toEqual(ROWS);
});

test("a caller chooses the sheet", async () => {
  const { send } = await serve();
  const body = toXlsx(Products, ROWS, { sheet: "Q 2" });
  expect((await send("PUT", "/products", body, `${xlsx.mediaType}; sheet="Q 2"`)).status).toBe(200);
  expect(await (await send("PUT", "/products", body, `${xlsx.mediaType}; sheet=Q3`)).text()).toContain("no sheet");
});

test("a bad file gets an error that says why", async () => {
  const body = toXlsx(Products, ROWS);
  const cut = await (await serve()).send("PUT", "/products", body.subarray(0, 900));
  expect([cut.status, await cut.text()]).toEqual([400, expect.stringContaining("cut off")]);
  const large = await (await serve({ limits: { inflatedBytes: 1000 } })).send("PUT", "/products", body);
  expect([large.status, await large.text()]).toEqual([413, expect.stringContaining("inflatedBytes")]);
});

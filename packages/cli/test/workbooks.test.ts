import { once } from "node:events";
import { autoQuery, resource } from "@aerogram/autoquery";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import { fromXlsx } from "@aerogram/text/xlsx";
import express from "express";
import { expect, test } from "vitest";
import * as z from "zod";
import { errorValue, formatted, workbookOf, zipOf } from "../../text/test/xlsx/support.js";
import { workspace } from "./command.js";

const Grid = z.array(z.array(z.unknown()));
const PARTS = [
  [null, "Parts in stock"],
  [],
  [null, "SKU", "Name", "Price", "Since", "Sold"],
  [null, formatted(7, "000"), "=Säge", 1.234, formatted(45296, 14), true],
  [null, "b", "'=Axe", 0.1 + 0.2, null, false],
];
const BOOK = workbookOf({
  Parts: PARTS,
  Faulty: [
    ["sku", "price"],
    ["a", 1],
    ["b", errorValue("#N/A")],
  ],
});

const NOTE = 'aerogram: read only the sheet "Parts", the first of 2; --sheet chooses another\n';

test("convert reads a sheet by its types", async (context) => {
  const { run } = workspace(context, { "parts.xlsx": BOOK });
  const { out, err } = await run(["convert", "./parts.xlsx", "--to", "json"]);
  expect(err).toBe(NOTE);
  expect(JSON.parse(out)).toEqual([
    { SKU: "007", Name: "=Säge", Price: 1.234, Since: "2024-01-05T00:00:00.000Z", Sold: true },
    { SKU: "b", Name: "'=Axe", Price: 0.30000000000000004, Since: null, Sold: false },
  ]);
  expect((await run(["convert", "-", "--from", "xlsx", "--to", "json"], BOOK)).out).toBe(out);
});

test("convert names an error cell, and the flag that lets it through", async (context) => {
  const { run } = workspace(context, { "parts.xlsx": BOOK });
  const args = ["convert", "./parts.xlsx", "--sheet", "2", "--to", "jsonl"];
  expect(await run(args)).toMatchObject({ code: 1, err: expect.stringMatching(/cell B3.*--missing.*#N\/A/) });
  expect((await run([...args, "--missing", "#N/A"])).out).toBe('{"sku":"a","price":1}\n{"sku":"b","price":null}\n');
});

test.for([
  [
    "in.csv",
    "id;price;day\n00731;1,5;31.12.2024\n",
    [
      ["id", "price", "day"],
      ["00731", 1.5, new Date("2024-12-31")],
    ],
  ],
  ["in.json", '[{"id":1},{"id":12345678901234567890}]', [["id"], [1], ["12345678901234567890"]]],
])("convert writes %s as typed cells", async ([name, text, expected], context) => {
  const { run, readBytes } = workspace(context, { [name]: text });
  expect((await run(["convert", `./${String(name)}`, "-o", "./out.xlsx", "--sheet", "Mine"])).code).toBe(0);
  expect(fromXlsx(Grid, readBytes("out.xlsx"), { sheet: "Mine" })).toEqual(expected);
});

test("convert says what an OpenDocument file is", async (context) => {
  const { run } = workspace(context, { "a.ods": zipOf({ "content.xml": "<a/>" }) });
  expect((await run(["convert", "./a.ods", "--to", "csv"])).err).toContain("save it as an Excel workbook");
});

async function service({ onTestFinished }) {
  const Part = z.object({
    sku: z.string(),
    name: z.string().optional(),
    price: z.number(),
    since: z.date().optional(),
  });
  const stored = [];
  const host = new AppHost({ plugins: [autoQuery(resource("Part", Part, { key: "sku", create: true }), stored)] });
  const server = express().use(aerogram(host)).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { stored, url: `http://127.0.0.1:${server.address().port}` };
}

test.for([[[]], [["--decimal", ","]]])(
  "send takes a workbook to a host that knows none: %j",
  async ([flags], context) => {
    const { url, stored } = await service(context);
    const result = await workspace(context).run(["send", "-", url, "CreatePart", ...flags], BOOK);
    expect(result).toMatchObject({ code: 0, err: `${NOTE}2 rows accepted\n` });
    expect(stored).toEqual([
      { sku: "007", name: "=Säge", price: 1.234, since: new Date("2024-01-05") },
      { sku: "b", name: "'=Axe", price: 0.3 },
    ]);
  },
);

test("send never lets text with a decimal comma make thousands of a number's decimals", async (context) => {
  const { url, stored } = await service(context);
  const book = workbookOf([
    ["sku", "price"],
    ["a", 1.234],
    ["b", "0,15"],
  ]);
  const { out } = await workspace(context).run(["send", "-", url, "CreatePart"], book);
  expect(stored).toEqual([{ sku: "a", price: 1.234 }]);
  expect(out).toContain("--decimal");
});

test("send rejects the row of an error cell", async (context) => {
  const { url, stored } = await service(context);
  const { run, read } = workspace(context, { "parts.xlsx": BOOK });
  expect((await run(["send", "./parts.xlsx", url, "CreatePart", "--sheet", "Faulty"])).code).toBe(3);
  expect(read("parts.rejected.csv")).toMatch(/\r\n3,.*holds an error.*,b,#N\/A\r\n$/);
  expect(stored).toEqual([{ sku: "a", price: 1 }]);
});

test("serve takes a workbook, and offers one", { timeout: 120_000 }, async (context) => {
  const { child } = workspace(context, { "parts.xlsx": BOOK }).start("serve", "./parts.xlsx", "--port", "0");
  let printed = "";
  while (!printed.includes("explorer")) printed += await once(child.stdout, "data");
  expect(printed).toContain('2 rows, 5 columns; read only the sheet "Parts"');
  const response = await fetch(`${/http:\S+\/parts/.exec(printed)[0]}.xlsx?PriceGreaterThan=1&fields=SKU,Price`);
  expect(fromXlsx(Grid, await response.arrayBuffer())).toEqual([
    ["SKU", "Price"],
    ["007", 1.234],
  ]);
});

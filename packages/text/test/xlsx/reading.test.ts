// Sheets, streams, and the ways in which programs lay out a workbook.
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { wire } from "../../src/index.js";
import { fromXlsx, inferXlsxSchema, readXlsx } from "../../src/xlsx/index.js";
import { drain, errorOf } from "../support/outcome.js";
import { errorValue, formatted, partsOf, raw, workbookOf, zipOf } from "./support.js";

const Item = z.object({ sku: z.string(), qty: z.int() });
const Items = z.array(Item);
const table = (sku) => [
  ["sku", "qty"],
  [sku, 1],
];

describe("sheets", () => {
  const book = workbookOf(
    { Old: table("old"), Q1: table("q1"), "R&D": table("rd"), " 1": table("one") },
    { hidden: ["Old"] },
  );

  it.each([
    [undefined, "q1"],
    ["R&D", "rd"],
    ["r&d ", "rd"],
    ["Old", "old"],
    [2, "rd"],
    ["2", "rd"],
    ["1", "one"],
  ])("the option sheet %j chooses %s", (sheet, sku) => {
    expect(fromXlsx(Items, book, { sheet })).toEqual([{ sku, qty: 1 }]);
  });

  it.each(["Q9", 0, 4])("the sheet %j is refused with the names of the others", (sheet) => {
    expect(errorOf(() => fromXlsx(Items, book, { sheet })).message).toContain('one of "Old", "Q1", "R&D"');
  });

  it.each([[[["Read me first"]]], [[]]])("a first sheet without the table points to the others: %j", (cover) => {
    const error = errorOf(() => fromXlsx(Items, workbookOf({ Cover: cover, Data: table("a") })));
    expect(error.message).toContain('this is the sheet "Cover", and the option sheet chooses "Data"');
  });

  it("an only sheet that is empty has no rows", () => {
    expect(fromXlsx(Items, workbookOf([]))).toEqual([]);
  });

  it("a stream tells its sheet, the others, its headings and each row's line", async () => {
    const rows = readXlsx(Item, workbookOf({ A: [["Stock"], [], ["Qty", "SKU"], [], [2, "x"]], B: [] }));
    expect((await rows.next()).value).toEqual({ sku: "x", qty: 2 });
    expect(rows).toMatchObject({ sheet: "A", sheets: ["A", "B"], headings: ["Qty", "SKU"], line: 5 });
    await rows.return();
  });
});

describe("tables", () => {
  it("reads one that lies amid empty and formatted cells", () => {
    const rows = [[], [null, "Stock"], [null, "sku", "qty", raw('s="0"')], [raw('s="0"')], [null, "a", 1]];
    expect(fromXlsx(Items, workbookOf(rows))).toEqual([{ sku: "a", qty: 1 }]);
  });

  it("reads an object, an envelope, lists and dictionaries", () => {
    const book = workbookOf(table("a"));
    expect(fromXlsx(Item, book.buffer)).toEqual({ sku: "a", qty: 1 });
    expect(fromXlsx(wire(z.object({ items: Items }), { rows: "items" }), book).items).toHaveLength(1);
    expect(fromXlsx(z.array(z.array(z.string())), book)).toEqual([
      ["sku", "qty"],
      ["a", "1"],
    ]);
    expect(fromXlsx(z.array(z.record(z.string(), z.unknown())), book)).toEqual([{ sku: "a", qty: 1 }]);
  });

  it("passes over a repeated header, a note beside the table, and totals that an option names", () => {
    const book = workbookOf([...table("a"), [null, null, "note"], ...table("b"), ["Total", 2]]);
    expect(fromXlsx(Items, book, { totals: ["Total"] }).map(({ sku }) => sku)).toEqual(["a", "b"]);
  });

  it("refuses a header that comes again in another order", () => {
    const book = workbookOf([
      ["a", "b"],
      ["x", "y"],
      ["b", "a"],
      ["y", "x"],
    ]);
    expect(errorOf(() => fromXlsx(z.array(z.object({ a: z.string(), b: z.string() })), book)).message).toContain(
      "another order",
    );
  });

  it("waits for an asynchronous schema in a stream", async () => {
    const Checked = Item.refine(async ({ sku }) => sku !== "b");
    const { rows } = await drain(readXlsx(Checked, workbookOf([...table("a"), ["b", 2], ["c", 3]]), { onBadRow() {} }));
    expect(rows.map(({ sku }) => sku)).toEqual(["a", "c"]);
  });

  it("infers a schema that loses nothing", async () => {
    const book = workbookOf([
      ["Stock"],
      ["zip", "qty", "size", "day", "opens", "sold"],
      [formatted(501, "00000"), 1, 1.234, formatted(45296, 14), formatted(0.5, 21), true],
      [formatted(12345, "00000"), null, 1.5e17, formatted(45296.5, 22), formatted(0.75, 21), false],
    ]);
    expect(fromXlsx(z.array(await inferXlsxSchema(book)), book)).toEqual([
      { zip: "00501", qty: 1, size: 1.234, day: new Date("2024-01-05"), opens: "12:00:00", sold: true },
      { zip: "12345", qty: null, size: 1.5e17, day: new Date("2024-01-05T12:00Z"), opens: "18:00:00", sold: false },
    ]);
  });

  it("reads a cell by its row's variant, where the variants differ", () => {
    const variant = (kind, value) => z.object({ kind: z.literal(kind), value });
    const Row = z.discriminatedUnion("kind", [variant(1, z.string()), variant(2, z.int()), variant(3, z.iso.date())]);
    const book = workbookOf([
      ["kind", "value"],
      [1, formatted(7, "000")],
      [2, 0.9999999999999999],
      [3, formatted(45296, 14)],
    ]);
    expect(fromXlsx(z.array(Row), book).map(({ value }) => value)).toEqual(["007", 1, "2024-01-05"]);
  });

  it("hands bad rows over with their cells, and goes on", async () => {
    const book = workbookOf([...table("a"), ["b", errorValue("#N/A")], ["c", 3]]);
    const bad = [];
    const { rows } = await drain(readXlsx(Item, book, { onBadRow: (row) => bad.push(row) }));
    expect(rows.map(({ sku }) => sku)).toEqual(["a", "c"]);
    expect(bad).toMatchObject([{ index: 1, line: 3, cells: ["b", "#N/A"] }]);
  });

  it("settles text in doubt by a later row, and keeps the order", () => {
    const book = workbookOf([
      ["id", "price"],
      [1, "1,234"],
      [2, 1.234],
      [3, "0,5"],
    ]);
    const rows = fromXlsx(z.array(z.object({ id: z.int(), price: z.number() })), book);
    expect(rows).toEqual([
      { id: 1, price: 1.234 },
      { id: 2, price: 1.234 },
      { id: 3, price: 0.5 },
    ]);
  });
});

describe("XML", () => {
  const sheet = `\ufeff<?xml version="1.0"?><!-- <row> -->
    <x:worksheet xmlns:x="any"><x:sheetData>
      <x:row><x:c t='inlineStr'><x:is><x:t>sku</x:t></x:is></x:c><x:c t = "str"><x:v>qty</x:v></x:c></x:row>
      <x:row hidden="1"/>
      <x:row>
        <x:c t="inlineStr"><x:v>stale</x:v><x:is><x:r><x:t><![CDATA[<a>]]>&#x1F4E6;</x:t></x:r><x:r><x:t>é\r\n</x:t></x:r></x:is></x:c>
        <x:c><x:f t="shared" si="0"/><x:v> 8.0 </x:v></x:c>
      </x:row>
    </x:sheetData></x:worksheet>`;
  const expected = [{ sku: "<a>📦é\n", qty: 8 }];

  it("takes prefixes, indentation, CDATA and cells without references", () => {
    expect(fromXlsx(Items, workbookOf(sheet))).toEqual(expected);
  });

  it("takes UTF-16 and stored entries", async () => {
    const bytes = zipOf({ ...partsOf(sheet), "xl/sheet0.xml": Buffer.from(sheet, "utf16le") }, { level: 0 });
    expect(await drain(readXlsx(Item, bytes))).toEqual({ rows: expected });
  });

  it("gives the same rows wherever a chunk of XML ends", async () => {
    const length = Buffer.byteLength(sheet);
    for (let cut = 1; cut < length; cut++) {
      const padded = " ".repeat(64 * 1024 - cut) + sheet;
      expect(fromXlsx(Items, zipOf(partsOf(padded), { level: 0 })), `cut at ${cut}`).toEqual(expected);
    }
  });

  it("takes Zip64, as Python's zipfile writes it", () => {
    const bytes = readFileSync(new URL("../fixtures/zip64.xlsx", import.meta.url));
    expect(fromXlsx(Items, bytes)).toEqual([{ sku: "a", qty: 1 }]);
  });

  it("takes a zip with a comment", () => {
    const bytes = Buffer.concat([workbookOf(table("a")), Buffer.from("PK\x05\x06 note")]);
    bytes.writeUint16LE(9, bytes.length - 11);
    expect(fromXlsx(Items, bytes)).toHaveLength(1);
  });
});

describe("streams", () => {
  it("give the rows before a bad one, and then throw", async () => {
    const { rows, error } = await drain(readXlsx(Item, new Blob([workbookOf([...table("a"), ["b", "x"]])]).stream()));
    expect(rows).toEqual([{ sku: "a", qty: 1 }]);
    expect(error.message).toBe('cell B3, column "qty": expected an integer (found "x")');
  });

  it("close a source that was never read", async () => {
    const source = Readable.from([workbookOf(table("a"))]);
    await readXlsx(Item, source).return();
    expect(source.destroyed).toBe(true);
  });

  it("pass on the error of their source", async () => {
    async function* failing() {
      yield Uint8Array.of(0x50, 0x4b, 3, 4);
      throw new Error("unplugged");
    }
    await expect(readXlsx(Item, failing()).next()).rejects.toThrow("unplugged");
  });

  it("read a file that is too large to keep in memory", async () => {
    const picture = new Uint8Array(20 * 1024 * 1024);
    const bytes = zipOf({ "xl/media/image1.png": picture, ...partsOf(table("a")) }, { level: 0 });
    expect(await drain(readXlsx(Item, new Blob([bytes]).stream()))).toEqual({ rows: [{ sku: "a", qty: 1 }] });
  });
});

describe("with no schema, the first of several sheets", () => {
  it.each([
    ["Sheet1", [["Quarterly report"]]],
    ["Sheet1", [["Quarterly report"], ["Author:", "Ada"], ["Pages:", 3]]],
    ["Read me", [["About this file"], ["It lists our stock"]]],
  ])("is not taken for the table if it is a cover: %#", async (name, cover) => {
    const book = workbookOf({ [name]: cover, Stock: table("a") });
    await expect(inferXlsxSchema(book)).rejects.toThrow(/cover.*the option sheet chooses "Stock"/);
    expect(Object.keys((await inferXlsxSchema(book, { sheet: "Stock" })).shape)).toEqual(["sku", "qty"]);
  });

  it.each([
    ["Names", [["name"], ["Ada"]], {}],
    ["Notes", table("a"), {}],
    ["Notes", [["note"], ["Call Ada"]], { sheet: 1 }],
  ])("is read if it is a table, or has been chosen: %#", async (name, rows, options) => {
    const book = workbookOf({ [name]: rows, Stock: table("a") });
    expect(Object.keys((await inferXlsxSchema(book, options)).shape)).toEqual(rows[0]);
  });
});

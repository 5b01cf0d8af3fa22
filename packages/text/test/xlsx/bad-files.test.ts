import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromXlsx, readXlsx, toXlsx } from "../../src/xlsx/index.js";
import { drain, errorOf, outcomeOf, utf8 } from "../support/outcome.js";
import { mutate, Random } from "../support/random.js";
import { partsOf, workbookOf, zipOf } from "./support.js";

const Item = z.object({ sku: z.string(), qty: z.int() });
const Items = z.array(Item);
const TABLE = [
  ["sku", "qty"],
  ["a", 1],
  ["b", 2],
];
const sheetOf = (rows) => workbookOf(`<worksheet><sheetData>${rows}</sheetData></worksheet>`);

/** The error, which is the same whole and streamed. */
async function refusalOf(bytes, options = {}) {
  const error = errorOf(() => fromXlsx(Items, bytes, options));
  expect((await drain(readXlsx(Item, bytes, options))).error?.message).toBe(error.message);
  return error;
}

/** Changes a field of the directory's first entry, which is the sheet. */
function withDirectoryField(bytes, offset, value) {
  const copy = Buffer.from(bytes);
  copy.writeUint32LE(value, copy.indexOf("PK\x01\x02", 0, "latin1") + offset);
  return copy;
}
const [CRC, SIZE] = [16, 24];

describe("what is no readable workbook is named", () => {
  const { "xl/sheet0.xml": _, ...withoutSheet } = partsOf(TABLE);
  const binary = { "_rels/.rels": partsOf(TABLE)["_rels/.rels"].replace("book.xml", "workbook.bin") };
  it.each([
    ["nothing", new Uint8Array(), "the file is empty"],
    ["CSV", utf8("sku,qty\na,1\n"), "read it as CSV"],
    ["a web page", utf8("<html><table>"), "HTML or XML"],
    ["a string", "PK\x03\x04", "a workbook is bytes"],
    ["an OpenDocument file", zipOf({ "content.xml": "<a/>" }), ".ods"],
    ["a binary workbook", zipOf(binary), ".xlsb"],
    ["a Word document", zipOf({ ...partsOf(TABLE), "xl/book.xml": "<document/>" }), "not a workbook"],
    ["another zip", zipOf({ "a.txt": "a" }), "this zip holds none"],
    ["a missing sheet", zipOf(withoutSheet), "xl/sheet0.xml is missing"],
    ["a wrong checksum", withDirectoryField(workbookOf(TABLE), CRC, 1), "checksum"],
    ["XML that is cut off", workbookOf("<worksheet><sheetData><row>"), "cut off"],
    ["a DTD", workbookOf('<!DOCTYPE a [<!ENTITY b "c">]><worksheet/>'), "DTD"],
    ["a missing shared string", sheetOf('<row><c t="s"><v>7</v></c></row>'), "cell A1"],
    ["a cell that occurs twice", sheetOf('<row><c r="A1"><v>1</v></c><c r="A1"><v>2</v></c></row>'), "occurs twice"],
    ["rows out of order", sheetOf('<row r="2"><c><v>1</v></c></row><row r="1"><c><v>1</v></c></row>'), "out of order"],
  ])("%s", async (_name, bytes, words) => {
    expect(await refusalOf(bytes)).toMatchObject({ code: "Syntax", message: expect.stringContaining(words) });
  });

  it("a zip that is cut off anywhere", async () => {
    const bytes = toXlsx(Items, [{ sku: "a", qty: 1 }]);
    for (let length = 4; length < bytes.length; length += 7)
      expect((await refusalOf(bytes.subarray(0, length))).message).toContain("cut off");
  });
});

describe("limits", () => {
  const padded = (bytes) => ({
    ...partsOf(TABLE),
    "xl/sheet0.xml": partsOf(TABLE)["xl/sheet0.xml"] + " ".repeat(bytes),
  });

  it.each([
    ["WorkbookTooLarge", { inflatedBytes: 50_000 }],
    ["CellTooLarge", { cellBytes: 1000 }],
    ["TooManyColumns", { columns: 1 }],
    ["TooManyRows", { rows: 1 }],
    ["TooManyValues", { values: 3 }],
  ])("%s", async (code, limits) => {
    const error = await refusalOf(zipOf(padded(100_000)), { limits });
    expect(error).toMatchObject({ code, message: expect.stringContaining(`limits.${Object.keys(limits)[0]}`) });
  });

  it("a small file that declares a huge sheet is refused by default", async () => {
    const error = await refusalOf(withDirectoryField(workbookOf(TABLE), SIZE, 200 * 1024 * 1024));
    expect(error.message).toContain("104857600 bytes");
  });

  it("inflating stops at the size that the zip declares", async () => {
    expect((await refusalOf(withDirectoryField(zipOf(padded(1_000_000)), SIZE, 500))).code).toBe("WorkbookTooLarge");
  });

  it("a stream that never ends is closed at the limit", async () => {
    let isClosed = false;
    function* endless() {
      try {
        for (;;) yield new Uint8Array(1000);
      } finally {
        isClosed = true;
      }
    }
    const { error } = await drain(readXlsx(Item, endless(), { limits: { inflatedBytes: 50_000 } }));
    expect([error.code, isClosed]).toEqual(["WorkbookTooLarge", true]);
  });
});

describe("damage", () => {
  it("to the zip gives the right rows or an error of ours", () => {
    const original = workbookOf(TABLE);
    const expected = fromXlsx(Items, original);
    const outcomes = Array.from(original, (byte, at) =>
      outcomeOf(() => fromXlsx(Items, original.with(at, byte ^ 0x55))),
    );
    for (const { value } of outcomes.filter(({ error }) => !error)) expect(value).toEqual(expected);
    expect(outcomes.filter(({ error }) => error).length).toBeGreaterThan(original.length / 2);
  });

  it("to the XML gives the same outcome on both lanes, and no error but ours", () => {
    const parts = partsOf(TABLE);
    for (let seed = 0; seed < 1000; seed++) {
      const random = new Random(seed);
      const path = random.pick(Object.keys(parts));
      const bytes = zipOf({ ...parts, [path]: mutate(random, parts[path]) }, { level: 0 });
      const [fast, general] = [true, false].map((generateCode) =>
        outcomeOf(() => fromXlsx(Items, bytes, { generateCode })),
      );
      expect(fast, `seed ${seed}`).toEqual(general);
    }
  });
});

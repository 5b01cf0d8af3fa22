// CSV as people save it. The expected values of the fixtures are model-labelled.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromCsv, fromJson, fromJsonl, readCsv, wire } from "../src/index.js";
import { onBothLanes } from "./support/lanes.js";
import { byteByByte, drain, errorOf, outcomeOf, utf8 } from "./support/outcome.js";

const cases = ["real-world-csv", "ordinary-csv"].flatMap((name) =>
  JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8")),
);
const TYPES = {
  string: z.string(),
  int: z.int(),
  number: z.number(),
  bigint: z.bigint(),
  boolean: z.boolean(),
  date: z.date(),
};
const asJson = (rows) =>
  JSON.parse(JSON.stringify(rows, (_, value) => (typeof value === "bigint" ? String(value) : value)));

describe.each(cases)("$id", ({ columns, text, base64, expect: rows, error: words }) => {
  const member = (type) => (type.endsWith("?") ? TYPES[type.slice(0, -1)].optional() : TYPES[type]);
  const Row = z.object(Object.fromEntries(Object.entries(columns).map(([key, type]) => [key, member(type)])));
  const bytes = base64 ? Buffer.from(base64, "base64") : utf8(text);

  function check({ rows: read, error }) {
    if (!words) return expect(error ?? asJson(read)).toEqual(rows);
    for (const word of words) expect(error?.message.toLowerCase()).toContain(word.toLowerCase());
  }

  it("reads whole, on both lanes", () => {
    for (const input of text ? [text, bytes] : [bytes]) {
      onBothLanes((lane) => {
        const { value, error } = outcomeOf(() => fromCsv(z.array(Row), input, lane));
        check({ rows: value, error });
      });
    }
  });

  it("reads byte by byte, and cut at any point", async () => {
    check(await drain(readCsv(Row, byteByByte(bytes))));
    for (let at = 0; at < bytes.length; at++)
      check(await drain(readCsv(Row, [bytes.subarray(0, at), bytes.subarray(at)])));
  });
});

/** The values of a column beside an id, in a file with semicolons. */
const column = (schema, cells, options?) =>
  fromCsv(
    z.array(z.object({ id: z.int(), v: schema })),
    `id;v\n${cells.map((cell) => `1;${cell}\n`).join("")}`,
    options,
  ).map(({ v }) => v);

describe("numbers", () => {
  it.each([
    [
      ["1.234.567,5", "1.234", "0,123"],
      [1234567.5, 1234, 0.123],
    ],
    [
      ["1,234", "1,234,567.5"],
      [1234, 1234567.5],
    ],
    [
      ["1 234,5", "1\u00a0234", "1\u202f234\u202f567"],
      [1234.5, 1234, 1234567],
    ],
    [
      ["1'234.5", "12,34,567"],
      [1234.5, 1234567],
    ],
    [
      [" 5 ", '" 6.5"', "−7", "+8", "1E3", ".5"],
      [5, 6.5, -7, 8, 1000, 0.5],
    ],
  ])("%j", (cells, values) => expect(column(z.number(), cells)).toEqual(values));

  it("take a mark in an integer for grouping", () => expect(column(z.int(), ["1.234", "2.000"])).toEqual([1234, 2000]));

  it("keep the digits of a decimal", () =>
    expect(column(wire(z.string(), { as: "decimal" }), ["1.250,70"])).toEqual(["1250.70"]));

  it("follow the option decimal", () => {
    expect(column(z.number(), ["1,234"], { decimal: "," })).toEqual([1.234]);
    expect(column(z.number(), ["1,234"], { decimal: "." })).toEqual([1234]);
  });

  it.each([
    [z.number(), ["1.234"], 'set the option decimal to "." or ","'],
    [
      z.number(),
      ["1,5", "2.5"],
      'line 3, column "v": this has a decimal point, but earlier cells of the column have a decimal comma',
    ],
    [z.number(), ["1,23,4"], "expected a number"],
    [z.number(), ["5 kg"], "expected a number"],
    [z.int(), ["1,23457E+15"], "a spreadsheet has rounded it"],
    [z.bigint(), ["9.78123E+12"], "a spreadsheet has rounded it"],
  ])("are refused: %#", (schema, cells, message) =>
    expect(errorOf(() => column(schema, cells)).message).toContain(message),
  );
});

describe("dates", () => {
  it.each([
    "4 March 2021",
    "04-Mar-2021",
    "March 4th, 2021",
    "Thursday, March 4, 2021",
    "4. März 2021",
    "4 mars 2021",
    "4 de marzo de 2021",
    "2021.03.04",
  ])("%s", (cell) => expect(column(z.date(), [cell])).toEqual([new Date("2021-03-04")]));

  it("take their order from any row, or from the option", () => {
    expect(column(z.date(), ["3/4/2021 12:05 AM", "3/14/2021 1:05:09 pm"])).toEqual([
      new Date("2021-03-04T00:05Z"),
      new Date("2021-03-14T13:05:09Z"),
    ]);
    expect(column(z.date(), ["04.03.2021"], { dateOrder: "dmy" })).toEqual([new Date("2021-03-04")]);
    expect(column(z.date(), ["05/05/2021"])).toEqual([new Date("2021-05-05")]);
  });

  it.each([
    [["2023-02-29"], "no such day"],
    [["31/04/2021"], "no such day"],
    [["30 Feb 2021"], "no such day"],
    [["13/01/21"], "four digits"],
    [["13/01/2021", "01/13/2021"], "earlier cells of the column have the day first"],
    [["44259"], "expected a date"],
  ])("refuse %j", (cells, message) => expect(errorOf(() => column(z.date(), cells)).message).toContain(message));
});

describe("other cells", () => {
  it("read yes and no", () =>
    expect(column(z.boolean(), ["Yes", " no", "WAHR", "Faux", "1"])).toEqual([true, false, true, false, true]));

  it("keep the padding of text, but not that around quotes", () =>
    expect(column(z.string(), [" a ", ' "b;c" '])).toEqual([" a ", "b;c"]));

  it("take marks for missing values, bar in required text", () => {
    expect(column(z.number().nullable(), ["-", "1,5", " n/a"], { missing: ["-", "n/a"] })).toEqual([null, 1.5, null]);
    expect(column(z.string(), ["-"], { missing: ["-"] })).toEqual(["-"]);
  });
});

describe("the top of a file", () => {
  const Parts = z.array(z.object({ part: z.string(), stock: z.int() }));
  const parts = [{ part: "nut", stock: 5 }];

  it.each([",", ";", "\t", "|"])("shows the separator %j", (separator) => {
    expect(
      fromCsv(Parts, 'Stock list,,\n"Said ""so"\n,,\npart,stock,\n,,\nnut,5,\n\n  \n,,\n'.replaceAll(",", separator)),
    ).toEqual(parts);
  });

  it("shows whether a space belongs to the separator or to the text", () => {
    const Names = z.array(z.object({ id: z.int(), name: z.string(), note: z.string().optional() }));
    const rows = "1, Ann, \n2,  Bo,x\n";
    expect(fromCsv(Names, `id, name, note\n${rows}`)).toEqual([
      { id: 1, name: "Ann" },
      { id: 2, name: " Bo", note: "x" },
    ]);
    expect(fromCsv(Names, `id,name,note\n${rows}`).map(({ name }) => name)).toEqual([" Ann", "  Bo"]);
  });

  it("is passed over by option", () => {
    const text = "Title\n;Stock\n;pieces\nnut;5\n";
    expect(fromCsv(Parts, text, { skipLines: 3, headers: false })).toEqual(parts);
  });

  it.each([
    ["nut,5\nbolt,6\n", /line 1: expected a header row with the columns "part", "stock"; .*option columns/],
    ["Title\npart,stok\nnut,5\n", /line 2, .*the header has no column "stock" \(found "part,stok"\)/],
    ["bolt,6\npart,stock\nnut,5\n", /line 1: this is a row, but the header is below it/],
    [Buffer.from("PK\x03\x04\x14\0"), /a workbook/],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), /a workbook/],
  ])("is refused: %#", (input, message) => expect(errorOf(() => fromCsv(Parts, input)).message).toMatch(message));

  it("is taken as it is in exact CSV", () => {
    expect(errorOf(() => fromCsv(Parts, "part;stock\nnut;5\n", { exact: true })).message).toContain(
      "expected a header row",
    );
    expect(errorOf(() => fromCsv(Parts, 'part,stock\nnut,"1,234"\n', { exact: true })).message).toContain(
      "expected an integer",
    );
  });
});

describe("encodings", () => {
  const Cities = z.array(z.object({ city: z.string() }));
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const variants = (text) => [
    utf8(`\ufeff${text}`),
    utf16(`\ufeff${text}`),
    utf16(`\ufeff${text}`).swap16(),
    utf16(text),
    utf16(text).swap16(),
  ];
  const cities = [{ city: "Łódź 📦" }];

  it.each([
    ["CSV", fromCsv, "city\nŁódź 📦\n"],
    ["JSON", fromJson, JSON.stringify(cities)],
    ["JSON Lines", fromJsonl, JSON.stringify(cities[0])],
  ])("of %s are told from the bytes", (_, read, text) => {
    for (const bytes of variants(text)) expect(read(Cities, bytes)).toEqual(cities);
  });

  it.each([
    ["windows-1251", "cceef1eae2e0", "Москва"],
    ["gbk", "b1b1bea9", "北京"],
    ["euc-kr", "bcadbfef", "서울"],
    ["shift_jis", "938c8b9e8e73", "東京市"],
  ])("such as %s are named by option, and not guessed at", async (encoding, hex, city) => {
    const bytes = Buffer.concat([utf8("city\n"), Buffer.from(hex, "hex")]);
    expect(fromCsv(Cities, bytes, { encoding })).toEqual([{ city }]);
    expect((await drain(readCsv(Cities.element, byteByByte(bytes), { encoding }))).rows).toEqual([{ city }]);
    expect(errorOf(() => fromCsv(Cities, bytes)).message).toMatch(/line 2: .*option encoding/);
  });

  it("cannot change midway", () => {
    const [first, second] = [utf8("Zürich\n"), Buffer.from("Malm\xf6\n", "latin1")];
    for (const rows of [
      [first, second],
      [second, first],
    ]) {
      expect(errorOf(() => fromCsv(Cities, Buffer.concat([utf8("city\n"), ...rows]))).message).toMatch(
        /^line 3: these bytes are not UTF-8/,
      );
    }
    expect(errorOf(() => fromJson(Cities, Buffer.from('[\n{"city":"\xf6"}]', "latin1"))).message).toMatch(
      /^line 2: these bytes are not UTF-8/,
    );
  });
});

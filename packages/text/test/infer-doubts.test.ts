// With no schema, what may be a title, a header, a list or a total is never taken for something else.
import { describe, expect, it } from "vitest";
import { inferSchema } from "../src/infer/index.js";
import { errorOf } from "./support/outcome.js";
import { readEveryWay } from "./support/tables.js";

const read = (text: string, options?) => readEveryWay(inferSchema(text, options), text, options);
const valuesOf = async (text: string, key: string, options?) => (await read(text, options)).map((row) => row[key]);

describe("a column", () => {
  it.each([
    ['v,price\n"38,39",59.95\n42,4.5\n', ["38,39", "42"]],
    ["v;price\n38,39;59.95\n42;4.5\n", ["38,39", "42"]],
    ['v,n\n2,1\n"2,2",1\n3,1\n', ["2", "2,2", "3"]],
    ["v;n\n2;1\n2,2;1\n3;1\n4;1\n5;1\n", ["2", "2,2", "3", "4", "5"]],
    ["v;n\n2;1\n2,2;1\n3;1\n4;1\n", ["2", "2,2", "3", "4"]],
    ["v,n\n192.168.100.200,1\n10.100.100.100,2\n", ["192.168.100.200", "10.100.100.100"]],
    ['v,price\n"2,2","0,15"\n3,1\n', [2.2, 3]],
    ['v,price\n12.000,"0,15"\n850,1\n', [12_000, 850]],
    ['v,price\n12.000,"2,5"\n850,1\n', ["12.000", "850"]],
    ["v;price\n1,255;12,5\n", [1.255]],
    ["v,w\n01/03/2024,28/02/2024\n", [new Date("2024-03-01")]],
    ["v,n\n.097,1\n-.25,2\n", [0.097, -0.25]],
    ["v,n\n.50,1\n-.25,2\n", ["0.50", "-0.25"]],
    ["v,n\n(12.5),1\n3,2\n", [-12.5, 3]],
    ["v,n\n(1),1\n(2),2\n", ["(1)", "(2)"]],
    ["v,n\n$1.5,1\n", ["$1.5"]],
    ["v,n\n5%,1\n", ["5%"]],
    ['v,n\n="123",1\n', ["123"]],
    ["v,n\nNULL,1\n4,\\N\n", [null, 4]],
    ["v,n\nNULL,1\n", ["NULL"]],
    ["v,n\nInvoice 15 March 2024,1\n", ["Invoice 15 March 2024"]],
    ["v,n\n15/01/2024 09:00-10:30,1\n", ["15/01/2024 09:00-10:30"]],
    ["v,n\n1,1\nv,n\n2,2\n\x1a", [1, 2]],
    ['v,n\n"a \\"b\\"",1\n', ['a "b"']],
  ])("of %j", async (text, values) => expect(await valuesOf(text, "v")).toEqual(values));

  it("follows the options for what has two meanings", async () => {
    const options = {
      percent: "fraction",
      twoDigitYearsFrom: 1950,
      timeZone: "Europe/Berlin",
      comment: "#",
      skipFooter: 1,
    };
    expect(await read("# x\nrate,at\n# y\n12%,27/06/24 12:00\nThe end\n", options)).toEqual([
      { rate: 0.12, at: new Date("2024-06-27T10:00Z") },
    ]);
  });
});

describe("headings", () => {
  it.each([
    ["a,b,a,a\n1,2,3,4\n", { a: 1, b: 2, a_2: 3, a_3: 4 }],
    ["a,a,a_2\n1,2,3\n", { a: 1, a_3: 2, a_2: 3 }],
    ["name,,\nAda,1,2\n", { name: "Ada", column2: 1, column3: 2 }],
    ["a, b, a\n1, x, 3\n", { a: 1, b: "x", a_2: 3 }],
    ["Title\n;;Sum;\n1;x;2;\n", { column1: 1, column2: "x", Sum: 2 }],
  ])("get keys of their own in %j", async (text, row) => expect(await read(text)).toEqual([row]));
});

describe("the header", () => {
  it.each([
    "Sales report, March\n\nitem,amount\ntea,3.5\nbun,2\n",
    "# Exported: today, by Ada\nitem,amount\ntea,3.5\nbun,2\n",
    "Report\nitem,amount\ntea,3.5\nbun,2\n",
    "item,amount\n\ntea,3.5\nbun,2\n",
    "item,amount\r\r\ntea,3.5\r\r\nbun,2\r\r\n",
  ])("is found in %j", async (text) =>
    expect(await read(text)).toEqual([
      { item: "tea", amount: 3.5 },
      { item: "bun", amount: 2 },
    ]),
  );

  it.each([
    ["name,score\nAda,n/a\nBo,3\nCy,4\n", ["name", "score"]],
    ["name,town,\nAda,Leeds,x\nBo,York,1\n", ["name", "town", "_"]],
    ["Goods,,Money\nid,item,amount\n1,tea,3\n2,bun,4\n", ["id", "item", "amount"]],
    ["day,sum\nPending,$1\n2024-01-02,$2\n2024-01-03,$3\n", ["day", "sum"]],
    ["land,2023,2024\nNO,1,2\n", ["land", "_2023", "_2024"]],
    ["Report,\nname,town\nAda,Leeds\n", ["name", "town"]],
  ])("of %j", (text, keys) => expect(Object.keys(inferSchema(text).shape)).toEqual(keys));

  it.each([
    [
      "name\nQuill, Ada\nMarsh, Bo\nFenn, Cy\n",
      "line 1: this may be the header, or the one on line 2; set the option skipLines to 0 or 1; if the file has one column, set the option separator",
    ],
    ["Sales report, March\nitem,colour\ntea,red\n", "or the one on line 2"],
    ["note\nhello, world\nfoo, 3\nbar, 4\n", "option separator"],
    ["Report,March\nitem,amount\ntea,3.5\nbun,2\n", "or the one on line 2"],
    ["Report,March\n\nname,town\nAda,Leeds\nBo,York\n", "or the one on line 3"],
    ["# Exported, today\nname,town\nAda,Leeds\n", "option comment"],
    ["item,weight,price\n,kg,EUR\ntea,1,2\nbun,3,4\n", "skipLines and columns"],
    ["a,b,c\n1,2,3\n4,5,6\n\nd,e,f,g\n1,2,3,4\n1,2,3,4\n1,2,3,4\n", "or the one on line 5"],
    ["Sales in March,,\n1,2,3\n4,5,6\n", "expected a header row"],
    ...[
      "Ada,2020\nBo,2021\n",
      "Ada,true\nBo,false\n",
      "Ada,ada@example.com\nBo,bo@example.com\n",
      "Ada,$5\nBo,$6\n",
      "A-001,Ada\nA-002,Bo\n",
      "Ada,red\nBo,blue\nCy,red\n",
      "Ada,2024-01-01,2024-02-01\nBo,2024-01-02,2024-02-02\n",
    ].map((text) => [text, "line 1: expected a header row"]),
  ])("is in doubt in %j", (text, message) => expect(errorOf(() => inferSchema(text)).message).toContain(message));
});

it.each([
  "firm,n\nBP,5\nTotal,5\n",
  "firm,n\nBP,5\nEni,6\nTotal,11\nThanks,\n",
  "firm,n\nBP,5\nEni,6\nSubtotal,11\nShell,7\n",
])("a sum is not counted twice in %j", (text) =>
  expect(errorOf(() => inferSchema(text)).message).toContain("option totals"),
);

it("a total is in doubt only at the end", async () => {
  expect(errorOf(() => inferSchema("firm,n\nBP,5\nEni,6\nTotal,11\n")).message).toContain("option totals");
  expect(await valuesOf("firm,n\nBP,5\nEni,6\nTotal,4\nShell,7\n", "n")).toEqual([5, 6, 4, 7]);
});

it.each([
  ["id,n\n1,5\n2,6\nTotal,11\n", "line 4: if this row is a total", { totals: ["Total"] }, { skipFooter: 0 }],
  ["id,n\n1,5\n2,6\nSource: the office\n", "line 4: if this line is a footer", { skipFooter: 1 }, { skipFooter: 0 }],
  ["id|n\n1|5\n2|6\n(2 rows)\n", "line 4: if this line is a footer", { skipFooter: 1 }, { skipFooter: 0 }],
  ["id,n\n1,5\n# checked\n2,6\n", "line 3: if this line is a comment", { comment: "#" }, { comment: "" }],
])("a line that may be no row is refused in %j", async (text, message, skipping, keeping) => {
  expect(errorOf(() => inferSchema(text)).message).toContain(message);
  expect(await valuesOf(text, "id", skipping)).toEqual([1, 2]);
  expect(await valuesOf(text, "id", keeping)).toHaveLength(3);
});

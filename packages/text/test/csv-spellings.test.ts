// How people spell values in cells: read where there is one meaning, and refused with its option where there are two.
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromCsv, toCsv, wire } from "../src/index.js";
import { errorOf } from "./support/outcome.js";
import { readColumn, readEveryWay } from "./support/tables.js";

describe("numbers", () => {
  it.each([
    [
      ["$19.99", "-$5.00", "$-1.5", "($1,240.50)", " $ (2.25)", "7"],
      [19.99, -5, -1.5, -1240.5, -2.25, 7],
    ],
    [
      ["1.250,75 €", "-3,5\u00a0€", "12,- €", "€4", "2,50 €-"],
      [1250.75, -3.5, 12, 4, -2.5],
    ],
    [["R$ 1.234,56"], [1234.56]],
    [
      [" $ -   ", "$1.5"],
      [0, 1.5],
    ],
    [["12,50 zł"], [12.5]],
    [["kr. 5,25"], [5.25]],
    [["CHF 1'250.50"], [1250.5]],
    [
      ["12,50-", "3,10+", "1.000-"],
      [-12.5, 3.1, -1000],
    ],
    [
      [".097", "-.5", "１２３．５"],
      [0.097, -0.5, 123.5],
    ],
  ])("%j", async (cells, values) => expect(await readColumn(z.number(), cells)).toEqual(values));

  it.each([
    [["$5", "€6"], 'line 3, column "v": this is in €, but earlier cells of the column are in $ (found "€6")'],
    [["US$5", "A$6"], "this is in A$"],
    [["12%"], "set the option percent"],
    [["n/a"], "set the option missing"],
    ...["(-5)", "-5-", "(5", "50+", "5 kg", "5M", "$5k", "2²", "10-20", "$5€", "~5", "<5"].map((cell) => [
      [cell],
      `expected a number (found "${cell}")`,
    ]),
  ])("refuse %j", async (cells, message) => expect(await readColumn(z.number(), cells)).toContain(message));

  it("read percentages by option, digit for digit", async () => {
    const cells = ["12%", "0,7 %", "-150%", "%5"];
    expect(await readColumn(z.number(), cells, { percent: "fraction" })).toEqual([0.12, 0.007, -1.5, 0.05]);
    expect(await readColumn(z.number(), cells, { percent: "number" })).toEqual([12, 0.7, -150, 5]);
    expect(await readColumn(wire(z.string(), { as: "decimal" }), ["1,10%"], { percent: "fraction" })).toEqual([
      "0.0110",
    ]);
  });

  it("are quoted in an error as the file has them", async () =>
    expect(await readColumn(z.number().max(5), ["1.250,75 €"])).toContain('(found "1.250,75 €")'));
});

describe("dates", () => {
  it.each([
    ["Thu, 20 Jun 2024", "2024-06-20"],
    ["Thurs. June 20, 2024", "2024-06-20"],
    ["Do., 20. Juni 2024", "2024-06-20"],
    ["quinta-feira, 20 de junho de 2024", "2024-06-20"],
    ["Mon 6/3/2024", "2024-06-03"],
    ["20JUN2024", "2024-06-20"],
    ["2024年6月20日(木)", "2024-06-20"],
    ["2024년 6월 20일", "2024-06-20"],
    ["2024年6月20日 15時04分", "2024-06-20T15:04Z"],
    ["2024/6/20 下午 03:04:05", "2024-06-20T15:04:05Z"],
    ["2024-06-20 오전 12:04:00", "2024-06-20T00:04Z"],
    ["20/06/2024 12:04 a.\u00a0m.", "2024-06-20T00:04Z"],
    ["June 20, 2024 at 3\u202fPM", "2024-06-20T15:00Z"],
    ["20/06/2024 15h30", "2024-06-20T15:30Z"],
    ["20.6.2024 15.30.10", "2024-06-20T15:30:10Z"],
    ["20.06.2024 15:30 Uhr", "2024-06-20T15:30Z"],
    ["2024/06/20 3:30:00 PM GMT-5", "2024-06-20T20:30Z"],
    ["2024-06-20 15:30 UTC+5:30", "2024-06-20T10:00Z"],
    ["6/20/2024 9:00:00 AM -10:00", "2024-06-20T19:00Z"],
    ["2024-06-20T09:00-10:00", "2024-06-20T19:00Z"],
    ["2024-06-20 09:00:00-07", "2024-06-20T16:00Z"],
    ["Thu Jun 20 2024 10:00:00 GMT+0200 (Central European Summer Time)", "2024-06-20T08:00Z"],
  ])("%s", async (cell, date) => expect(await readColumn(z.date(), [cell])).toEqual([new Date(date)]));

  it.each([
    ...[
      "before June 20, 2024",
      "to 20 June 2024",
      "bis 20. Juni 2024",
      "Fri 20 June 2024",
      "Due 20 Jun 2024 10:00:00 GMT",
    ].map((cell) => [cell, "not its weekday"]),
    ...[
      "20/06/2024 09:00-10:00",
      "20/06/2024 22:00-06:00",
      "20/06/2024 9:00 - 10:00",
      "2024-06-20 09:00-10:00",
      "2024-06-20T09:00-10:30",
      "20 June 2024 09:00–17:00",
      "20/06/2024 9:00-10",
    ].map((cell) => [cell, "range of times"]),
    ["20/06/24", "option twoDigitYearsFrom"],
    ["45463", "option serialDates"],
    ["20/06/2024 10:00 EST", "option timeZone"],
    ["20/06/2024 25:00", "expected a date"],
    ["20/06/2024 10:61", "no such day or time"],
    ["20/06/2024 13:00 PM", "expected a date"],
  ])("refuse %s", async (cell, reason) => {
    const message = await readColumn(z.date(), [cell]);
    expect(message).toContain(reason);
    expect(message).toContain(`(found "${cell}")`);
  });

  it.each([
    [{ twoDigitYearsFrom: 1950 }, ["27/06/49", "1-Jul-50", "01/02/00"], ["2049-06-27", "1950-07-01", "2000-02-01"]],
    [{ twoDigitYearsFrom: 2000, dateOrder: "ymd" }, ["24-01-15"], ["2024-01-15"]],
    [
      { serialDates: 1900 },
      ["45463", "45463,75", "1", "20240620"],
      ["2024-06-20", "2024-06-20T18:00Z", "1900-01-01", "2024-06-20"],
    ],
    [{ serialDates: 1904 }, ["44001"], ["2024-06-20"]],
    [{ timeZone: "-03:30" }, ["2024-06-20 12:00:00"], ["2024-06-20T15:30Z"]],
    [
      { timeZone: "Europe/Berlin" },
      [
        "2024-01-15T12:00:00",
        "20.06.2024 12:00",
        "2024-06-20T12:00:00Z",
        "20.06.2024",
        "27.10.2024 02:30 CET",
        "31.03.2024 03:00",
      ],
      [
        "2024-01-15T11:00Z",
        "2024-06-20T10:00Z",
        "2024-06-20T12:00Z",
        "2024-06-20",
        "2024-10-27T01:30Z",
        "2024-03-31T01:00Z",
      ],
    ],
    [{ timeZone: "Asia/Kolkata" }, ["Jan 15, 2024 3:30:00 PM IST"], ["2024-01-15T10:00Z"]],
  ])("follow %j", async (options, cells, dates) =>
    expect(await readColumn(z.date(), cells, options)).toEqual(dates.map((date) => new Date(date))),
  );

  it.each([
    [{ twoDigitYearsFrom: 2000 }, "24-01-15", "option dateOrder"],
    [{ serialDates: 1900 }, "60", "no such day"],
    [{ timeZone: "Europe/Berlin" }, "31.03.2024 02:30", "skip this time"],
    [{ timeZone: "Europe/Berlin" }, "27.10.2024 02:30", "show this time twice"],
    [{ timeZone: "Europe/Berlin" }, "20.06.2024 02:30 EST", "not on EST"],
    [{ timeZone: "Berlin" }, "20.06.2024", "the option timeZone has to be"],
    [{ dateOrder: "MDY" }, "05/06/2024", "the option dateOrder has to be"],
    [{ decimal: "comma" }, "20.06.2024", "the option decimal has to be"],
    [{ twoDigitYearsFrom: 50 }, "20.06.24", "the option twoDigitYearsFrom has to be"],
  ])("are refused under %j: %s", async (options, cell, message) =>
    expect(await readColumn(z.date(), [cell], options)).toContain(message),
  );
});

describe("dates and times that stay text", () => {
  it.each([
    [
      z.iso.date(),
      ["05/06/2024", "27/06/2024 00:00", " 2024-06-28", "1 July 2024", "20240702"],
      ["2024-06-05", "2024-06-27", "2024-06-28", "2024-07-01", "2024-07-02"],
    ],
    [
      z.iso.time(),
      ["9:05", "2:30 PM", "2:30:15 p. m.", "14:30", "15h30"],
      ["09:05", "14:30", "14:30:15", "14:30", "15:30"],
    ],
    [z.iso.time({ precision: 0 }), ["9:05"], ["09:05:00"]],
    [
      z.iso.datetime(),
      ["27/06/2024 2:30 PM", "2024-06-27 14:30:00.123456+02:00"],
      ["2024-06-27T14:30:00Z", "2024-06-27T12:30:00.123456Z"],
    ],
    [z.iso.datetime({ local: true }), ["27.06.2024 14:30:10"], ["2024-06-27T14:30:10"]],
  ])("are respelled: %#", async (schema, cells, values) => expect(await readColumn(schema, cells)).toEqual(values));

  it.each([
    [z.iso.date(), "27/06/2024 14:30", "without a time"],
    [z.iso.date(), "05/06/2024", "option dateOrder"],
    [z.iso.time(), "09:00-10:30", '(found "09:00-10:30")'],
    [z.iso.time(), "8.30", '(found "8.30")'],
    [z.iso.time({ precision: -1 }), "9:05:30", '(found "9:05:30")'],
  ])("lose nothing: %#", async (schema, cell, message) => expect(await readColumn(schema, [cell])).toContain(message));
});

describe("other cells", () => {
  it.each([
    "SANT FALSKT",
    "SAND FALSK",
    "SANN USANN",
    "TOSI EPÄTOSI",
    "PRAVDA NEPRAVDA",
    "IGAZ HAMIS",
    "DOĞRU YANLIŞ",
    "ИСТИНА ЛОЖЬ",
    "Αληθές Ψευδές",
    "Sí não",
    "tak nie",
    "はい いいえ",
  ])("%s", async (words) => expect(await readColumn(z.boolean(), words.split(" "))).toEqual([true, false]));

  it("take a database's null for no value, but not in text or where a value is required", async () => {
    for (const schema of [z.number(), z.boolean(), z.date(), z.enum(["a"]), z.iso.date(), z.uuid(), z.email()])
      expect(await readColumn(schema.nullable(), ["NULL", "\\N"])).toEqual([null, null]);
    for (const schema of [z.string(), z.enum(["NULL", "\\N"])])
      expect(await readColumn(schema.nullable(), ["NULL", "\\N"])).toEqual(["NULL", "\\N"]);
    expect(await readColumn(z.int(), ["NULL"])).toContain('(found "NULL")');
  });

  it("lose the padding that their format cannot have", async () => {
    const id = "0b0e3a4c-5f6d-4e7f-8a9b-0c1d2e3f4a5b";
    expect(await readColumn(z.email().optional(), [" ada@example.com\u00a0", " "])).toEqual([
      "ada@example.com",
      undefined,
    ]);
    expect(await readColumn(z.uuid(), [`${id} `])).toEqual([id]);
    expect(await readColumn(z.string().regex(/^A\d$/), [" A1 "])).toEqual(["A1"]);
    expect(await readColumn(z.string().regex(/A\d/), [" A1 "])).toEqual([" A1 "]);
  });

  it("come out of the formula that keeps them text", async () => {
    const cells = ['="007"', '"=""007"""', '="a;b"', '=""', '="a"&"b"', "=A1"];
    expect(await readColumn(z.string(), cells)).toEqual(["007", "007", "a;b", "", '="a"&"b"', "=A1"]);
    expect(await readColumn(z.int(), ['="7"'])).toEqual([7]);
    const Rows = z.array(z.object({ v: z.string() }));
    expect(fromCsv(Rows, toCsv(Rows, [{ v: '="007"' }]))).toEqual([{ v: '="007"' }]);
    expect(fromCsv(Rows, 'v\n="007"\n', { exact: true })).toEqual([{ v: '="007"' }]);
  });
});

describe("what one column shows", () => {
  const Numbers = z.object({ a: z.number(), b: z.number() });
  const Stock = z.object({ a: z.int(), b: z.number() });
  const Dates = z.object({ a: z.date(), b: z.date() });
  const pairs = (...rows) => rows.map(([a, b]) => ({ a, b }));

  it.each([
    [Stock, 'a,b\n12.000,1\n850,"0,15"\n', pairs([12_000, 1], [850, 0.15])],
    [Numbers, 'a,b\n1.250,"2,5"\n', pairs([1250, 2.5])],
    [Numbers, 'a,b\n"1,250",2.5\n', pairs([1250, 2.5])],
    [Numbers, "a,b\n1.250,2\n", pairs([1.25, 2])],
    [Numbers, "a;b\n1,250;2.5\n3,5;1\n", pairs([1.25, 2.5], [3.5, 1])],
  ])("counts for the others, unless their own cells say otherwise: %#", async (Row, text, rows) =>
    expect(await readEveryWay(Row, text)).toEqual(rows),
  );

  it.each([
    [Stock, "a;b\n1,234;2,5\n", 'expected an integer (found "1,234")'],
    [z.object({ a: z.int() }), 'a,b\n12.000,"0,15"\n', "option decimal"],
    [Numbers.extend({ c: z.number() }), "a;b;c\n1,5;2.5;1,250\n", "option decimal"],
    [Dates, "a,b\n28.02.2024,01/03/2024\n", "option dateOrder"],
  ])("leaves nothing to chance: %#", async (Row, text, message) =>
    expect(await readEveryWay(Row, text)).toContain(message),
  );

  it("ends the read if it contradicts what was assumed far above", () => {
    const text = `a,b\n${"12.000,1\n".repeat(200)}5,"0,15"\n`;
    expect(errorOf(() => fromCsv(z.array(Stock), text, { onBadRow() {} })).message).toMatch(
      /^line 202: .*"12.000".*option decimal/,
    );
  });
});

it.each([
  ["$1,250", 1250],
  ["-£1,250", -1250],
  ["1,200円", 1200],
  ["–12,5", -12.5],
  ["R 12.50", 12.5],
  ["S/ 12.50", 12.5],
  ["1,799 $", expect.stringContaining("option decimal")],
  ["R$1,799", expect.stringContaining("option decimal")],
  ["R12", expect.stringContaining("expected a number")],
])("the amount %s, with no other cell to go by", async (cell, expected) =>
  expect([await readColumn(z.number(), [cell])].flat()).toEqual([expected]),
);

it.each([
  "15.01.2024 3:30:00 nachm.",
  "2024/01/15 3:30:00 午後",
  "2024年01月15日（月曜日） 15:30",
  "15/1/2024 3:30 μ.μ.",
  "15.1.2024 klo 15.30",
  "15.01.2024 г. 15:30",
  "15JAN2024:15:30:00",
  "Mon Jan 15 15:30:00 UTC 2024",
  "Mon Jan 15 16:30:00 +0100 2024",
  "2024/01/15 12:30 UTC−3",
])("%s is a date with a time", async (cell) =>
  expect(await readColumn(z.date(), [cell])).toEqual([new Date("2024-01-15T15:30Z")]),
);

it("null is no value in an optional email, as it is in an optional number", async () =>
  expect(await readColumn(z.email().optional(), ["null"])).toEqual([undefined]));

describe("a column that the schema does not name", () => {
  it.each([
    [z.iso.date(), "v;w\n01/03/2024;28/02/2024\n", "2024-03-01"],
    [z.iso.date(), "v;w\n01/03/2024;02/28/2024 10:00\n", "2024-01-03"],
    [z.number(), "v;w\n1,250;0,15\n", 1.25],
    [z.number(), "v;w\n1.250;12,50 €\n", 1250],
  ])("settles a doubt: %#", async (v, text, expected) =>
    expect(await readEveryWay(z.object({ v }), text)).toEqual([{ v: expected }]),
  );

  it.each([
    [z.iso.date(), "v;w\n01/03/2024;28.02.2024\n"],
    [z.iso.date(), "v;w;x\n01/03/2024;28/02/2024;02/28/2024\n"],
    [z.number(), "v;w\n1,250;38,39\n"],
    [z.number(), "v;w\n1,250;1.10\n"],
    [z.number(), 'v,w\n12.000,"0,15 €"\n'],
  ])("leaves one: %#", async (v, text) =>
    expect(await readEveryWay(z.object({ v }), text)).toContain("set the option"),
  );
});

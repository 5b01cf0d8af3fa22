import { describe, expect, it } from "vitest";
import * as z from "zod";
import { type CsvOptions, fromCsv, planOf, readCsv, toCsv, toJson } from "../src/index.js";
import { type InferredSchema, inferSchema, inferSchemaAsync } from "../src/infer/index.js";
import { byteByByte, drain, errorOf, outcomeOf, utf8 } from "./support/outcome.js";
import { chunked, mutate, Random } from "./support/random.js";

const CASES = Number(process.env.CASES ?? 200);

/** Such as `id:int note:string?`. */
function typesOf(schema: InferredSchema) {
  return Object.entries(schema.shape)
    .map(([key, member]) => {
      const plan = planOf(member);
      const type =
        "integer" in plan && plan.integer
          ? "int"
          : "format" in plan && plan.format === "decimal"
            ? "decimal"
            : plan.kind;
      return `${key}:${type}${plan.nullable ? "?" : ""}`;
    })
    .join(" ");
}

const read = (input: string | Uint8Array, options?: CsvOptions) =>
  fromCsv(z.array(inferSchema(input, options)), input, options);
const fileOf = (cells: string[], separator = ";") =>
  `k${separator}v\n${cells.map((cell) => `x${separator}${cell}\n`).join("")}`;

describe("a column", () => {
  it.each([
    ["int", ["0", "-12", " 7 "], [0, -12, 7]],
    ["int?", ["1", "", '""'], [1, null, null]],
    ["int", ["1,234", "1,234,567"], [1234, 1_234_567]],
    ["int", ["1.234.567", "12"], [1_234_567, 12]],
    ["number", ["1", "2.5", "1e-7"], [1, 2.5, 1e-7]],
    ["number", ["1,234", "1.250,75"], [1.234, 1250.75]],
    ["decimal", ["1.50", "2"], ["1.50", "2"]],
    ["decimal", ["3,0", "2,9"], ["3.0", "2.9"]],
    ["decimal", ["0.12345678901234567891", "1.5E-05"], ["0.12345678901234567891", "1.5E-05"]],
    ["boolean?", ["TRUE", "false", ""], [true, false, null]],
    ["date", ["2024-06-27", "2024-06-27T10:00:00.500Z"], [new Date("2024-06-27"), new Date("2024-06-27T10:00:00.5Z")]],
    [
      "date",
      ["05/06/2024", "27/06/2024", "1 July 2024"],
      [new Date("2024-06-05"), new Date("2024-06-27"), new Date("2024-07-01")],
    ],
    ["string?", ["a", "", '""'], ["a", null, ""]],
    ["string?", ["", ""], [null, null]],
  ])("is %s with the cells %j", (type, cells, values) => {
    expect(typesOf(inferSchema(fileOf(cells)))).toBe(`k:string v:${type}`);
    expect(read(fileOf(cells)).map(({ v }) => v)).toEqual(values);
  });

  it.each([
    ["leading zeros", "12", "00731"],
    ["a code that looks like an exponent", "12", "0E8"],
    ["a decimal beside a code", "1.50", "A7"],
    ["a plus sign", "44", "+44"],
    ["a long identifier", "1", "12345678901234567"],
    ["a card number that happens to fit", "4111111111111111"],
    ["an identifier that a spreadsheet has rounded", "1.23457E+15"],
    ["a number out of range", "1.5e999"],
    ["digits that are always grouped alike", "555 123 456", "555 987 654"],
    ["addresses", "192.168.100.200"],
    ["a mark that may be decimal or not", "1,234", "5"],
    ["both decimal marks", "1.5", "1,5"],
    ["a day that may be a month", "05/06/2024"],
    ["both orders of day and month", "27/06/2024", "06/27/2024"],
    ["an impossible date", "2024-01-01", "2023-02-29"],
    ["a year of two digits", "27/06/24"],
    ["a part number", "1234-5-6"],
    ["an offset", "2024-06-27T10:00:00+02:00"],
    ["microseconds", "2024-06-27T10:00:00.123456Z"],
    ["words for no value", "1", "null", "NA"],
    ["other words for booleans", "Y", "no"],
    ["nested text", "[a,b]"],
  ])("stays text for %s", (_, ...cells) => {
    expect(read(fileOf(cells)).map(({ v }) => v)).toEqual(cells);
  });

  it("stays text if its doubt outlasts the rows that a stream can hold back", async () => {
    for (const [count, type] of [
      [10_000, "date"],
      [10_001, "string"],
    ] as const) {
      const text = fileOf([...Array<string>(count).fill("05/06/2024"), "27/06/2024"]);
      const Row = inferSchema(text);
      expect(typesOf(Row)).toBe(`k:string v:${type}`);
      expect((await drain(readCsv(Row, utf8(text)))).rows).toHaveLength(count + 1);
    }
  }, 30_000);

  it("follows the reader's options", () => {
    const text = "a;b;c\n1,234;05/06/2024;-\n5;;7\n";
    expect(read(text, { decimal: ",", dateOrder: "mdy", missing: ["-"] })).toEqual([
      { a: 1.234, b: new Date("2024-05-06"), c: null },
      { a: 5, b: null, c: 7 },
    ]);
  });
});

it("writes the rows back as they were", () => {
  const text = "country,2024,2023,price,zip,day\r\nNO,1,,1.50,00731,2024-06-27\r\nNA,-2,0.25,10.00,0E8,2024-06-28\r\n";
  const Rows = z.array(inferSchema(text));
  expect(toCsv(Rows, read(text))).toBe(text);
  expect(toJson(Rows, read(text))).toContain('{"country":"NO","2024":1,"price":1.50,"zip":"00731",');
});

const ROWS = [
  { name: "Crème", qty: 1.5 },
  { name: "Tea", qty: 2.25 },
];

describe("the table", () => {
  it.each([
    ["tabs", utf8("name\tqty\nCrème\t1,5\nTea\t2,25")],
    ["bars and padding", utf8(" name | qty \rCrème| 1.5\rTea|2.25\r")],
    ["sep=", utf8("sep=~\nname~qty\nCrème~1.5\nTea~2.25\n")],
    ["titles", utf8("Stock, by item\nMay 2024;\n\nname;qty\nCrème;1,5\n;\nTea;2,25\n")],
    ["a separator at the end of each line", utf8("Saved today,,\nname,qty,\nCrème,1.5,\nTea,2.25,\n")],
    ["Windows-1252", Buffer.from("name,qty\r\nCrème,1.5\r\nTea,2.25\r\n", "latin1")],
    ["UTF-16", Buffer.from("\ufeffname\tqty\r\nCrème\t1.5\r\nTea\t2.25\r\n", "utf16le")],
  ])("is found with %s", async (_, bytes) => {
    expect(read(bytes)).toEqual(ROWS);
    expect(typesOf(await inferSchemaAsync(byteByByte(bytes)))).toBe("name:string qty:number");
  });

  it("may stand under a title of several cells", () => {
    expect(read("Saved:,today\nid,name,qty\n1,a,2\n")).toEqual([{ id: 1, name: "a", qty: 2 }]);
  });

  it("may have one column, whose cells hold separators", () => {
    expect(read("note\na;b\nc\nd\n")).toEqual([{ note: "a;b" }, { note: "c" }, { note: "d" }]);
  });

  it("has keys that an object keeps in order", () => {
    expect(typesOf(inferSchema(",2024,__proto__,Name,name\n1,2,3,a,b\n"))).toBe(
      "_:int _2024:int ___proto__:int Name:string name:string",
    );
    expect(read(",a\n1,2\n")).toEqual([{ _: 1, a: 2 }]);
  });

  it("takes its names from the options", () => {
    expect(read("1,a\n", { headers: false })).toEqual([{ column1: 1, column2: "a" }]);
    expect(read(";;Total\n1;x;2\n", { columns: ["id", "", "total"], skipLines: 1 })).toEqual([{ id: 1, total: 2 }]);
    expect(read("Item No\n1\n", { headers: { id: "Item No" } })).toEqual([{ id: 1 }]);
    expect(read("a,7\nx,1\n", { skipLines: 0 })).toEqual([{ a: "x", _7: 1 }]);
  });

  it("leaves malformed rows to onBadRow", () => {
    const lines: unknown[] = [];
    expect(read("a,b\n1,2\nx,y,z\n3,4\n", { onBadRow: ({ line }) => lines.push(line) })).toEqual([
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ]);
    expect(lines).toEqual([3]);
  });

  it.each([
    ["\n\n", "expected a header row"],
    ["1,Ann\n2,Bo\n", "line 1: expected a header row; for a file without one, set the option columns"],
    ["a,b\n1,2,3\n4,5,6\n", "line 2: cell 3 is filled, but has no heading"],
    ["a,b\nx,y,z\np,q,r\n", "line 2: cell 3 is filled, but has no heading"],
    ['a,b\n1,"2\n', "line 2: a quote opens here and is never closed"],
    ["a\na,b\n1,\n,2\n", "line 1: this may be the header, or the one on line 2; set the option skipLines"],
  ])("is refused in %j", (text, message) => {
    expect(errorOf(() => inferSchema(text)).message).toContain(message);
  });
});

it(
  "gives a schema that reads the file, or an error of ours, whatever the file and wherever it is cut",
  async () => {
    const kinds = [
      [
        "1",
        "-7",
        "1,234",
        "1.234",
        "1,000",
        "2,5",
        "1.50",
        "1.234.567",
        "1,234,567",
        "1 234",
        "1e-7",
        "-0",
        "'-1",
        "1.0",
      ],
      ["05/06/2024", "27/06/2024", "06/27/2024", "2024-06-27", "1 May 2024", "20240627", "/Date(5)/"],
      ["true", "FALSE", " true"],
      ["a", "b;c", "null", "=1", "é", "[x", "a"],
    ];
    let inferred = 0;
    for (let seed = 0; seed < CASES; seed++) {
      const random = new Random(seed);
      const separator = random.pick([",", ";", "\t"]);
      const columns = [0, ...random.times(3, () => 0)].map(() => random.pick(kinds).filter(() => random.chance(0.4)));
      const quote = (cell: string) => (cell.includes(separator) ? `"${cell}"` : cell);
      const row = () => columns.map((cells) => quote(random.pick([...cells, ...cells, random.pick(["", " ", "-"])])));
      const lines = [
        ...random.times(1, () => [random.pick(["Title", "a"])]),
        ["a", "b", "A", "d e"].slice(0, columns.length),
        ...random.times(6, row),
      ];
      const whole = lines.map((cells) => cells.join(separator)).join("\n");
      const bytes = utf8(random.chance(0.3) ? mutate(random, whole) : whole);
      const options = random.pick<CsvOptions>([
        {},
        {},
        {},
        { missing: ["-"] },
        { decimal: "," },
        { exact: true },
        { headers: false },
        { dates: "unix" },
      ]);
      const label = JSON.stringify([Buffer.from(bytes).toString(), options]);

      const { value: Row } = outcomeOf(() => inferSchema(bytes, options));
      const streamed = await inferSchemaAsync(chunked(random, bytes, 5), options).then(typesOf, () => undefined);
      expect(streamed, label).toBe(Row && typesOf(Row));
      if (!Row) continue;
      inferred++;
      expect(outcomeOf(() => fromCsv(z.array(Row), bytes, options)).error?.message, label).toBeUndefined();
    }
    expect(inferred / CASES).toBeGreaterThan(0.7);
  },
  CASES * 300,
);

import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import * as SheetJS from "@e965/xlsx";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromXlsx, readXlsx, toXlsx, writeXlsx, xlsx } from "../../src/xlsx/index.js";
import { drain, errorOf, outcomeOf } from "../support/outcome.js";
import { Random } from "../support/random.js";
import { Samples } from "../support/samples.js";
import { SAMPLES, Sample } from "./samples.js";
import { bytesOf, partText } from "./support.js";

const rowsOf = (schema) => z.array(z.object({ value: schema }));
const write = (schema, value, options?) => toXlsx(rowsOf(schema), [{ value }], options);
const open = (bytes) => SheetJS.read(bytes, { dense: true, cellStyles: true });
const cellsOf = (bytes) => open(bytes).Sheets.Sheet1["!data"];

describe("as SheetJS reads it", () => {
  const bytes = toXlsx(z.array(Sample), SAMPLES);
  const shown = (cells) => Array.from(cells, (cell) => `${cell.t} ${cell.w}`);

  it("cells have types, and what no cell holds exactly is text", () => {
    const [header, first, second] = cellsOf(bytes);
    expect(header.map(({ v }) => v)).toEqual(Object.keys(Sample.shape));
    expect(shown(first)).toEqual([
      "s =1+1",
      "n 123456789012345",
      "n 0.125",
      "s 7304918273645091234",
      "n 12.50",
      "b TRUE",
      "n 2024-03-31 02:30:00",
      "n 2024-02-29",
      "n 08:20:00",
      "n 36:00:00",
      "s [a,b]",
      "s  R&D <東京> 📦 ",
    ]);
    expect(shown(second).slice(0, 7)).toEqual([
      "s 00731",
      "s 1234567890123456",
      "n -1.5",
      "n 5",
      "s 0.1234567890123456789",
      "b FALSE",
      "s 1899-12-31",
    ]);
  });

  it.each(["=A1", "+1", "-1", "@SUM(A1)", "\t=A1", "'=A1", "</t><f>A1</f>"])("%j is text, and no formula", (text) => {
    const [, [cell]] = cellsOf(write(z.string(), text));
    expect(cell).toMatchObject({ t: "s", v: text, z: "@" });
    expect(cell.f).toBeUndefined();
  });

  it("each column is wide enough for what it shows", () => {
    const sheet = open(bytes).Sheets.Sheet1;
    for (const [position, { width }] of sheet["!cols"].entries()) {
      const longest = Math.max(
        ...sheet["!data"].flatMap((cells) => cells[position].w.split("\n").map(({ length }) => length)),
      );
      expect(width).toBeGreaterThan(longest);
      expect(width).toBeLessThan(longest + 10);
    }
    expect(sheet["!cols"]).toHaveLength(12);
  });

  it("the sheet has the name, the columns and the headings that are asked for", () => {
    const options = { sheet: "R&D _x0041_", columns: ["paid", "text"], headers: { paid: "Paid?" } };
    const book = open(toXlsx(z.array(Sample), SAMPLES, options));
    expect(book.SheetNames).toEqual(["R&D _x0041_"]);
    expect(SheetJS.utils.sheet_to_json(book.Sheets[book.SheetNames[0]])[0]).toEqual({ "Paid?": true, text: "=1+1" });
  });
});

it("writes times that are right even for a reader that cuts them off", () => {
  const rows = Array.from({ length: 1000 }, (_, index) => ({ value: new Date((index - 200) * 7_777_777_000) }));
  const serials = cellsOf(toXlsx(rowsOf(z.date()), rows)).slice(1);
  expect(serials.map(([{ v }]) => ({ value: new Date(Math.floor((v - 25_569) * 86_400_000)) }))).toEqual(rows);
});

it("freezes the header, if there is one", () => {
  expect(partText(write(z.int(), 1))).toMatch(/<pane ySplit="1"[^>]* state="frozen"/);
  expect(partText(write(z.int(), 1, { headers: false }))).not.toContain("<pane");
});

describe("what is written reads back equal", () => {
  it.each([
    ["samples", z.array(Sample), SAMPLES],
    ["no rows", z.array(Sample), []],
    ["one object", Sample, SAMPLES[0]],
    ["control characters", rowsOf(z.string()), [{ value: "\0\r\n\x1f\uffff_x000D_ _x005F_ _x0041\r" }]],
    ["empty and absent text", rowsOf(z.string().optional()), [{ value: "" }, {}, { value: " " }, {}]],
    [
      "awkward numbers",
      rowsOf(z.number()),
      [0.1 + 0.2, -0, 5e-324, 1e15, 1e21, Number.MAX_VALUE].map((value) => ({ value })),
    ],
    [
      "text beside numbers",
      rowsOf(z.unknown()),
      ["12", 12, "true", true, "[a]", ["a"], "null", null].map((value) => ({ value })),
    ],
    ["lists that end in null", z.array(z.array(z.int().nullable())), [[1, null], [null], [null, 2]]],
    [
      "a row that holds the headings",
      z.array(z.object({ a: z.string(), b: z.string() })),
      [
        { a: "a", b: "b" },
        { a: "b", b: "a" },
      ],
    ],
    ["a row of spaces", z.array(z.object({ a: z.string(), b: z.int().optional() })), [{ a: " " }]],
    ["scalars", z.array(z.int().nullable()), [1, null, 2]],
    ["dictionaries", z.array(z.record(z.string(), z.int())), [{ a: 1 }, {}, { b: 2 }]],
  ])("%s", (_, schema, value) => {
    expect(fromXlsx(schema, toXlsx(schema, value))).toStrictEqual(value);
  });

  it("in a zone, even in the hour that its clocks repeat", () => {
    const options = { timeZone: "Europe/Berlin" };
    const times = [
      "2024-06-30T22:00Z",
      "2024-07-01",
      "2024-10-27T00:00Z",
      "2024-10-27T00:30Z",
      "2024-10-27T01:30Z",
      "1850-01-01T05:00Z",
    ];
    const rows = times.map((time) => ({ value: new Date(time) }));
    const bytes = toXlsx(rowsOf(z.date()), rows, options);
    expect(cellsOf(bytes)[1][0].w).toBe("2024-07-01 00:00:00");
    expect(fromXlsx(rowsOf(z.date()), bytes, options)).toEqual(rows);
  });

  it("for seeded schemas, unless it is refused", () => {
    const cases = Number(process.env.CASES ?? 500);
    let refused = 0;
    for (let seed = 0; seed < cases; seed++) {
      const samples = new Samples(new Random(seed), false);
      const { schema, value: make } = seed % 2 ? samples.list(samples.row()) : samples.document();
      const value = make();
      const { value: bytes, error } = outcomeOf(() => xlsx.codec(schema).encode(value));
      if (error) refused++;
      if (error) expect(error.code, `seed ${seed}`).toMatch(/^Unrepresentable|Unsupported$/);
      else
        for (const generateCode of [true, false])
          expect(
            isDeepStrictEqual(
              outcomeOf(() => fromXlsx(schema, bytes, { generateCode })),
              { value },
            ),
            `seed ${seed}`,
          ).toBe(true);
    }
    expect(refused).toBeLessThan(cases / 4);
  });
});

describe("what a sheet cannot hold is refused", () => {
  it.each([
    [z.string(), "x".repeat(32_768), "32,767"],
    [z.string(), "\ud800", "surrogate"],
    [z.int().nullish(), null, "nullAsEmpty"],
    [z.number(), NaN, "expected a number"],
  ])("%#", (schema, value, words) => {
    const error = errorOf(() => write(schema, value));
    expect(error.message).toContain(words);
    expect(error.issues[0].path).toEqual([0, "value"]);
  });

  it.each(["", "a/b", "'a", "History", "x".repeat(32)])("the sheet name %j", (sheet) => {
    expect(errorOf(() => write(z.int(), 1, { sheet })).message).toContain("cannot name a sheet");
  });

  it("one row too many", () => {
    const rows = Array(1_048_576).fill({ value: 1 });
    expect(errorOf(() => toXlsx(rowsOf(z.int()), rows)).message).toContain("1,048,576 rows");
  });
});

describe("a stream", () => {
  const Row = z.object({ id: z.int(), name: z.string() });
  const rowAt = (id) => ({ id, name: `name ${id}` });

  it("gives the same workbook as a list", async () => {
    const rows = Array.from({ length: 20_000 }, (_, id) => rowAt(id));
    const bytes = await bytesOf(writeXlsx(Row, rows));
    assert.deepEqual(bytes, toXlsx(z.array(Row), rows));
    assert.deepEqual(await drain(readXlsx(Row, bytes)), { rows });
    expect(cellsOf(bytes)).toHaveLength(20_001);
  });

  it("takes rows only as it is read, and closes their source", async () => {
    let [taken, isClosed] = [0, false];
    function* endless() {
      try {
        for (;;) yield rowAt(taken++);
      } finally {
        isClosed = true;
      }
    }
    const reader = writeXlsx(Row, endless()).getReader();
    await reader.read();
    await reader.cancel();
    expect(taken).toBeLessThan(50_000);
    expect(isClosed).toBe(true);
  });
});

// Which lane does the work. A value that falls back still comes out right, so no test of results would notice.
import { describe, expect, it, onTestFinished } from "vitest";
import * as z from "zod";
import * as text from "../src/index.js";
import { FLAT_SHAPES, PLAIN, SHAPES } from "./support/fast-shapes.js";
import { countSettlingCells, expectLane, forbidGeneratedCode, watchLanes, withLane } from "./support/lanes.js";
import { byteByByte, drain, textOf, utf8 } from "./support/outcome.js";

const { csv, fromCsv, json, jsonl, jsv, toCsv, wire } = text;
const GENERAL = { generateCode: false };

// Each way of carrying rows has `write(Row, rows, options)`, which returns text, and `read(Row, text, options)`.
// `settling(rows)` is how many cells the general lane has to read before the fast lane knows every column.
const asText = (to, from, base = {}) => ({
  write: (Row, rows, options) => to(z.array(Row), rows, { ...base, ...options }),
  read: (Row, written, options) => from(z.array(Row), written, { ...base, ...options }),
});
const asBytes = (format) => ({
  write: (Row, rows, options) => Buffer.from(format.codec(z.array(Row), options).encode(rows)).toString(),
  read: (Row, written, options) => format.codec(z.array(Row), options).decode(utf8(written)),
});
const asStream = (write, read) => ({
  write: (Row, rows, options) => textOf(write(Row, rows, options)),
  read: async (Row, written, options) => (await drain(read(Row, [utf8(written)], options))).rows,
});

const CSV_CARRIERS = {
  "CSV text": { ...asText(toCsv, fromCsv), settling: countSettlingCells },
  "CSV bytes": { ...asBytes(csv), settling: countSettlingCells },
  "exact CSV": asText(toCsv, fromCsv, { exact: true }),
  "a CSV stream": { ...asStream(text.writeCsv, text.readCsv), settling: countSettlingCells },
};
const CARRIERS = {
  ...CSV_CARRIERS,
  "JSON text": asText(text.toJson, text.fromJson),
  "JSON bytes": asBytes(json),
  "a JSON stream": asStream(text.writeJsonRows, text.readJsonRows),
  "JSV text": asText(text.toJsv, text.fromJsv),
  "JSV bytes": asBytes(jsv),
  "JSON Lines text": asText(text.toJsonl, text.fromJsonl),
  "JSON Lines bytes": asBytes(jsonl),
  "a JSON Lines stream": asStream(text.writeJsonl, text.readJsonl),
};

async function observe(run) {
  const report = watchLanes();
  const result = await run();
  return { result, ...report() };
}

/** Checks that generated code gave this result, and left only `general` values to the general lane. */
function expectGenerated(observed, result, general = 0) {
  expect(observed.result).toStrictEqual(result);
  expect(observed.generated, "calls of generated code").toBeGreaterThan(0);
  expect(observed.general, "calls of the general lane").toBe(general);
}

describe.each(Object.entries(CARRIERS))("%s", (_, { write, read, settling = () => 0 }) => {
  it.each(Object.entries(SHAPES))("is written by generated code alone: %s", async (_, { Row, rows }) => {
    const general = await observe(() => write(Row, rows, GENERAL));
    expect(general.lane).toBe("general");
    expectGenerated(await observe(() => write(Row, rows)), general.result);
  });

  it.each(Object.entries(SHAPES))("is read by generated code: %s", async (_, { Row, rows }) => {
    const written = await write(Row, rows);
    expect(await observe(() => read(Row, written, GENERAL))).toMatchObject({ lane: "general", result: rows });
    expectGenerated(await observe(() => read(Row, written)), rows, settling(rows));
  });

  it.each([{ textCase: "PascalCase" }, { textCase: "snake_case" }, { includeNullValues: true }])(
    "stays on the fast lane with %o",
    async (options) => {
      const { Row, rows } = SHAPES["a nullable number"];
      const there = await observe(() => write(Row, rows, options));
      expect(there.lane).toBe("generated");
      expectGenerated(await observe(() => read(Row, there.result, options)), rows, settling(rows));
    },
  );

  it("hands an unusual value to the general lane, and not the rest of its row", async () => {
    const Row = z.object({ id: z.int(), big: z.bigint().optional(), bigger: z.bigint().optional() });
    const rows = [{ id: 1 }, { id: 2, big: 2n, bigger: 3n }, { id: 3 }];
    const there = await observe(() => write(Row, rows));
    expect(there).toMatchObject({ lane: "mixed", general: 2 });
    const Filled = Row.required();
    const written = await write(Filled, [rows[1]]);
    expect(await observe(() => read(Filled, written))).toMatchObject({ lane: "mixed", general: 2, result: [rows[1]] });
  });

  it("runs no generated code where that is forbidden, not even what it has generated before", async () => {
    const { Row, rows } = PLAIN;
    const roundTrip = async () => read(Row, await write(Row, rows));
    await roundTrip();
    onTestFinished(forbidGeneratedCode());
    expect(await observe(roundTrip)).toMatchObject({ generated: 0, result: rows });
  });
});

describe.each(Object.entries(CSV_CARRIERS))(
  "%s, where no code may be generated",
  (_, { write, read, settling = () => 0 }) => {
    it.each(Object.entries(FLAT_SHAPES))("is read by the closures: %s", async (_, { Row, rows }) => {
      // The general lane is entered once for each row, so there have to be more rows than cells that settle a column.
      const many = Array(3).fill(rows).flat();
      const written = await write(Row, many);
      onTestFinished(forbidGeneratedCode());
      expect(await observe(() => read(Row, written))).toMatchObject({
        generated: 0,
        general: settling(rows),
        result: many,
      });
      expect(await observe(() => read(Row, written, GENERAL))).toMatchObject({ general: many.length, result: many });
    });
  },
);

describe.each([csv, json, jsv, jsonl])("$name, by generated code,", (format) => {
  function readBack(schema, value) {
    const codec = format.codec(schema);
    const bytes = expectLane(["generated"], () => codec.encode(value));
    return withLane(() => codec.decode(bytes));
  }

  it("carries one object", () => {
    const [row] = PLAIN.rows;
    expectGenerated(readBack(PLAIN.Row, row), row, format === csv ? countSettlingCells([row]) : 0);
  });

  it("carries the rows of an envelope", () => {
    const value = { results: Array(100).fill(PLAIN.rows).flat() };
    const { result, general } = readBack(wire(z.object({ results: z.array(PLAIN.Row) }), { rows: true }), value);
    expect(result).toEqual(value);
    // At most the envelope itself, and a cell that settles the decimal mark.
    expect(general).toBeLessThanOrEqual(2);
  });
});

describe("text that others wrote", () => {
  const Rows = z.array(z.object({ id: z.int(), name: z.string(), paid: z.boolean() }));
  const rows = [
    { id: 1, name: "Ann", paid: true },
    { id: 2, name: "Tom", paid: false },
  ];

  describe.each([
    ["LF", "id,name,paid\n1,Ann,true\n2,Tom,false\n"],
    ["CR LF", "id,name,paid\r\n1,Ann,True\r\n2,Tom,False\r\n"],
    ["semicolons", "id;name;paid\n1;Ann;true\n2;Tom;false\n"],
    ["tabs", "id\tname\tpaid\n1\tAnn\ttrue\n2\tTom\tfalse\n"],
    ["bars", "id|name|paid\n1|Ann|true\n2|Tom|false\n"],
    ["a byte-order mark", "\ufeffid,name,paid\n1,Ann,true\n2,Tom,false\n"],
    ["quotes that are not needed", 'id,name,paid\n1,"Ann",true\n2,"Tom",false\n'],
    ["reordered and extra columns", "batch,Paid,Name,Id,weight\nB1,true,Ann,1,5\nB2,false,Tom,2,6\n"],
  ])("CSV with %s", (_, written) => {
    const expectBothInputs = (lane) => {
      for (const input of [written, utf8(written)])
        expect(withLane(() => fromCsv(Rows, input))).toMatchObject({ lane, result: rows });
    };

    it("is read by generated code alone", () => expectBothInputs("generated"));

    it("is read by the closures alone", () => {
      onTestFinished(forbidGeneratedCode());
      expectBothInputs("neither");
    });
  });

  it.each([
    ["indented JSON", json, JSON.stringify(rows, null, 2)],
    ["JSON in another order", json, '[{"paid":true,"name":"Ann","id":1},{"name":"Tom","id":2,"paid":false}]'],
    ["JSV in another order", jsv, "[{paid:True,name:Ann,id:1},{name:Tom,id:2,paid:False}]"],
    ["JSON Lines with CR LF", jsonl, rows.map((row) => `${JSON.stringify(row)}\r\n`).join("")],
  ])("%s is read by generated code alone", (_, format, written) => {
    expectGenerated(
      withLane(() => format.codec(Rows).decode(written)),
      rows,
    );
  });

  it("CSV returns to the fast lane after a row that it could not finish", async () => {
    const written = "id,name,paid\n1,Ann,true\nbad,Raj,true\n2,Tom,false\n3,Mei,true\n";
    const { result, generated, general } = await observe(() => fromCsv(Rows, written, { onBadRow() {} }));
    expect(result.map(({ id }) => id)).toEqual([1, 2, 3]);
    expect(generated).toBeGreaterThanOrEqual(4);
    // The bad cell, and then its row.
    expect(general).toBe(2);
  });
});

it.each([
  ["JSON", text.toJson, text.readJsonRows],
  ["JSON Lines", text.toJsonl, text.readJsonl],
])("a %s stream stays on the fast lane though its rows are cut into chunks", async (_, write, read) => {
  const chunks = byteByByte(utf8(write(z.array(PLAIN.Row), PLAIN.rows)));
  expect(await observe(() => drain(read(PLAIN.Row, chunks)))).toMatchObject({
    lane: "generated",
    result: { rows: PLAIN.rows },
  });
});

it("a CSV stream hands the general lane little more than the row at the end of each chunk", async () => {
  const rows = Array(300).fill(PLAIN.rows).flat();
  const bytes = utf8(toCsv(z.array(PLAIN.Row), rows));
  const size = 4 * 1024;
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.slice(at * size, (at + 1) * size),
  );
  const { result, general } = await observe(() => drain(text.readCsv(PLAIN.Row, chunks)));
  expect(result.rows).toEqual(rows);
  // The cell that is cut, and then its row.
  expect(general).toBeLessThanOrEqual(countSettlingCells(rows) + 2 * chunks.length);
});

import { wire } from "@aerogram/text";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { describeTables, openDatabase, openTable } from "../src/index.js";
import { byDigits, expectQueriesToAgree, expectWritesToKeep, natural, run, violationFrom } from "./existing.js";

const decimal = wire(z.string(), { as: "decimal" });
const at = (time) => new Date(`2025-03-04T${time}Z`);
const UUID = "3f2b8c1e-5a4d-4e6f-9b7a-0c1d2e3f4a5b";

/** `cells` are SQL. */
async function tableOf(type, value, cells, { indexed = true, ...options } = {}) {
  const db = openDatabase(":memory:");
  onTestFinished(() => db.destroy());
  await run(db, `create table things (id integer primary key, value ${type})`);
  if (indexed) await run(db, "create index by_value on things (value)");
  for (const cell of [...cells, "null"]) await run(db, `insert into things (value) values (${cell})`);
  return openTable(db, {
    name: "things",
    row: z.object({ id: z.int(), value: value.nullable() }),
    key: "id",
    ...options,
  });
}

const valuesOf = async (table) => (await table.all()).map(({ value }) => value);
const quoted = (texts) => texts.map((text) => `'${text}'`);
const DECIMALS = [
  "9007199254740993",
  "9007199254740992",
  "10",
  "9.99999999999999999999",
  "0.5",
  "0.050",
  "0",
  "-0.0",
  "-0.5",
  "-0.55",
  "-12",
  "1e1",
  "-1.2E+1",
  "25e-3",
];
const MIXED_DATES = {
  "'2025-03-04T10:00:00.000Z'": at("10:00"),
  "'2025-03-04 10:00:00'": at("10:00"),
  "'2025-03-04 09:59:59.999999'": at("09:59:59.999"),
  "'2025-03-04 09:30'": at("09:30"),
  "'2025-03-04T10:00:01Z'": at("10:00:01"),
  "'2025-03-04T12:00:00.5+02:00'": at("10:00:00.500"),
  "'2025-03-03 23:00:00 -0800'": at("07:00"),
  "'2025-03-04 08:00:00.000 +00:00'": at("08:00"),
  "'2025-03-04 08:00:01 UTC'": at("08:00:01"),
  "'2025-03-04 11:00:02.123456789 +0100 CET m=+0.001'": at("10:00:02.123"),
  "'2025-03-04 07:00:03 -0300 -03'": at("10:00:03"),
  "'2025-03-04T11:04+01:00[Europe/Paris]'": at("10:04"),
  "'2025-03-04 12:00:05 GMT+0200'": at("10:00:05"),
  "'Tue, 04 Mar 2025 10:00:06 GMT'": at("10:00:06"),
  "'Mon, 3 Mar 2025 23:30:07 -0530'": at("05:00:07"),
  "'Tue Mar 04 2025 11:00:08 GMT+0100 (Central European Standard Time)'": at("10:00:08"),
  "'Mon, 01 Dec 2025 10:00:00 GMT'": new Date("2025-12-01T10:00Z"),
  "'2025-03-04'": at("00:00"),
  1741082400: at("10:00"),
  1741082400123: at("10:00:00.123"),
  1741082400.25: at("10:00:00.250"),
  "julianday('2025-03-04 11:00:00')": at("11:00"),
};

describe("a column is read, filtered, sorted, written and described", () => {
  const unordered = null;
  test.each([
    ["datetime", z.date(), Object.keys(MIXED_DATES), Object.values(MIXED_DATES)],
    [
      "datetime(6)",
      z.date(),
      quoted(["2025-03-04 10:00:00.123456", "2025-03-04 10:00:00.123", "2025-03-04 10:00:00"]),
      [at("10:00:00.123"), at("10:00:00.123"), at("10:00")],
    ],
    [
      "integer",
      z.date(),
      [1741082400, -86400, 0],
      [at("10:00"), new Date(-86400000), new Date(0)],
      natural,
      [at("10:00:00.500")],
    ],
    [
      "DATETIME",
      z.date(),
      [1741082400123, 86400000, -315619200000],
      [at("10:00:00.123"), new Date(86400000), new Date("1960-01-01")],
    ],
    ["real", z.date(), ["julianday('2025-03-04 10:00:00.123')"], [at("10:00:00.123")]],
    ["text", z.date(), quoted(["1741082400123", "1741082400124"]), [at("10:00:00.123"), at("10:00:00.124")]],
    [
      "date",
      z.date(),
      quoted(["2025-03-04", "2025-03-03"]),
      [at("00:00"), new Date("2025-03-03")],
      natural,
      [at("10:00")],
    ],
    ["date", z.iso.date(), quoted(["2025-03-04", "2025-03-03"]), ["2025-03-04", "2025-03-03"]],
    ["time", z.iso.time(), quoted(["10:00:00", "09:00:00"]), ["10:00:00", "09:00:00"]],
    ["datetime", z.iso.datetime(), ["'2025-03-04 10:00:00'"], ["2025-03-04T10:00:00.000Z"]],
    ["text", decimal, quoted(DECIMALS), DECIMALS, byDigits],
    [
      "decimal(10,2)",
      decimal,
      [19.99, 5, 1e-7, "9007199254740993"],
      ["19.99", "5", "0.0000001", "9007199254740993"],
      byDigits,
      ["19.99000000000000000001", "19.98999999999999999999", "9007199254740992"],
    ],
    ["numeric", z.string(), [10, 9.5], ["10", "9.5"], byDigits],
    ["decimal", z.number(), [19.99, 5], [19.99, 5]],
    ["bigint", z.bigint(), ["9007199254740993", 1], [2n ** 53n + 1n, 1n], natural, [2n ** 70n]],
    ["blob", z.bigint(), ["cast('10' as blob)", "cast('9' as blob)"], [10n, 9n]],
    ["tinyint(1)", z.boolean(), [1, 0], [true, false]],
    ["boolean", z.boolean(), quoted(["t", "f"]), [true, false]],
    ["boolean", z.boolean(), ["'true'", "'FALSE'", 1], [true, false, true]],
    ["", z.int(), [10, 9], [10, 9]],
    ["", z.string(), ["'a'", 10], ["a", "10"]],
    ["integer", z.string(), ["'n/a'", 10, 9], ["n/a", "10", "9"]],
    ["INTEGER_OR_TEXT", z.string(), ["'WGS84'", 4326, 900], ["WGS84", "4326", "900"]],
    ["decimal(10,2)", z.string(), ["''", "'n/a'", 10, 9.5], ["", "n/a", "10", "9.5"]],
    ["NVARCHAR(9) collate nocase", z.string(), quoted(["b", "B", "a", "Ż"]), ["b", "B", "a", "Ż"]],
    ["char(32)", z.uuid(), quoted([UUID.replaceAll("-", "")]), [UUID]],
    ["uuid", z.uuid(), quoted([UUID]), [UUID]],
    ["json", z.unknown(), quoted(['{"a":1}', "5", '"5"', "true"]), [{ a: 1 }, 5, "5", true], unordered],
    ["JSONB", z.array(z.int()), ["'[1]'", "jsonb('[2, 3]')"], [[1], [2, 3]], unordered],
    ["blob", z.object({ a: z.string() }), [`cast('{"a":"é"}' as blob)`], [{ a: "é" }], unordered],
  ])("%s (%#)", async (type, schema, cells, shown, compare = natural, others = []) => {
    for (const indexed of [true, false]) {
      const table = await tableOf(type, schema, cells, { indexed });
      expect(await valuesOf(table)).toStrictEqual([...shown, null]);
      if (compare) await expectQueriesToAgree(table, compare, others);

      const [{ options, skipped }] = await describeTables(table.db);
      expect(skipped).toEqual([]);
      for (const row of await (await openTable(table.db, options)).all()) z.parse(options.row, row);
      await expectWritesToKeep(table);
    }
  });
});

test.each([
  ["datetime", "'2025-03-04 10:00:00 PM'", "2025-03-04 10:00:00 PM"],
  ["datetime", "'2025-03-04 10:00:00 America/Lima'", "2025-03-04 10:00:00 America/Lima"],
  ["real", "9e999", "Inf"],
  ["decimal", "-9e999", "-Inf"],
])("a %s column that holds %s is described as text", async (type, cell, shown) => {
  const { db } = await tableOf(type, type === "datetime" ? z.date() : z.number(), [cell]);
  const [{ options }] = await describeTables(db);
  expect(await valuesOf(await openTable(db, options))).toEqual([shown, null]);
});

describe("a new date is written", () => {
  const date = at("10:00:00.120");
  async function written(...given) {
    const table = await tableOf(given[0], z.date(), ...given.slice(1));
    const [row] = await table.insert([{ id: 50, value: date }]);
    expect(await table.get(50)).toEqual(row);
    return (await run(table.db, "select value from things where id = 50"))[0].value;
  }

  test.each([
    ["datetime", "'2024-01-01 08:00:00'", "2025-03-04 10:00:00.120000"],
    ["datetime", "'2024-01-01 08:00:00.000 +00:00'", "2025-03-04 10:00:00.120 +00:00"],
    ["datetime", "'2024-01-01T08:00:00.000+00:00'", "2025-03-04T10:00:00.120+00:00"],
    ["text", "'2024-01-01T08:00:00.000Z'", "2025-03-04T10:00:00.120Z"],
    ["datetime", 1704096000000, 1741082400120],
    ["integer", 1704096000, 1741082400],
    ["date", "'2024-01-01'", "2025-03-04"],
  ])("as those beside it: %s with %s", async (type, cell, expected) => {
    expect(await written(type, [cell])).toBe(expected);
  });

  test("with its time, in a column of days that has some times", async () => {
    const cells = quoted(["2024-01-01", "2024-01-02", "2024-01-03 08:00:00"]);
    expect(await written("date", cells)).toBe("2025-03-04 10:00:00.120");
  });

  test("as the default of an empty column would write it", async () => {
    expect(await written("integer default (unixepoch())", [])).toBe(1741082400);
    expect(await written("integer default (unixepoch() * 1000)", [])).toBe(1741082400120);
    expect(await written("text default current_timestamp", [])).toBe("2025-03-04 10:00:00.120000");
  });

  test.each([
    ["_prisma_migrations", [], 1741082400000],
    ["ar_internal_metadata", [], "2025-03-04 10:00:00"],
    ["django_migrations", ["'2024-01-01 08:00:00.123456'"], "2025-03-04 10:00:00"],
  ])("as the tool that keeps %s would write it", async (bookkeeping, cells, expected) => {
    const { db, row } = await tableOf("datetime", z.date(), cells);
    await run(db, `create table ${bookkeeping} (id)`);
    await (await openTable(db, { name: "things", row, key: "id" })).insert([{ id: 50, value: at("10:00") }]);
    expect(await run(db, "select value from things where id = 50")).toEqual([{ value: expected }]);
  });

  test("to an empty column of numbers only once its unit is stated", async () => {
    await expect(written("integer", [])).rejects.toThrow('dates: "seconds" or "milliseconds"');
    expect(await written("integer", [], { dates: "seconds" })).toBe(1741082400);
    expect(await written("integer", [], { dates: { value: "milliseconds" } })).toBe(1741082400120);
  });
});

test.each([
  ["'2025-03-04 10:00:00.123456'", at("10:00:00.123")],
  ["'2025-03-04T10:00:00Z'", at("10:00")],
  ["'2025-03-04T12:00:00+02:00'", at("10:00")],
  ["'2025-03-04'", at("00:00")],
  [1741082400, at("10:00")],
])("a date in a key finds the row that has it as %s", async (cell, date) => {
  const { db } = await tableOf("text", z.string(), []);
  await run(db, "create table readings (sensor int, at datetime, n int, primary key (sensor, at))");
  await run(db, `insert into readings values (1, ${cell}, 1)`);
  const row = z.object({ sensor: z.int(), at: z.date(), n: z.int() });
  const readings = await openTable(db, { name: "readings", row, key: ["sensor", "at"] });
  const [key, later] = [date, new Date(+date + 1000)].map((at) => ({ sensor: 1, at }));
  expect(
    await readings.updateMany([
      { ...key, n: 2 },
      { ...later, n: 3 },
    ]),
  ).toMatchObject([{ n: 2 }, undefined]);
  expect(await readings.get(key)).toEqual({ ...key, n: 2 });
  expect(await readings.deleteMany([later, key])).toBe(1);
});

test("a decimal that a column of numbers would round is refused", async () => {
  const table = await tableOf("decimal", decimal, []);
  const violation = await violationFrom(table.insert([{ id: 2, value: "0.12345678901234567890" }]));
  expect(violation).toMatchObject({ kind: "range", members: ["value"] });
});

test.each([
  ["text", z.string(), ["'a'"], undefined],
  ["text collate nocase", z.string(), ["'a'"], "database"],
  ["datetime", z.date(), ["'2025-03-04 10:00:00'"], undefined],
  ["datetime", z.date(), [1741082400123], undefined],
  ["decimal", decimal, [1.5], undefined],
])("an index serves the order and the filters of %s (%#)", async (type, schema, cells, collation) => {
  const table = await tableOf(type, schema, cells, { collation });
  const column = table.columns[1].sql;
  const planOf = async (rest) =>
    JSON.stringify((await sql`explain query plan select ${table.cells} from things ${rest}`.execute(table.db)).rows);
  expect(await planOf(sql`order by ${column.order} limit 10`)).not.toContain("TEMP B-TREE");
  expect(await planOf(sql`where ${column.compare("=", (await table.get(1)).value)}`)).not.toContain("SCAN");
});

describe("text that is not UTF-8 does not end the process", () => {
  const LATIN1 = "cast(x'436166e9' as text)";

  test("in a table's rows", async () => {
    const cells = [
      LATIN1,
      "cast(x'eda080' as text)",
      "cast(x'6100e9' as text)",
      `printf('%.99c', 'a') || ${LATIN1}`,
      "char(1) || '41'",
    ];
    const table = await tableOf("text", z.string(), cells);
    expect(await valuesOf(table)).toEqual([
      "Caf\ufffd",
      "\ufffd\ufffd\ufffd",
      "a\0\ufffd",
      `${"a".repeat(99)}Caf\ufffd`,
      "\x0141",
      null,
    ]);
    expect(await table.getMany([{ id: 1 }])).toEqual([{ id: 1, value: "Caf\ufffd" }]);
  });

  test.each([
    "select value from things where id = 1; -- a comment",
    "select * from things where id = 1",
    "select max(upper(value)) from things",
    "with found as (select value from things) select * from found order by 1 desc",
    "values ((select value from things))",
    "update things set id = 5 where id = 1 returning *",
    "delete from things where id = 1 returning id, value || '' as text",
    `insert into things (value) values (${LATIN1}) returning things.value`,
    "pragma table_info(legacy)",
    "pragma main.table_xinfo('legacy')",
    "pragma table_info = legacy",
  ])("in a query of your own: %s", async (query) => {
    const { db } = await tableOf("text", z.string(), [LATIN1]);
    await withLatin1InSchema(db, "create table legacy (a text default 'Caf?')");
    expect(JSON.stringify(await run(db, query))).toMatch(/caf\ufffd/i);
  });

  test("in a column's name, or a constraint", async () => {
    const { db } = await tableOf("text", z.string(), []);
    await withLatin1InSchema(
      db,
      `create table legacy (id integer primary key, "caf?" text, a text check (a = 'Caf?'))`,
    );
    await run(db, "insert into legacy (id) values (1)");
    await expect(run(db, "select * from legacy")).rejects.toThrow("not UTF-8");
    await expect(run(db, "insert into legacy (a) values ('x')")).rejects.toThrow("CHECK");
    const [{ options }] = await describeTables(db, { tables: ["legacy"] });
    expect(await (await openTable(db, options)).all()).toEqual([{ id: 1, a: null }]);
  });

  /** Makes the table `legacy`, with the byte E9 for each question mark. */
  function withLatin1InSchema(db, create) {
    const mend = "update sqlite_master set sql = replace(sql, '?', cast(x'e9' as text)) where name = 'legacy'";
    return run(db, create, "pragma writable_schema = on", mend, "pragma writable_schema = reset");
  }
});

import { wire } from "@aerogram/text";
import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import * as z from "zod";
import { describeTables, openDatabase, openTable } from "../src/index.js";
import { freshPostgres } from "./databases.js";
import { byDigits, expectQueriesToAgree, expectWritesToKeep, natural, run, violationFrom } from "./existing.js";

const decimal = wire(z.string(), { as: "decimal" });
const [A, B] = ["3f2b8c1e-5a4d-4e6f-9b7a-0c1d2e3f4a5b", "0a000000-0000-4000-8000-000000000001"];
const at = (time) => new Date(`2025-03-04T${time}Z`);
const MOMENTS = [
  "2025-03-04 10:00:00.123456",
  "2025-03-04 10:00:00.123999",
  "2025-03-04 10:00:00.124",
  "1969-12-31 23:59:59.9995",
];
const SHOWN = [at("10:00:00.123"), at("10:00:00.123"), at("10:00:00.124"), new Date(-1)];

let database, db;
let count = 0;
beforeAll(async () => {
  database = await freshPostgres();
  // Nothing may depend on the session's zone or date style.
  db = openDatabase(`${database.url}?options=${encodeURIComponent("-c timezone=Asia/Kathmandu -c datestyle=German")}`);
  await run(
    db,
    "create extension citext",
    "create extension hstore",
    `create type "Mood" as enum ('sad', 'ok', 'happy')`,
    "create domain email as varchar(20) check (value like '%@%')",
    "create domain positive as integer check (value > 0)",
    "create domain tags as text[]",
  );
});
afterAll(async () => {
  await db.destroy();
  await database.drop();
});

async function tableOf(type, value, cells, options) {
  const name = `things${++count}`;
  await run(db, `create table ${name} (id integer primary key, value ${type})`);
  if (!/json|xml/.test(type)) await run(db, `create index on ${name} (value)`);
  for (const [index, cell] of [...cells, null].entries()) {
    await sql`insert into ${sql.id(name)} values (${index + 1}, ${cell})`.execute(db);
  }
  return openTable(db, { name, row: z.object({ id: z.int(), value: value.nullable() }), key: "id", ...options });
}

const valuesOf = async (table) => (await table.all()).map(({ value }) => value);

describe("a column is read, filtered, sorted, written and described", () => {
  const unordered = null;
  test.each([
    ["uuid", z.uuid(), [A.toUpperCase(), B], [A, B]],
    ["text", z.string(), ["b", "B", "á", "a", ""]],
    ["varchar(5)", z.string(), ["b", "B", "😀😀😀😀😀"], undefined, natural, ["much too long"]],
    ["char(4)", z.string(), ["b", "B", "ab"], undefined, natural, ["b "]],
    ["citext", z.string(), ["b", "B", "a"]],
    ['"Mood"', z.enum(["sad", "ok", "happy"]), ["sad", "ok", "happy"], undefined, natural, ["none"]],
    ["email", z.string(), ["b@x", "B@x"], undefined, natural, ["nobody"]],
    ["positive", z.int(), ["2", "1"], [2, 1], natural, [-1]],
    ["inet", z.string(), ["10.0.0.1", "9.0.0.0/8", "::1"], undefined, natural, ["nowhere"]],
    ["cidr", z.cidrv4(), ["10.0.0.0/8", "192.168.0.0/24"]],
    ["macaddr", z.string(), ["08:00:2b:01:02:03"]],
    ["interval", z.string(), ["1 day", "02:00:00"]],
    ["timetz", z.string(), ["10:00:00+02"]],
    ["bit(3)", z.string(), ["101", "010"]],
    ["int4range", z.string(), ["[1,5)"]],
    ["date", z.iso.date(), ["2025-03-04", "0999-01-01"], undefined, natural, ["2025-02-30"]],
    ["date", z.date(), ["2025-03-04", "1960-01-01"], [at("00:00"), new Date("1960-01-01")], natural, [at("10:00")]],
    ["time", z.iso.time(), ["10:00:00", "09:30:00.123456"]],
    ["timestamp", z.date(), MOMENTS, SHOWN],
    ["timestamptz", z.date(), MOMENTS.map((text) => `${text}Z`), SHOWN],
    ["timestamp(3)", z.date(), MOMENTS.slice(1, 3), [SHOWN[2], SHOWN[2]], natural, [SHOWN[0]]],
    ["timestamptz(0)", z.date(), ["2025-03-04 12:00:00+02"], [at("10:00")], natural, [at("10:00:00.001")]],
    ["timestamptz", z.iso.datetime(), ["2025-03-04 10:00:00.123456Z"], ["2025-03-04T10:00:00.123456Z"]],
    ["real", z.number(), ["0.1", "-2.5", "1e30"], [0.1, -2.5, 1e30], natural, [0.10000000149011612, 1e300]],
    ["double precision", z.number(), ["0.30000000000000004", "0.3"], [0.1 + 0.2, 0.3]],
    ["smallint", z.int(), ["-32768", "7"], [-32768, 7], natural, [2 ** 40, 6.5]],
    ["integer", z.number(), ["1", "2"], [1, 2], natural, [1.5]],
    ["integer", z.bigint(), ["1", "2"], [1n, 2n], natural, [2n ** 70n]],
    ["bigint", z.bigint(), ["9007199254740993", "9007199254740992"], [2n ** 53n + 1n, 2n ** 53n]],
    ["bigint", z.string(), ["9007199254740993", "9007199254740992", "10"], undefined, byDigits],
    ["numeric(10,0)", z.int(), ["10", "9"], [10, 9]],
    ["numeric(30,0)", z.bigint(), [String(2n ** 70n), "9"], [2n ** 70n, 9n]],
    ["numeric(10,2)", z.number(), ["19.99", "5"], [19.99, 5], natural, [19.991]],
    ["numeric(30,20)", decimal, ["1.00000000000000000002", "1.00000000000000000001"], undefined, byDigits, ["1"]],
    ["numeric", z.string(), ["10.50", "9"], undefined, byDigits, ["10.5"]],
    ["text", decimal, ["9007199254740993", "9007199254740992", "-1e3"], undefined, byDigits],
    ["boolean", z.boolean(), ["t", "f"], [true, false]],
    ["bytea", z.instanceof(Uint8Array), ["\\x00ff"], [new Uint8Array([0, 255])], unordered],
    ["json", z.object({ n: z.bigint() }), ['{"n": 9007199254740993}'], [{ n: 2n ** 53n + 1n }], unordered],
    ["jsonb", z.unknown(), ['"1"', "1", '{"a": [null]}'], ["1", 1, { a: [null] }], unordered],
    ["jsonb", z.array(z.date()), ['["2025-03-04T10:00:00Z"]'], [[at("10:00")]], unordered],
    ["text[]", z.array(z.string()), ['{a,"b,\\"c\\\\","NULL",""}', "{}"], [["a", 'b,"c\\', "NULL", ""], []], unordered],
    ["tags", z.set(z.string()), ["{a,b}"], [new Set(["a", "b"])], unordered],
    ["integer[]", z.array(z.int().nullable()), ["{1,NULL}"], [[1, null]], unordered],
    ["integer[]", z.array(z.array(z.int())), ["{{1},{2}}"], [[[1], [2]]], unordered],
    ["bigint[]", z.array(z.bigint()), ["{9007199254740993}"], [[2n ** 53n + 1n]], unordered],
    ["hstore", z.string(), ["a=>1", 'b=>"x y"'], ['"a"=>"1"', '"b"=>"x y"']],
    ["real[]", z.array(z.number()), ["{0.1}"], [[0.1]], unordered],
    ["boolean[]", z.array(z.boolean()), ["{t,f}"], [[true, false]], unordered],
    ["uuid[]", z.array(z.uuid()), [`{${A}}`], [[A]], unordered],
    ['"Mood"[]', z.array(z.enum(["sad", "ok"])), ["{ok,sad}"], [["ok", "sad"]], unordered],
    ["timestamp[]", z.array(z.date()), [`{"${MOMENTS[0]}"}`], [[SHOWN[0]]], unordered],
    ["date[]", z.array(z.iso.date()), ["{2025-03-04}"], [["2025-03-04"]], unordered],
    ["jsonb[]", z.array(z.object({ a: z.int() })), ['{"{\\"a\\":1}"}'], [[{ a: 1 }]], unordered],
    ["bytea[]", z.array(z.instanceof(Uint8Array)), ['{"\\\\x01"}'], [[new Uint8Array([1])]], unordered],
  ])("%s (%#)", async (type, schema, cells, shown = cells, compare = natural, others = []) => {
    const table = await tableOf(type, schema, cells);
    expect(await valuesOf(table)).toStrictEqual([...shown, null]);
    if (compare) await expectQueriesToAgree(table, compare, others);
    await expectWritesToKeep(table);

    const [{ options, skipped }] = await describeTables(db, { tables: [table.name] });
    expect(skipped).toEqual([]);
    for (const row of await (await openTable(db, options)).all()) z.parse(options.row, row);
  });
});

test.each([
  ["double precision", "NaN", "NaN"],
  ["real", "-Infinity", "-Infinity"],
  ["date", "0044-03-15 BC", "0044-03-15 BC"],
  ["timestamptz", "0001-01-01 00:00+01", "0001-12-31T23:00:00.000Z BC"],
  ["timestamp", "12025-03-04", "12025-03-04T00:00:00.000Z"],
  ["time", "24:00", "24:00:00"],
])("a %s column that holds %s is described as text", async (type, cell, shown) => {
  const { name } = await tableOf(type, z.string(), [cell]);
  const [{ options, fields }] = await describeTables(db, { tables: [name] });
  expect(fields[1].source).toBe("z.string().nullable()");
  expect(await valuesOf(await openTable(db, options))).toEqual([shown, null]);
});

test.each([
  ["numeric(10,2)", z.number(), 19.999, 20],
  ["numeric(10,2)", decimal, "5", "5.00"],
  ["real", z.number(), 0.123456789, 0.12345679],
  ["timestamp(0)", z.date(), at("10:00:00.600"), at("10:00:01")],
  ["date", z.date(), at("23:59"), at("00:00")],
  ["time", z.iso.time(), "10:00", "10:00:00"],
  ["uuid", z.uuid(), A.toUpperCase(), A],
  ["char(4)", z.string(), "a ", "a"],
  ["inet", z.string(), "10.0.0.1/32", "10.0.0.1"],
  ["numeric(4,1)[]", z.array(z.number()), [1.26], [1.3]],
])("a write to %s answers with what was stored (%#)", async (type, schema, value, stored) => {
  const table = await tableOf(type, schema, []);
  expect(await table.insert([{ id: 2, value }])).toEqual([{ id: 2, value: stored }]);
  expect(await table.update(1, { value })).toEqual({ id: 1, value: stored });
  expect(await table.updateMany([{ id: 2, value }])).toEqual([{ value: stored }]);
});

test.each([
  ["varchar(5)", z.string(), "much too long", "length"],
  ["char(2)", z.string(), "abc", "length"],
  ["varchar(2)[]", z.array(z.string()), ["abc"], "length"],
  ["text", z.string(), Array.from({ length: 300 }, (_, n) => Math.sin(n)).join(), "length"],
  ["smallint", z.int(), 32768, "range"],
  ["integer", z.number(), 1.5, "range"],
  ["integer[]", z.array(z.int()), [2 ** 31], "range"],
  ["numeric(4,2)", z.number(), 99.995, "range"],
  ["real", z.number(), 1e39, "range"],
  ["numeric", z.string(), "ten", "invalid"],
  ["uuid", z.string(), "nope", "invalid"],
  ["date", z.string(), "2025-02-30", "invalid"],
  ["inet", z.string(), "999.0.0.1", "invalid"],
  ["interval", z.string(), "soon", "invalid"],
  ["bit(3)", z.string(), "1", "length"],
  ["integer[]", z.array(z.array(z.int())), [[1], [2, 3]], "invalid"],
  ["jsonb", z.unknown(), { a: "\0" }, "invalid"],
  ['"Mood"', z.string(), "cross", "enum"],
  ["email", z.string(), "nobody", "check"],
  ["positive", z.int(), 0, "check"],
  ["positive[]", z.array(z.int()), [0], "check"],
])("a value that %s cannot hold is a violation in its field (%#)", async (type, schema, value, kind) => {
  const table = await tableOf(type, schema, []);
  for (const write of [() => table.insert([{ id: 2, value }]), () => table.update(1, { value })]) {
    expect(await violationFrom(write())).toMatchObject({ kind, members: ["value"] });
  }
});

test.each([
  ["uuid", z.int()],
  ["integer", z.string()],
  ["text[]", z.string()],
  ["text[]", z.array(z.int())],
  ["integer", z.array(z.int())],
  ["time", z.date()],
  ["real", z.int()],
])("%s is refused for a field that it cannot hold (%#)", async (type, schema) => {
  await expect(tableOf(type, schema, [])).rejects.toMatchObject({ code: "Mismatch" });
});

test.each([
  ["uuid", z.string(), A, "nope"],
  ["integer", z.int(), 1, 2 ** 40],
  ["varchar(2)", z.string(), "ab", "abc"],
  ["char(4)", z.string(), "ab", "abcde"],
  ['"Mood"', z.string(), "ok", "cross"],
  ["inet", z.string(), "10.0.0.1", "nowhere"],
  ["email", z.string(), "a@b", "nobody"],
  ["date", z.string(), "2025-03-04", "2025-02-30"],
  ["timestamptz", z.date(), at("10:00:00.123"), at("10:00:00.124")],
  ["numeric(4,2)", decimal, "1.50", "1.501"],
  ["bytea", z.instanceof(Uint8Array), new Uint8Array([92]), new Uint8Array([1])],
])("a key of %s finds its row, and one that it cannot hold finds none", async (type, schema, id, other) => {
  const name = `keyed${++count}`;
  await run(db, `create table ${name} (id ${type} primary key, n integer not null)`);
  const table = await openTable(db, { name, row: z.object({ id: schema, n: z.int() }), key: "id" });
  await table.insert([{ id, n: 1 }]);
  expect([await table.get(id), await table.get(other)]).toEqual([{ id, n: 1 }, undefined]);
  expect([await table.update(id, { n: 2 }), await table.update(other, { n: 3 })]).toEqual([{ id, n: 2 }, undefined]);
  expect([await table.delete(other), await table.delete(id)]).toEqual([false, true]);
});

describe("an index serves", () => {
  const planOf = (table, rest) =>
    db.transaction().execute(async (trx) => {
      await run(trx, "set local enable_seqscan = off", "set local enable_sort = off");
      const { rows } =
        await sql`explain select ${table.cells} from ${table.from} ${rest(table.columns[1].sql)}`.execute(trx);
      return rows.map((row) => row["QUERY PLAN"]).join("\n");
    });
  const sorted = ({ order }) => sql`order by ${order} limit 10`;

  test.each([
    ["text", z.string(), "database"],
    ["varchar(9)", z.string(), "database"],
    ["citext", z.string(), "database"],
    ['"Mood"', z.string(), "database"],
    ['text collate "C"', z.string(), undefined],
    ["uuid", z.string(), undefined],
    ["timestamptz", z.date(), undefined],
    ["numeric(10,2)", decimal, undefined],
  ])("the order of %s (%#)", async (type, schema, collation) => {
    expect(await planOf(await tableOf(type, schema, [], { collation }), sorted)).not.toContain("Sort");
  });

  test.each([
    ["text", z.string(), "a"],
    ["citext", z.string(), "a"],
    ["uuid", z.string(), A],
    ["timestamptz", z.date(), at("10:00")],
    ["integer", z.int(), 1],
    ["numeric(10,2)", decimal, "1.5"],
  ])("a filter on %s", async (type, schema, value) => {
    const plan = await planOf(await tableOf(type, schema, []), (column) => sql`where ${column.compare("=", value)}`);
    expect(plan).toContain("Index Cond");
  });

  test("the database's collation, in which filters then agree with the order", async () => {
    const table = await tableOf("text", z.string(), ["b", "B", "á", "a"], { collation: "database" });
    await expectQueriesToAgree(table, new Intl.Collator("en-US").compare);
  });
});

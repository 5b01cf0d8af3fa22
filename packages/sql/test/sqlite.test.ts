import { copyFileSync } from "node:fs";
import { DummyDriver, Kysely, MysqlDialect, SqliteDialect, sql } from "kysely";
import Libsql from "libsql";
import { describe, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { dialectOf, openDatabase, openTable } from "../src/index.js";
import { connections } from "./connections.js";
import { freshSqlite } from "./databases.js";
import { tablesSuite } from "./tables.suite.js";
import { valuesSuite } from "./values.suite.js";

describe("SQLite values", () => valuesSuite(freshSqlite));
describe("SQLite tables", () => tablesSuite(freshSqlite));

describe("the driver", () => {
  const connect = connections(freshSqlite);

  test("gives an integer as a number, unless that would round it", async () => {
    const query = sql`select 9007199254740991 as a, -9007199254740991 as b, 9007199254740992 as c, -9007199254740993 as d`;
    expect((await query.execute(connect())).rows).toEqual([
      { a: 2 ** 53 - 1, b: 1 - 2 ** 53, c: 2n ** 53n, d: -(2n ** 53n) - 1n },
    ]);
  });

  test("takes booleans and dates, and refuses other objects without ending the process", async () => {
    const db = connect();
    const { rows } = await sql`select ${true} as flag, ${new Date(0)} as at`.execute(db);
    expect(rows).toEqual([{ flag: 1, at: "1970-01-01T00:00:00.000Z" }]);
    await expect(sql`select ${{}}`.execute(db)).rejects.toThrow("cannot take [object Object]");
  });

  test("holds no lock after a stream is left early", async () => {
    const db = connect();
    const table = await openTable(db, { name: "t", row: z.object({ id: z.int() }), key: "id" });
    await table.insert(Array.from({ length: 500 }, (_, id) => ({ id })));
    for await (const _ of db.selectFrom("t").selectAll().stream()) break;
    await connect().deleteFrom("t").where("id", "=", 1).execute();
    expect(await table.delete(2)).toBe(true);
  });

  test("leaves everything in the one file when it closes", async () => {
    const { url, drop } = await freshSqlite();
    onTestFinished(drop);
    const options = { name: "t", row: z.object({ id: z.int() }), key: "id" };
    const db = openDatabase(url);
    await (await openTable(db, options)).insert([{ id: 1 }]);
    await db.destroy();
    const path = url.slice("sqlite:".length);
    copyFileSync(path, `${path}.copy`);
    const copy = openDatabase(`${path}.copy`);
    expect(await (await openTable(copy, options)).all()).toEqual([{ id: 1 }]);
    await copy.destroy();
  });
});

test("a Kysely instance of the user's own will do", async () => {
  const db = new Kysely({ dialect: new SqliteDialect({ database: new Libsql(":memory:") }) });
  const row = z.object({ id: z.int(), done: z.boolean(), due: z.date() });
  const table = await openTable(db, { name: "todos", row, key: "id", generated: true });
  await table.insert([{ done: true, due: new Date(1) }]);
  expect(await table.all()).toEqual([{ id: 1, done: true, due: new Date(1) }]);
});

test("the URL chooses the database", () => {
  expect(["postgresql://db/x", "file:a.db", "C:\\a.db", ":memory:"].map((url) => dialectOf(openDatabase(url)))).toEqual(
    ["postgres", "sqlite", "sqlite", "sqlite"],
  );
  expect(() => openDatabase("mysql://me:secret@db/x")).toThrow(/not mysql:\/\/$/);
  expect(() => openDatabase("")).toThrow("not an empty one");
  const mysql = Object.assign(new MysqlDialect({}), { createDriver: () => new DummyDriver() });
  expect(() => dialectOf(new Kysely({ dialect: mysql }))).toThrow("neither SQLite nor PostgreSQL");
});

test.each([
  [{ row: z.looseObject({ id: z.int() }) }, "undeclared fields"],
  [{ row: z.object({ id: z.int().optional() }) }, "must be a required scalar"],
  [{ row: z.object({ id: z.string(), a: z.int() }), generated: true }, "only an integer key"],
  [{ row: z.object({ id: z.int(), ["x".repeat(64)]: z.int() }) }, "longer than 63 bytes"],
  [{ row: z.array(z.int()) }, "must be a z.object"],
])("a schema that makes no table is refused (%#)", async (options, reason) => {
  await expect(openTable(openDatabase(":memory:"), { name: "t", key: "id", ...options })).rejects.toThrow(reason);
});

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import Libsql from "libsql";
import { describe, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { describeTables, openDatabase, openTable } from "../src/index.js";
import { freshSqlite } from "./databases.js";
import { run } from "./existing.js";
import { existingSuite } from "./existing.suite.js";

describe("SQLite tables that exist", () => existingSuite(freshSqlite));

const ORDERS = { name: "orders", row: z.object({ id: z.int() }), key: "id" };
const ONE_ORDER = "create table Orders (Id integer primary key); insert into Orders values (1)";

/** Returns the path of a file that another program made. */
async function fileWith(script, suffix = "") {
  const { url, drop } = await freshSqlite();
  onTestFinished(drop);
  const path = url.slice("sqlite:".length) + suffix;
  const database = new Libsql(path);
  database.exec(script);
  database.close();
  return path;
}

function connect(url, options) {
  const db = openDatabase(url, options);
  onTestFinished(() => db.destroy());
  return db;
}

test.each([
  (path) => `file:${path}?connection_limit=1`,
  (path) => `sqlite:${path}?a=1&b=2`,
  (path) => `sqlite3:${path}?pool=5`,
  (path) => `${pathToFileURL(path).href}?mode=ro`,
])("the query of a URL is no part of the file's name (%#)", async (urlOf) => {
  const path = await fileWith(ONE_ORDER);
  expect(await (await openTable(connect(urlOf(path)), ORDERS)).all()).toEqual([{ id: 1 }]);
  expect(readdirSync(dirname(path)).filter((name) => name.includes("?"))).toEqual([]);
});

test.skipIf(process.platform === "win32")("a file that release 0.1 named with the query still opens", async () => {
  const path = await fileWith(ONE_ORDER, "?x=1");
  expect(await (await openTable(connect(`file:${path}`), ORDERS)).all()).toEqual([{ id: 1 }]);
});

test("a database opened to read is neither changed nor made", async () => {
  const path = await fileWith(ONE_ORDER);
  const before = readFileSync(path);
  const orders = await openTable(connect(path, { readOnly: true }), ORDERS);
  await expect(orders.delete(1)).rejects.toThrow("readonly");
  expect(readFileSync(path)).toEqual(before);
  await expect(describeTables(connect(`${path}.typo`, { readOnly: true }))).rejects.toThrow("ENOENT");
  expect(existsSync(`${path}.typo`)).toBe(false);
});

test("an attached database is a schema", async () => {
  const db = connect(":memory:");
  await run(db, `attach '${await fileWith(ONE_ORDER)}' as sales`);
  expect(await (await openTable(db, { ...ORDERS, name: "sales.orders" })).all()).toEqual([{ id: 1 }]);
  expect(await (await openTable(db.withSchema("sales"), ORDERS)).delete(1)).toBe(true);
});

test("a file in UTF-16 is read", async () => {
  const path = await fileWith(
    "pragma encoding = 'utf-16le'; create table t (name text); insert into t values ('Żuk 😀')",
  );
  const db = connect(path);
  expect(await (await openTable(db, (await describeTables(db))[0].options)).all()).toEqual([{ name: "Żuk 😀" }]);
});

test("a description follows the cells where they differ from the declared type", async () => {
  const path = await fileWith(`
    create table t (gaps integer, huge integer, halves integer, stamp date, never datetime, flag boolean, loose, mixed text);
    insert into t values (1, 9007199254740993, 0.5, '2025-03-04 10:00:00', 'soon', 2, 1.5, x'00'), ('', 1, 1, null, null, 0, 2, 'a');
    create table gone (a); create view broken as select a from gone; drop table gone`);
  const db = connect(path);
  const [broken, { fields, skipped, options }] = await describeTables(db);
  expect(broken.fields).toEqual([]);
  expect(fields.map(({ source }) => /z\.(\w+)/.exec(source)[1]).join()).toBe(
    "string,bigint,number,date,string,int,number",
  );
  expect(skipped).toEqual([{ column: "mixed", declared: "text" }]);
  expect(await (await openTable(db, options)).all()).toHaveLength(2);
});

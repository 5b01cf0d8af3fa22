import { randomUUID } from "node:crypto";
import { describe, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { describeTables, migrate, openDatabase, openTable } from "../src/index.js";
import { freshPostgres } from "./databases.js";
import { run, violationFrom } from "./existing.js";
import { existingSuite } from "./existing.suite.js";

describe("PostgreSQL tables that exist", () => existingSuite(freshPostgres));

const ORDERS = { name: "orders", row: z.object({ id: z.int(), note: z.string().optional() }), key: "id" };

/** Returns a connection, and a function that makes more from changes to its URL. */
async function prepared(...statements) {
  const { url, drop } = await freshPostgres();
  const opened = [];
  onTestFinished(() => Promise.all(opened.map((db) => db.destroy())).then(drop));
  const connect = (parts, options) =>
    opened[opened.push(openDatabase(Object.assign(new URL(url), parts).href, options)) - 1];
  await run(connect(), ...statements);
  return { db: opened[0], connect };
}

describe("another schema", () => {
  const SALES = [
    "create schema sales",
    "create table sales.orders (id integer primary key, note text)",
    "insert into sales.orders values (1)",
  ];
  const WAYS = {
    "a qualified name": ({ db }, options) => openTable(db, { ...options, name: `sales.${options.name}` }),
    "a quoted name": ({ db }, options) => openTable(db, { ...options, name: `"sales"."${options.name}"` }),
    "the option": ({ db }, options) => openTable(db, { ...options, schema: "sales" }),
    withSchema: ({ db }, options) => openTable(db.withSchema("sales"), options),
    "the URL": ({ connect }, options) => openTable(connect({ search: "schema=sales" }), options),
    "JDBC's URL": ({ connect }, options) => openTable(connect({ search: "currentSchema=sales" }), options),
    "Go's URL": ({ connect }, options) => openTable(connect({ search: "search_path=sales" }), options),
    "a name in capitals": ({ db }, options) => openTable(db, { ...options, name: `SALES.${options.name}` }),
  };

  test.each(Object.keys(WAYS))("is reached by %s, whatever the usual one holds", async (way) => {
    const database = await prepared(...SALES);
    await openTable(database.db, { ...ORDERS, seed: [{ id: 99 }] });
    await openTable(database.db, { ...ORDERS, name: "returns", seed: [{ id: 99 }] });
    const orders = await WAYS[way](database, ORDERS);
    await orders.transaction((within) => within.insert([{ id: 2 }]));
    expect(await orders.all()).toEqual([{ id: 1 }, { id: 2 }]);

    await WAYS[way](database, { ...ORDERS, name: "returns", generated: true, seed: [{ id: 3 }], indexes: ["note"] });
    expect(await run(database.db, "select id from sales.returns")).toEqual([{ id: 3 }]);
  });

  test("that does not exist is an error", async () => {
    const { db, connect } = await prepared();
    for (const other of [db.withSchema("sails"), connect({ search: "schema=sails" })]) {
      await expect(openTable(other, ORDERS)).rejects.toThrow('no schema "sails"');
      await expect(describeTables(other)).rejects.toThrow('no schema "sails"');
    }
  });

  test("is described", async () => {
    const { db, connect } = await prepared(...SALES, "create table other (id integer)");
    for (const found of [
      await describeTables(db, { schema: "sales" }),
      await describeTables(connect({ search: "schema=sales" })),
    ]) {
      expect(found).toMatchObject([{ name: "orders", schema: "sales", key: ["id"] }]);
    }
  });

  test("does not hide what release 0.1 stored when it ignored the schema", async () => {
    const { db } = await prepared(
      "create schema sales",
      "create table aerogram_versions (name text primary key, version integer not null)",
      "insert into aerogram_versions values ('seed:orders', 0), ('seed:sales.orders', 0)",
      ...["orders", '"sales.orders"'].flatMap((name, id) => [
        `create table ${name} (id bigint primary key, note text)`,
        `insert into ${name} values (${id})`,
      ]),
    );
    expect(await (await openTable(db.withSchema("sales"), ORDERS)).all()).toEqual([{ id: 0 }]);
    expect(await (await openTable(db, { ...ORDERS, name: "sales.orders" })).all()).toEqual([{ id: 1 }]);
  });
});

describe("a role that may only read and write", () => {
  const options = { ...ORDERS, generated: true, indexes: ["note"], seed: [{ note: "seeded" }] };

  async function asRole(database, ...grants) {
    const username = `role_${randomUUID().slice(0, 8)}`;
    await run(
      database.db,
      `create role ${username} login password 'test'`,
      ...grants.map((grant) => `grant ${grant} to ${username}`),
    );
    return database.connect({ username, password: "test" });
  }

  test("starts once everything exists", async () => {
    const database = await prepared();
    const steps = [(trx) => run(trx, "create table log (n integer)")];
    await migrate(database.db, "app", steps);
    await openTable(database.db, options);
    const db = await asRole(database, "select, insert, update, delete on all tables in schema public");
    await migrate(db, "app", steps);
    const orders = await openTable(db, options);
    await orders.insert([{ note: "new" }, { id: 9 }]);
    expect(await orders.all()).toEqual([{ id: 1, note: "seeded" }, { id: 2, note: "new" }, { id: 9 }]);
  });

  test("needs no table of ours beside another tool's", async () => {
    const database = await prepared(
      "create table orders (id serial primary key, note text)",
      "create index on orders (note)",
      "insert into orders (note) values ('old')",
    );
    const db = await asRole(database, "select, insert on orders", "usage on all sequences in schema public");
    expect(await (await openTable(db, options)).insert([{}])).toEqual([{ id: 2 }]);
  });
});

test("a database opened to read changes nothing", async () => {
  const { connect } = await prepared("create table orders (id integer primary key, note text)");
  const orders = await openTable(connect({}, { readOnly: true }), ORDERS);
  await expect(orders.insert([{ id: 1 }])).rejects.toThrow("read-only");
});

test("identity columns, partitions and materialized views open", async () => {
  const { db } = await prepared(
    "create table orders (id integer generated always as identity primary key, note text) partition by range (id)",
    "create table early partition of orders for values from (0) to (100)",
    "create materialized view one as select 1 as id",
  );
  expect((await describeTables(db)).map(({ name, view }) => [name, view])).toEqual([
    ["one", true],
    ["orders", false],
  ]);
  const orders = await openTable(db, { ...ORDERS, generated: true });
  expect(await orders.insert([{}, { id: 5 }, {}])).toEqual([{ id: 1 }, { id: 5 }, { id: 6 }]);
  expect(await violationFrom(orders.insert([{ id: 5 }]))).toMatchObject({ kind: "unique", members: ["id"] });
});

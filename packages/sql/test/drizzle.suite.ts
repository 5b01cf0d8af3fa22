// Tables that drizzle-kit creates, opened with the schemas that drizzle-zod makes, and shared with drizzle-orm.
import { createRequire } from "node:module";
import * as pg from "drizzle-orm/pg-core";
import { drizzle as pgDrizzle } from "drizzle-orm/pg-proxy";
import * as lite from "drizzle-orm/sqlite-core";
import { drizzle as liteDrizzle } from "drizzle-orm/sqlite-proxy";
import { createSelectSchema } from "drizzle-zod";
import { CompiledQuery } from "kysely";
import { expect, test } from "vitest";
import { describeTables, openTable } from "../src/index.js";
import { connections } from "./connections.js";
import { run, violationFrom } from "./existing.js";

// Its ES module calls `require`.
const kit = createRequire(import.meta.url)("drizzle-kit/api");

const moment = new Date("2025-03-04T10:00:00.123Z");
const second = new Date("2025-03-04T10:00:00Z");

function postgresShop() {
  const state = pg.pgEnum("order_state", ["new", "paid"]);
  const orders = pg.pgTable("orders", {
    id: pg.integer().primaryKey().generatedAlwaysAsIdentity(),
    token: pg.uuid().notNull().defaultRandom(),
    createdAt: pg.timestamp("created_at").notNull().defaultNow(),
    paidAt: pg.timestamp("paid_at", { withTimezone: true, precision: 3 }),
    state: state().notNull().default("new"),
    code: pg.varchar({ length: 5 }).notNull().unique(),
    country: pg.char({ length: 2 }),
    day: pg.date(),
    dayAsDate: pg.date("day_as_date", { mode: "date" }),
    opens: pg.time(),
    wait: pg.interval(),
    total: pg.numeric({ precision: 10, scale: 2 }),
    weight: pg.real(),
    ratio: pg.doublePrecision(),
    small: pg.smallint(),
    views: pg.bigint({ mode: "number" }),
    huge: pg.bigint({ mode: "bigint" }),
    gift: pg.boolean(),
    address: pg.inet(),
    tags: pg.text().array(),
    grid: pg.integer().array().array(),
    details: pg.jsonb(),
    raw: pg.json().notNull(),
  });
  const lines = pg.pgTable(
    "order_lines",
    {
      orderId: pg
        .integer("order_id")
        .notNull()
        .references(() => orders.id),
      sku: pg.text().notNull(),
    },
    (table) => [pg.primaryKey({ columns: [table.orderId, table.sku] })],
  );
  const schema = { state, orders, lines };
  return {
    ...schema,
    statements: () => kit.generateMigration(kit.generateDrizzleJson({}), kit.generateDrizzleJson(schema)),
    drizzle: pgDrizzle,
    // Drizzle has its own driver pass these on as text.
    rewrite: (query) => query.replace(/"(created_at|paid_at|day|day_as_date|wait)"(?=.* from )/g, '"$1"::text'),
    order: {
      paidAt: moment,
      country: "DE",
      day: "2025-03-04",
      dayAsDate: new Date("2025-03-04"),
      opens: "09:30:00",
      wait: "1 day",
      total: "19.90",
      weight: 0.1,
      ratio: 0.1 + 0.2,
      small: -3,
      views: 2 ** 40,
      huge: 2n ** 60n + 1n,
      gift: true,
      address: "10.0.0.1",
      tags: ["a", 'b,"c'],
      grid: [[1], [2]],
      details: { a: [1, "x", null] },
      raw: [true],
    },
  };
}

function sqliteShop() {
  const orders = lite.sqliteTable("orders", {
    id: lite.integer().primaryKey({ autoIncrement: true }),
    createdAt: lite.integer("created_at", { mode: "timestamp" }).notNull(),
    paidAt: lite.integer("paid_at", { mode: "timestamp_ms" }),
    state: lite
      .text({ enum: ["new", "paid"] })
      .notNull()
      .default("new"),
    code: lite.text({ length: 5 }).notNull().unique(),
    total: lite.numeric(),
    weight: lite.real(),
    gift: lite.integer({ mode: "boolean" }),
    huge: lite.blob({ mode: "bigint" }),
    photo: lite.blob({ mode: "buffer" }),
    details: lite.text({ mode: "json" }),
    raw: lite.blob({ mode: "json" }).notNull(),
  });
  const lines = lite.sqliteTable(
    "order_lines",
    {
      orderId: lite
        .integer("order_id")
        .notNull()
        .references(() => orders.id),
      sku: lite.text().notNull(),
    },
    (table) => [lite.primaryKey({ columns: [table.orderId, table.sku] })],
  );
  const schema = { orders, lines };
  return {
    ...schema,
    statements: async () =>
      kit.generateSQLiteMigration(await kit.generateSQLiteDrizzleJson({}), await kit.generateSQLiteDrizzleJson(schema)),
    drizzle: liteDrizzle,
    rewrite: (query) => query,
    order: {
      createdAt: second,
      paidAt: moment,
      total: "19.9",
      weight: 0.1,
      gift: true,
      huge: 2n ** 60n + 1n,
      photo: Buffer.from([0, 255]),
      details: { a: [1, "x", null] },
      raw: [true],
    },
  };
}

export function drizzleSuite(fresh, dialect) {
  const connect = connections(fresh);
  const shop = dialect === "postgres" ? postgresShop() : sqliteShop();

  async function openShop() {
    const db = connect();
    await run(db, ...(await shop.statements()));
    const orm = shop.drizzle(async (query, parameters) => {
      const { rows } = await db.executeQuery(CompiledQuery.raw(shop.rewrite(query), parameters));
      return { rows: rows.map(Object.values) };
    });
    await orm.insert(shop.orders).values({ ...shop.order, code: "a" });
    const orders = await openTable(db, {
      name: "orders",
      row: createSelectSchema(shop.orders),
      key: "id",
      generated: true,
    });
    const lines = await openTable(db, {
      name: "order_lines",
      row: createSelectSchema(shop.lines),
      key: ["orderId", "sku"],
    });
    return { db, orm, orders, lines };
  }

  test("each reads what the other wrote", async () => {
    const { orm, orders } = await openShop();
    const [inserted] = await orders.insert([{ ...shop.order, code: "b" }]);
    const theirs = await orm.select().from(shop.orders).orderBy(shop.orders.id);
    expect(theirs).toMatchObject(["a", "b"].map((code) => ({ ...shop.order, code, state: "new" })));
    expect(await orders.all()).toEqual(theirs);
    expect(inserted).toEqual(theirs[1]);
  });

  test("constraints name their fields", async () => {
    const { orders, lines } = await openShop();
    expect(await violationFrom(orders.insert([{ ...shop.order, code: "a" }]))).toMatchObject({ members: ["code"] });
    expect(await violationFrom(lines.insert([{ orderId: 9, sku: "x" }]))).toMatchObject({ members: ["orderId"] });
    await lines.insert([{ orderId: 1, sku: "x" }]);
    expect(await violationFrom(orders.delete(1))).toMatchObject({ kind: "referenced" });
  });

  test("the tables are described whole", async () => {
    const { db } = await openShop();
    const [lines, orders] = await describeTables(db);
    expect([lines.key, orders.key, orders.skipped]).toEqual([["orderId", "sku"], ["id"], []]);
    expect(await (await openTable(db, orders.options)).get(1)).toMatchObject({ code: "a", weight: 0.1 });
  });
}

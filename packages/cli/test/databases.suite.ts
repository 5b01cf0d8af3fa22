import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { openDatabase, openTable } from "@aerogram/sql";
import { afterAll, beforeAll, expect, test } from "vitest";
import { compile } from "../../../e2e/support/compile.js";
import { scratchFolder } from "../../../e2e/support/examples.js";
import { workspace } from "./command.js";

const statementsFor = (dialect) => [
  `create table order_lines (order_id integer, sku varchar(8), unit_price numeric(10,2) not null, sold_at timestamp,
    primary key (order_id, sku))`,
  "insert into order_lines values (1, 'saw', 19.95, '2025-03-04 08:00:00'), (1, 'nail', 0.15, null)",
  "create view totals as select order_id, count(*) as lines from order_lines group by order_id",
  `create table "2024 ""odd"" */ name" (id ${dialect === "postgres" ? "bytea" : "blob"} primary key, "a""b" text)`,
  "create table secrets (word text)",
  "create table schema_migrations (version text)",
];

/** `argumentOf` turns the URL of a database into what a user would type. */
export function databasesSuite(fresh, dialect, argumentOf = (url) => url) {
  let db;
  let database;
  let drop;
  beforeAll(async () => {
    const made = await fresh();
    [db, database, drop] = [openDatabase(made.url), argumentOf(made.url), made.drop];
    for (const sql of statementsFor(dialect))
      await db.executeQuery({ sql, parameters: [], query: { kind: "RawNode" } });
  });
  afterAll(() => db.destroy().then(drop));

  test("serve answers for each table and view, read-only", { timeout: 120_000 }, async (context) => {
    const files = { "notes.db": "note\nnot SQLite\n" };
    const { child, closed } = workspace(context, files).start(
      "serve",
      database,
      "./notes.db",
      "--exclude",
      "Secrets",
      "-p",
      "0",
    );
    const [url] = /http:\S+/.exec((await once(createInterface(child.stdout), "line"))[0]);
    const text = async (path) => (await fetch(url + path)).text();

    expect(await text("/order_lines.csv?or=[{min_unit_price:1},{sku:x}]&fields=sku,unitPrice")).toBe(
      "sku,unitPrice\r\nsaw,19.95\r\n",
    );
    expect(JSON.parse(await text("/order_lines/1/saw"))).toEqual({
      orderId: 1,
      sku: "saw",
      unitPrice: 19.95,
      soldAt: "2025-03-04T08:00:00.000Z",
    });
    expect(JSON.parse(await text("/order_lines?search=A&include=Sum(unitPrice) as sum")).meta).toEqual({ sum: "20.1" });
    expect(await text("/totals.csv")).toBe("orderId,lines\r\n1,2\r\n");
    expect(await text('/2024 "odd" __ name.csv')).toBe("id,aB\r\n");
    expect(await text("/notes.csv")).toBe("note\r\nnot SQLite\r\n");
    for (const path of ["/secrets", "/schema_migrations"]) expect((await fetch(url + path)).status).toBe(404);
    expect((await fetch(`${url}/order_lines/1/saw`, { method: "DELETE" })).status).toBe(405);
    child.kill("SIGTERM");
    expect(await closed).toEqual([0, null]);
  });

  test("types writes schemas that compile, and that open the tables", { timeout: 120_000 }, async (context) => {
    const folder = scratchFolder();
    context.onTestFinished(() => rmSync(folder, { recursive: true }));
    const { run } = workspace(context);
    for (const _ of ["first", "again"])
      expect((await run(["types", database, "-o", join(folder, "tables.ts")])).code).toBe(0);

    const { OrderLines, OrderLinesTable, TotalsTable, Rows2024OddNameTable } = await import(join(folder, "tables.ts"));
    const rows = await (await openTable(db, OrderLinesTable)).all();
    expect(rows.map((row) => OrderLines.parse(row).unitPrice)).toEqual(["0.15", "19.95"]);
    expect(await (await openTable(db, TotalsTable)).all()).toEqual([{ orderId: 1, lines: 2 }]);
    expect(await (await openTable(db, Rows2024OddNameTable)).all()).toEqual([]);

    const usage = `import { autoQuery, resource } from "@aerogram/autoquery";
      import { openDatabase, openTable } from "@aerogram/sql";
      const db = openDatabase("");
      autoQuery(resource("Line", OrderLines, { key: OrderLinesTable.key, save: true }), await openTable(db, OrderLinesTable));
      autoQuery(resource("Total", Totals), await openTable(db, TotalsTable));`;
    const complaints = compile([["tables.ts", (await run(["types", database, "-o", "-"])).out + usage]]);
    expect(complaints.filter((text) => text.startsWith("tables.ts"))).toEqual([]);
  });

  test.for([
    ["--include=order", 1, "no table or view"],
    ["--exclude=secret", 2, '--exclude names "secret"'],
    ["--schema=nope", 1, 'no schema "nope"'],
  ])("%j is refused", async ([flag, code, reason], context) => {
    for (const command of ["serve", "types"])
      expect(await workspace(context).run([command, database, flag])).toMatchObject({
        code,
        err: expect.stringContaining(reason),
      });
  });
}

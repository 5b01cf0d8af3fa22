import { statSync } from "node:fs";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { openDatabase, openTable, queryRunner } from "../src/index.js";
import { connections } from "./connections.js";
import { freshSqlite } from "./databases.js";

const rowsOf = async (db, text) => (await sql.raw(text).execute(db)).rows;
/** Often enough for a statement to become a lookup, if it is one. */
const USES = 6;

describe("large rows", () => {
  const connect = connections(freshSqlite);

  /** 110 small rows, then 20 of 600 kB. */
  async function openNotes() {
    const db = connect();
    await rowsOf(db, "create table notes (id integer primary key, text)");
    await sql`with recursive counter (n) as (select 1 union all select n + 1 from counter limit 130)
      insert into notes select n, hex(zeroblob(iif(n > 110, 300000, 1))) from counter`.execute(db);
    return db;
  }

  const page = (take) => sql`select id, text from notes order by id limit ${take}`;
  const LENGTHS = Array.from({ length: 130 }, (_, index) => [index + 1, index < 110 ? 2 : 600_000]);
  const lengthsOf = (rows) => rows.map(({ id, text }) => [id, text.length]);

  test("are whole in a page that has only had small ones", async () => {
    const run = queryRunner(await openNotes());
    for (let use = 0; use < USES; use++) await run(page(5));
    expect(lengthsOf(await run(page(200)))).toEqual(LENGTHS);
  });

  test("arrive about a megabyte at a time", async () => {
    const parts: number[] = [];
    const query = sql`select hex(zeroblob(15000)) as text from notes`;
    expect(await queryRunner(await openNotes())(query, { onRead: (bytes) => parts.push(bytes) })).toHaveLength(130);
    expect(parts.map((bytes) => Math.round(bytes / 30_000))).toEqual([35, 35, 35, 25]);
  });

  test("of a longer query are told of ahead, and once", async () => {
    const parts: number[] = [];
    const rows = await queryRunner(await openNotes())(page(1000), { onRead: (bytes) => parts.push(bytes) });
    expect(lengthsOf(rows)).toEqual(LENGTHS);
    expect(parts[0]).toBe(12_000_220);
    expect(parts.reduce((sum, bytes) => sum + bytes)).toBeLessThan(12_010_000);
  });

  test("a page that is stopped on the main thread leaves no snapshot behind", async () => {
    const db = await openNotes();
    const page = (take, onRead?) => queryRunner(db)(sql`select id, text from notes limit ${take}`, { onRead });
    for (let use = 0; use < USES; use++) await page(1);
    await expect(page(200, () => JSON.parse("stop"))).rejects.toThrow(SyntaxError);
    await rowsOf(connect(), "update notes set text = 'new' where id = 1");
    expect(await page(1)).toEqual([{ id: 1, text: "new" }]);
  });
});

describe.each(["UTF-8", "UTF-16le"])("in %s", (encoding) => {
  test.each([0, 1, 496, 497, 499, 500, 501, 504, 505, 2001])("text and bytes of length %d stay", async (length) => {
    const db = openDatabase(":memory:");
    onTestFinished(() => db.destroy());
    await rowsOf(db, `pragma encoding = '${encoding}'`);
    await rowsOf(db, "create table t (id integer primary key, a, b, c)");
    const ending = "\0text".padStart(length, "\0").slice(0, length);
    const row = { a: "x".repeat(length), b: new TextEncoder().encode(ending), c: `${"é".repeat(length)}\0😀blob` };
    for (let id = 0; id < USES; id++) {
      const inserted = await sql`insert into t values (${id}, ${row.a}, ${row.b}, ${row.c}) returning a, b, c`.execute(
        db,
      );
      expect(inserted.rows).toEqual([row]);
      expect((await sql`select a, b, c from t where id = ${id}`.execute(db)).rows).toEqual([row]);
    }
  });
});

describe("small transactions", () => {
  async function openNotes() {
    const { url, drop } = await freshSqlite();
    const db = openDatabase(url);
    onTestFinished(() => db.destroy().then(drop));
    const row = z.object({ id: z.int(), text: z.string() });
    const notes = await openTable(db, { name: "notes", row, key: "id" });
    const [{ file }] = await rowsOf(db, "select file from pragma_database_list");
    return { db, notes, logBytes: () => statSync(`${file}-wal`).size };
  }

  test("still checkpoint, as often as the user has asked", async () => {
    const { db, notes, logBytes } = await openNotes();
    await rowsOf(db, "pragma wal_autocheckpoint = 20");
    for (let id = 0; id < 400; id++) await notes.insert([{ id, text: "a" }]);
    expect(logBytes()).toBeLessThan(150 * 4096);
    expect(await rowsOf(db, "pragma wal_autocheckpoint")).toEqual([{ wal_autocheckpoint: 20 }]);
  });

  test("whose commit is refused change nothing, and no setting", async () => {
    const { db } = await openNotes();
    await rowsOf(db, "create table tags (note references notes deferrable initially deferred)");
    for (let use = 0; use < 2 * USES; use++) {
      await sql`insert into tags values (${null})`.execute(db);
      await expect(sql`insert into tags values (${9})`.execute(db)).rejects.toThrow("FOREIGN KEY");
    }
    expect(await rowsOf(db, "select count(note) as n from tags")).toEqual([{ n: 0 }]);
    expect(await rowsOf(db, "pragma wal_autocheckpoint")).toEqual([{ wal_autocheckpoint: 1000 }]);
  });

  test("that change nothing write nothing", async () => {
    const { notes, logBytes } = await openNotes();
    await notes.insert([{ id: 1, text: "a" }]);
    const before = logBytes();
    for (let use = 0; use < USES; use++) await notes.updateMany([{ id: 1, text: "a" }]);
    expect(logBytes()).toBe(before);
  });
});

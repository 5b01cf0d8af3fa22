// Tables that were there before, in any database.
import { sql } from "kysely";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { describeTables, dialectOf, isDuplicate, openTable, violationOf } from "../src/index.js";
import { connections } from "./connections.js";
import { run, violationFrom } from "./existing.js";

const SERIAL = { sqlite: "integer primary key", postgres: "serial primary key" };

export function existingSuite(fresh) {
  const connect = connections(fresh);

  /** Runs statements in which `SERIAL` stands for a numbered key, and `{ sqlite, postgres }` for what differs. */
  async function prepared(...statements) {
    const db = connect();
    const dialect = dialectOf(db);
    const texts = statements.flatMap((each) => each[dialect] ?? each);
    await run(db, ...texts.map((text) => text.replace("SERIAL", SERIAL[dialect])));
    return db;
  }
  const open = (db, name, shape, options) =>
    openTable(db, { name, row: z.object({ id: z.int(), ...shape }), key: "id", generated: true, ...options });

  describe("names", () => {
    test("columns are found in any case, with or without underscores", async () => {
      const db = await prepared('create table people ("ID" SERIAL, first_name text not null, "LastName" text)');
      const people = await open(db, "people", { firstName: z.string(), lastName: z.string().optional() });
      expect(await people.insert([{ firstName: "Ann" }])).toEqual([{ id: 1, firstName: "Ann" }]);
      expect(await people.update(1, { lastName: "Lee" })).toEqual({ id: 1, firstName: "Ann", lastName: "Lee" });
    });

    test("an exact name wins, and two that are alike are not guessed between", async () => {
      const db = await prepared(
        "create table t (id SERIAL, a_b text, ab text)",
        "insert into t (a_b, ab) values ('x', 'y')",
      );
      const field = z.string().nullable();
      expect(await (await open(db, "t", { ab: field, aB: field })).all()).toEqual([{ id: 1, ab: "y", aB: "x" }]);
      await expect(open(db, "t", { aB: field }, { ignoreColumns: true })).rejects.toThrow(
        '"aB" is in the schema but not',
      );
    });

    test("a table is found in another case, rather than made anew", async () => {
      const db = await prepared('create table "Post" (id SERIAL)', 'insert into "Post" values (1)');
      expect(await (await open(db, "post", {})).all()).toEqual([{ id: 1 }]);
    });

    test("a table that is missing is not made when told so", async () => {
      await expect(open(connect(), "typo", {}, { create: false })).rejects.toThrow('There is no table or view "typo"');
    });
  });

  describe("keys", () => {
    const Line = z.object({ order: z.int(), sku: z.string(), count: z.int(), note: z.string().optional() });
    const LINES = { name: "lines", row: Line, key: ["order", "sku"] };
    const line = (order, sku, count = 1) => ({ order, sku, count });

    test("may have several fields", async () => {
      await (await openTable(connect(), LINES)).insert([line(2, "a"), line(1, "b"), line(1, "a")]);
      const lines = await openTable(connect(), LINES);
      expect(await lines.update({ order: 1, sku: "b" }, { count: 5 })).toEqual(line(1, "b", 5));
      expect(await lines.delete({ order: 2, sku: "a" })).toBe(true);
      expect(await lines.all()).toEqual([line(1, "a"), line(1, "b", 5)]);
      expect(await violationFrom(lines.insert([line(1, "a")]))).toMatchObject({ kind: "unique", members: LINES.key });
      await expect(lines.get(1)).rejects.toThrow("an object with order and sku");
      await expect(openTable(connect(), { ...LINES, key: "order" })).rejects.toThrow('which is "order" with "sku"');
    });

    test("find, change and delete many rows at once", async () => {
      const lines = await openTable(connect(), LINES);
      const rows = await lines.insert(Array.from({ length: 1300 }, (_, at) => line(at >> 1, `"{,\\${at % 2}`, at)));
      const absent = line(-1, "x");
      const asked = [absent, ...rows.toReversed(), rows[0]];
      expect(await lines.transaction((within) => within.getMany(asked, { lock: true }))).toEqual([
        undefined,
        ...asked.slice(1),
      ]);

      expect(await lines.getMany([rows[3], absent], { fields: ["count"] })).toEqual([{ count: 3 }, undefined]);
      expect(await lines.getMany([rows[3], absent], { fields: [] })).toEqual([{}, undefined]);

      const changes = rows.map(({ count, ...key }) =>
        count % 3 ? { ...key, count: -count } : { ...key, note: "NULL" },
      );
      const results = await lines.updateMany([...changes, absent]);
      const updated = rows.map((row, at) => ({ ...row, ...changes[at] }));
      expect(rows.map((row, at) => ({ ...row, ...results[at] }))).toEqual(updated);
      expect(results.at(-1)).toBeUndefined();
      expect(await lines.all()).toEqual(updated);

      expect(await lines.deleteMany([absent, ...rows.slice(1)])).toBe(1299);
      expect(await lines.all()).toEqual([updated[0]]);
      expect([await lines.getMany([]), await lines.updateMany([]), await lines.deleteMany([])]).toEqual([[], [], 0]);
    });

    test("that come twice in one update are written in turn", async () => {
      const lines = await openTable(connect(), LINES);
      await lines.insert([line(1, "a")]);
      await lines.updateMany([line(1, "a", 2), { ...line(1, "a", 3), note: "n" }, line(1, "a", 4)]);
      expect(await lines.all()).toEqual([{ ...line(1, "a", 4), note: "n" }]);
    });

    test("may be a unique index", async () => {
      const db = await prepared("create table pairs (a integer not null, b integer not null, unique (a, b))");
      const [{ options }] = await describeTables(db);
      expect(await (await openTable(db, options)).insert([{ a: 1, b: 2 }])).toEqual([{ a: 1, b: 2 }]);
    });

    test("a view, or a table without a key, can only be read", async () => {
      const db = await prepared(
        "create table log (n integer)",
        "insert into log values (1)",
        "create view doubled as select n * 2 as n from log",
      );
      const row = z.object({ n: z.int() });
      const view = await openTable(db, { name: "doubled", row, key: "n" });
      const log = await openTable(db, { name: "log", row });
      expect([await view.get(2), await log.all()]).toEqual([{ n: 2 }, [{ n: 1 }]]);
      expect([view.readOnly, log.readOnly]).toEqual([true, true]);
      await expect(view.delete(2)).rejects.toThrow("can only be read");
      await expect(log.insert([{ n: 2 }])).rejects.toThrow("without a key");
    });
  });

  describe("columns that the database fills", () => {
    test("take their defaults where a row leaves them out", async () => {
      const db = await prepared(
        `create table t (id SERIAL, state text default 'new', rank integer not null default (2 + 3),
          made timestamp not null default current_timestamp)`,
      );
      const shape = { state: z.string().nullish(), rank: z.int().optional(), made: z.date() };
      const table = await open(db, "t", shape, { filled: ["made"] });
      const rows = await table.insert([{}, { state: null, rank: 1 }, { state: "old" }]);
      expect(rows).toMatchObject([
        { state: "new", rank: 5 },
        { state: null, rank: 1 },
        { state: "old", rank: 5 },
      ]);
      expect(await table.insert([{}])).toEqual([await table.get(4)]);
      expect((await table.all()).slice(0, 3)).toEqual(rows);
      expect(await table.update(2, { rank: undefined })).toMatchObject({ rank: 5 });
    });

    test("generated columns are never written, and always read back", async () => {
      const db = await prepared(
        "create table t (id SERIAL, n integer not null, twice integer generated always as (n * 2) stored)",
      );
      const table = await open(db, "t", { n: z.int(), twice: z.int() });
      expect(await table.insert([{ n: 1 }, { n: 2, twice: 99 }])).toMatchObject([{ twice: 2 }, { twice: 4 }]);
      expect(await table.updateMany([{ id: 1, n: 5, twice: 99 }])).toEqual([{ n: 5, twice: 10 }]);
    });

    test("what a trigger changes is in the reply", async () => {
      const bump = "update t set name = upper(name), edits = edits + 1 where id = new.id";
      const db = await prepared("create table t (id SERIAL, name text not null, edits integer not null default 0)", {
        sqlite: ["insert", "update of name"].map(
          (event, at) =>
            `create trigger t${at} after ${event} on t when new.name <> upper(new.name) begin ${bump}; end`,
        ),
        postgres: [
          `create function bump() returns trigger language plpgsql as 'begin ${bump}; return new; end'`,
          "create trigger bump after insert or update on t for each row when (new.name <> upper(new.name)) execute function bump()",
        ],
      });
      const table = await open(db, "t", { name: z.string(), edits: z.int() });
      expect(await table.insert([{ name: "a" }])).toEqual([{ id: 1, name: "A", edits: 1 }]);
      expect(await table.updateMany([{ id: 1, name: "b" }])).toEqual([{ id: 1, name: "B", edits: 2 }]);
      expect(await table.update(1, { name: "c" })).toEqual({ id: 1, name: "C", edits: 3 });
    });

    test("a key may come from any default", async () => {
      const db = await prepared({
        sqlite: "create table t (id text primary key default (hex(randomblob(8))), n integer) without rowid",
        postgres: "create table t (id uuid primary key default gen_random_uuid(), n integer)",
      });
      const table = await open(db, "t", { id: z.string(), n: z.int() });
      const rows = await table.insert(Array.from({ length: 700 }, (_, n) => ({ n })));
      expect(await table.getMany(rows)).toEqual(rows.map(({ id }, n) => ({ id, n })));
    });

    test("a key is not made up unless it is said to be generated", async () => {
      const table = await open(await prepared("create table t (id SERIAL)"), "t", {}, { generated: false });
      await expect(table.insert([{}])).rejects.toThrow('"id" cannot be stored: it is required');
    });

    test("a seed file may leave them out", async () => {
      const db = await prepared("create table t (id SERIAL, name text not null, rank integer not null default 7)");
      const seed = new URL("./fixtures/names.csv", import.meta.url);
      const table = await open(db, "t", { name: z.string(), rank: z.int() }, { seed });
      expect(await table.all()).toEqual([{ id: 1, name: "Ann", rank: 7 }]);
    });
  });

  describe.each(["", "deferrable initially deferred"])("a broken constraint (%s)", (deferral) => {
    async function shop() {
      const db = await prepared(
        "create table shelves (id SERIAL)",
        "create table brands (id SERIAL)",
        "insert into shelves values (1), (2)",
        "insert into brands values (1)",
        `create table things (id SERIAL, brand_id integer references brands ${deferral},
          shelf_id integer references shelves (id) ${deferral}, part_of integer references things ${deferral},
          code text unique, mail text, low integer check (low >= 0), high integer,
          constraint in_order check (low <= high))`,
        "create unique index by_mail on things (lower(mail))",
      );
      const [, shelves, things] = await Promise.all(
        (await describeTables(db)).map(({ options }) => openTable(db, options)),
      );
      await things.insert([{ shelfId: 2, code: "a", mail: "a@x" }]);
      return { shelves, things };
    }

    test.each([
      [{ brandId: 1, shelfId: 9 }, "foreignKey", ["shelfId"]],
      [{ brandId: 9, shelfId: 1 }, "foreignKey", ["brandId"]],
      [{ partOf: 99 }, "foreignKey", ["partOf"]],
      [{ code: "a" }, "unique", ["code"]],
      [{ mail: "A@x" }, "unique", ["mail"]],
      [{ low: -1 }, "check", ["low"]],
      [{ low: 2, high: 1 }, "check", ["low", "high"]],
    ])("names its fields and no SQL: %j", async (bad, kind, members) => {
      const { things } = await shop();
      const [{ id }] = await things.insert([{}]);
      const writes = [(table) => table.insert([{}, bad]), (table) => table.update(id, bad)];
      for (const write of writes) {
        for (const writing of [() => write(things), () => things.transaction(write)]) {
          const violation = await violationFrom(writing());
          expect(violation).toMatchObject({ kind, members });
          expect(violation.message).not.toMatch(/things|_|[<>]/);
        }
      }
      expect(await things.all()).toHaveLength(2);
    });

    test("a foreign key names the row at fault, from either end", async () => {
      const { shelves, things } = await shop();
      const rows = [
        { id: 10, shelfId: 1 },
        { id: 11, partOf: 10 },
        { id: 12, partOf: 13 },
      ];
      expect((await violationFrom(things.insert(rows))).row).toBe(rows[2]);
      const keys = [{ id: 1 }, { id: 2 }];
      const violation = await violationFrom(shelves.deleteMany(keys));
      expect(violation.kind).toBe("referenced");
      expect(violation.row).toBe(keys[1]);
    });
  });

  test("the database's own error passes through, and one that no value caused is no violation", async () => {
    const db = await prepared("create table t (id SERIAL, secret text not null)", "insert into t values (7, 'x')");
    const table = await open(db, "t", {}, { ignoreColumns: ["secret"] });
    expect(violationOf(await table.insert([{}]).catch((error) => error))).toBeUndefined();
    await run(db, "alter table t drop column secret");
    await expect(table.insert([{ id: 7 }])).rejects.toSatisfy(isDuplicate);
    expect(violationOf(undefined)).toBeUndefined();
  });

  test("a description has source text for the same schema, whatever the names", async () => {
    const db = await prepared(
      `create table "order details" ("ID" SERIAL, "Unit Price" decimal(10,2) not null, a_b text, ab boolean, "2024" real, "__proto__" text, "%" date)`,
      `insert into "order details" values (1, 1.25, 'x', true, 0.5, 'p', '2025-03-04')`,
      "create table _prisma_migrations (id text)",
    );
    const [details, ...others] = await describeTables(db);
    expect(others).toEqual([]);
    expect(details.fields.map(({ member, source }) => `${member}: ${source}`)).toEqual([
      "id: z.int()",
      'unitPrice: wire(z.string(), { as: "decimal" })',
      "aB: z.string().nullable()",
      "ab2: z.boolean().nullable()",
      "_2024: z.number().nullable()",
      "proto: z.string().nullable()",
      "column: z.iso.date().nullable()",
    ]);
    const table = await openTable(db, details.options);
    const row = { id: 1, unitPrice: "1.25", aB: "x", ab2: true, _2024: 0.5, proto: "p", column: "2025-03-04" };
    expect(await table.all()).toEqual([row]);
    expect(
      (await sql`select ${table.cells} from ${table.from}`.execute(db)).rows.map((each) => table.decode(each)),
    ).toEqual([row]);
  });
}

import { wire } from "@aerogram/text";
import { CamelCasePlugin, sql } from "kysely";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { fromSqlRow, isDuplicate, openTable } from "../src/index.js";
import { connections } from "./connections.js";

class Dog {
  speak() {
    return `${this.name} barks`;
  }
}
const Pet = z.union([
  wire(z.object({ name: z.string() }), { class: Dog }),
  wire(z.object({ name: z.string() }), { type: "Cat" }),
]);
const Link = z.codec(z.string(), z.instanceof(URL), { decode: (text) => new URL(text), encode: (url) => url.href });

const Everything = z.object({
  id: z.int(),
  text: z.string(),
  real: z.number(),
  big: z.bigint(),
  flag: z.boolean(),
  at: z.date(),
  bytes: z.instanceof(Uint8Array),
  price: wire(z.string(), { as: "decimal" }),
  size: z.enum(["S", "M"]),
  level: z.enum({ Low: 1, High: 2 }),
  link: Link,
  nested: z.object({ when: z.date(), counts: z.map(z.int(), z.bigint()), exact: wire(z.string(), { as: "decimal" }) }),
  pet: Pet,
  loose: z.unknown(),
  optional: z.string().optional(),
  nullable: z.int().nullable(),
});

const everything = {
  id: Number.MAX_SAFE_INTEGER,
  text: `'; drop table "x" -- 倉庫 😀`,
  real: 0.1 + 0.2,
  big: -(2n ** 63n),
  flag: false,
  at: new Date("0001-02-03T04:05:06.789Z"),
  bytes: new Uint8Array([0, 255]),
  price: "12345678901234567890.10",
  size: "M",
  level: 2,
  link: new URL("https://example.com/a"),
  nested: { when: new Date(5), counts: new Map([[1, 2n ** 70n]]), exact: "1.50" },
  pet: Object.assign(new Dog(), { name: "Rex" }),
  loose: { one: 1, other: "1" },
  nullable: null,
};

const Note = z.object({ id: z.int(), text: z.string(), tag: z.string().optional(), stars: z.int().default(3) });
const NOTES = { name: "notes", row: Note, key: "id", generated: true };

export function valuesSuite(fresh) {
  const connect = connections(fresh);

  describe("values", () => {
    test("every type comes back as it went in", async () => {
      const table = await openTable(connect(), { name: "everything", row: Everything, key: "id" });
      await table.insert([{ ...everything, undeclared: "stays out" }]);
      const row = await table.get(everything.id);
      expect(row).toStrictEqual(everything);
      expect(row.pet.speak()).toBe("Rex barks");
    });

    test.each([
      ["text", "a\0b"],
      ["text", "\ud800"],
      ["text", 5],
      ["text", undefined],
      ["id", 1.5],
      ["real", NaN],
      ["big", 2n ** 63n],
      ["at", new Date("+010000-01-01T00:00:00Z")],
      ["nested", { when: "soon" }],
    ])("a %s that would not come back is refused (%#)", async (member, value) => {
      const table = await openTable(connect(), { name: "everything", row: Everything, key: "id" });
      const insert = table.insert([{ ...everything, [member]: value }]);
      await expect(insert).rejects.toMatchObject({ code: "Unrepresentable", member });
    });

    test("a transform runs before a value is written, and never again", async () => {
      const cents = z.number().transform((euros) => euros * 100);
      const length = z.string().transform((text) => text.length);
      const row = z.object({ id: z.int(), cents, lines: z.array(z.object({ cents })), length: length.pipe(z.int()) });
      const table = await openTable(connect(), { name: "orders", row, key: "id" });
      await table.insert([row.parse({ id: 1, cents: 2.5, lines: [{ cents: 1 }], length: "abc" })]);
      expect(await table.all()).toEqual([{ id: 1, cents: 250, lines: [{ cents: 100 }], length: 3 }]);
    });

    test("a transform to a type that it does not declare reads another tool's cells, and writes none", async () => {
      const db = connect();
      await sql`create table posts (id integer primary key, tags text not null)`.execute(db);
      await sql`insert into posts values (1, 'a,b')`.execute(db);
      const row = z.object({ id: z.int(), tags: z.string().transform((text) => text.split(",")) });
      const table = await openTable(db, { name: "posts", row, key: "id" });
      expect(await table.all()).toEqual([{ id: 1, tags: ["a", "b"] }]);
      await expect(table.insert([{ id: 2, tags: ["c"] }])).rejects.toThrow(/"tags".*\.pipe\(/);
    });

    test("the JSON column that release 0.1 made for a transformed date still opens", async () => {
      const db = connect();
      await sql`create table days (id bigint not null primary key, at text not null)`.execute(db);
      await sql`insert into days values (1, '"2025-03-04T00:00:00.000Z"')`.execute(db);
      await sql`create table aerogram_versions (name text primary key, version integer not null)`.execute(db);
      await sql`insert into aerogram_versions values ('seed:days', 0)`.execute(db);
      const row = z.object({ id: z.int(), at: z.date().transform((at) => new Date(at.toISOString().slice(0, 10))) });
      const table = await openTable(db, { name: "days", row, key: "id" });
      expect(await table.all()).toEqual([{ id: 1, at: new Date("2025-03-04") }]);
    });

    test("names that are SQL stay names, and a plugin does not rename them", async () => {
      const row = z.object({ 'a"; --': z.string(), "b.c": z.int(), createdAt: z.int(), order: z.int() });
      const db = connect().withPlugin(new CamelCasePlugin());
      const options = { name: 'my "table".x', row, key: 'a"; --', columns: { order: "sort_order" }, indexes: ["b.c"] };
      const value = { 'a"; --': "k", "b.c": 1, createdAt: 2, order: 3 };
      await (await openTable(db, options)).insert([value]);
      expect(await (await openTable(db, options)).all()).toEqual([value]);
    });

    test("a dictionary converts to a schema chosen at run time", async () => {
      const db = connect();
      await (await openTable(db, { name: "everything", row: Everything, key: "id" })).insert([everything]);
      const record = await db.selectFrom("everything").selectAll().executeTakeFirst();
      expect(record.big).toBe(everything.big);
      expect(fromSqlRow(Everything, record)).toStrictEqual(everything);
      expect(fromSqlRow(z.object({ Size: z.string(), FLAG: z.boolean() }), record)).toEqual({ Size: "M", FLAG: false });
      expect(() => fromSqlRow(z.object({ size: z.int() }), record)).toThrow(/size.*expected number/);
    });
  });

  describe("rows", () => {
    test("keys are generated in order, around given ones, and never twice", async () => {
      const notes = await openTable(connect(), NOTES);
      const inserted = await notes.insert([{ text: "a" }, { id: 10, text: "b" }, { text: "c" }, { text: "d" }]);
      expect(inserted.map(({ id }) => id)).toEqual([1, 10, 11, 12]);
      expect(await notes.all()).toStrictEqual(inserted);
      expect([await notes.delete(12), await notes.delete(12)]).toEqual([true, false]);
      await notes.insert([{ id: 5, text: "low" }]);
      expect(await notes.insert([{ text: "e" }])).toEqual([{ id: 13, text: "e", stars: 3 }]);
    });

    test("a large insert lands whole or not at all", async () => {
      const notes = await openTable(connect(), NOTES);
      const many = Array.from({ length: 12_345 }, (_, index) => ({ text: `note ${index}` }));
      const inserted = await notes.insert(many);
      expect(await notes.all()).toEqual(inserted);
      expect(isDuplicate(await notes.insert([...many, { id: 1, text: "again" }]).catch((error) => error))).toBe(true);
      expect(await notes.all()).toHaveLength(many.length);
    });

    test("an update writes only the members it has", async () => {
      const notes = await openTable(connect(), NOTES);
      await notes.insert([{ text: "a", tag: "x", stars: 5 }]);
      expect(await notes.update(1, { text: "b" })).toEqual({ id: 1, text: "b", tag: "x", stars: 5 });
      expect(await notes.update(1, { tag: null, stars: undefined })).toStrictEqual({ id: 1, text: "b", stars: 3 });
      expect(await notes.update(2, { text: "c" })).toBeUndefined();
      await expect(notes.update(1, { text: null })).rejects.toThrow('"text" cannot be stored: it is required');
    });

    test("a transaction that throws leaves nothing", async () => {
      const notes = await openTable(connect(), NOTES);
      const failing = notes.transaction(async (within) => {
        await within.insert([{ text: "a" }]);
        throw new Error("changed my mind");
      });
      await expect(failing).rejects.toThrow("changed my mind");
      expect(await notes.all()).toEqual([]);
    });

    test("a cell that no longer fits is an error that names its column", async () => {
      const db = connect();
      const row = z.object({ id: z.int(), tags: z.array(z.int()) });
      const table = await openTable(db, { name: "tagged", row, key: "id" });
      await sql`insert into tagged values (1, '["x"]')`.execute(db);
      await expect(table.get(1)).rejects.toMatchObject({ code: "Mismatch", member: "tags" });
    });
  });
}

// Tables and views that were made with SQL, by someone else.
import { openDatabase, openTable } from "@aerogram/sql";
import { wire } from "@aerogram/text";
import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { autoQuery, resource } from "../src/index.js";
import { serve, statusesOf } from "./hosting.js";

const ALL = { get: true, create: true, update: true, patch: true, save: true, delete: true };
const ids = ({ results }) => results.map(({ id }) => id);
const fieldsOf = ({ errors }) => errors.map(({ fieldName }) => fieldName);

export function existingTablesSuite(fresh, dialect) {
  const postgres = dialect === "postgres";
  const ID = postgres ? "id serial primary key" : "id integer primary key";
  let db;
  let drop;
  let count = 0;
  beforeAll(async () => {
    const made = await fresh();
    [db, drop] = [openDatabase(made.url), made.drop];
  });
  afterAll(() => db.destroy().then(drop));

  /** Runs the statements, in which `things` stands for a new name, and serves the table or view of that name. */
  async function served(statements, shape, options = {}, tableOptions = {}) {
    const name = `things_${++count}`;
    for (const statement of statements) await sql.raw(statement.replaceAll("things", name)).execute(db);
    const row = z.object({ id: z.int(), ...shape });
    const Things = resource("Thing", row, { route: "/things", key: "id", generated: true, ...ALL, ...options });
    const { keys: key, generated } = Things;
    const table = await openTable(db, { name, row, key, generated, create: false, ...tableOptions });
    return { ...serve(Things, table), Things, table };
  }
  const READ_ONLY = {
    generated: false,
    create: undefined,
    update: undefined,
    patch: undefined,
    save: undefined,
    delete: undefined,
  };

  describe("a view", () => {
    const VIEW = [
      "create table things_base (id integer, kind text)",
      "insert into things_base values (2, 'b'), (1, 'a'), (3, 'b'), (4, null)",
      "create view things as select id, kind from things_base where id < 9",
    ];
    const shape = { kind: z.string().nullable() };

    test("is queried, and read by a key", async () => {
      const { json } = await served(VIEW, shape, READ_ONLY);
      expect(await json("/things?kind=b&include=Total,Sum(id)")).toMatchObject({ total: 2, meta: { "Sum(id)": "5" } });
      expect(await json("/things/1")).toEqual({ status: 200, id: 1, kind: "a" });
    });

    test("cannot be declared with writes", async () => {
      const { table, Things } = await served(VIEW, shape, READ_ONLY);
      const Patched = resource("Thing", Things.row, { key: "id", patch: true });
      expect(() => serve(Patched, table)).toThrow("PatchThing needs a source that can be written to");
      expect(() => autoQuery(resource("Thing", Things.row), table)).not.toThrow();
    });

    test("without a key keeps its own order, on pages that share no row", async () => {
      const numbers = "with recursive n (i) as (select 1 union all select i + 1 from n where i < 60)";
      const { json, text } = await served(
        [
          "create table things_base (id integer, score integer)",
          `insert into things_base ${numbers} select i, i % 3 from n`,
          "create view things as select id from things_base order by score desc",
        ],
        {},
        { ...READ_ONLY, key: undefined, get: undefined },
      );
      const all = ids(await json("/things"));
      expect(all.map((id) => id % 3).join("")).toBe("2".repeat(20) + "1".repeat(20) + "0".repeat(20));
      for (const skip of [0, 5, 18])
        expect(ids(await json(`/things?skip=${skip}&take=5`))).toEqual(all.slice(skip, skip + 5));
      expect(await text("/things.csv")).toBe(`id\r\n${all.join("\r\n")}\r\n`);
      expect(ids(await json("/things?idLessThan=4"))).toEqual([2, 1, 3]);
      expect(ids(await json("/things?orderBy=id&take=3"))).toEqual([1, 2, 3]);
    });

    test("without a key is exported though it has many columns to sort by", async () => {
      const numbers = "with recursive n (i) as (select 1 union all select i + 1 from n where i < 50010)";
      const names = Array.from({ length: 30 }, (_, index) => `c${index}`);
      const { text } = await served(
        [
          `create table things_base (id integer, ${names.map((name) => `${name} integer`).join()}, at timestamp)`,
          `insert into things_base (id, at) ${numbers} select i, '2025-03-04 10:00:00' from n`,
          "create view things as select * from things_base",
        ],
        { ...Object.fromEntries(names.map((name) => [name, z.int().nullable()])), at: z.date() },
        { ...READ_ONLY, key: undefined, get: undefined },
      );
      const csv = await text("/things.csv?or=[{atGreaterThan:2025-01-01,idGreaterThan:0},{id:0}]");
      expect(csv.split("\r\n")).toHaveLength(50_012);
    });

    test("without a key is paged and exported whole, though its rows repeat", async () => {
      const numbers = "with recursive n (i) as (select 1 union all select i + 1 from n where i < 120000)";
      const view = `create view things as ${numbers} select case when i > 105000 then i % 3 else 1 end as id from n order by 1`;
      const { json, text } = await served([view], {}, { ...READ_ONLY, key: undefined, get: undefined });
      expect(ids(await json("/things?skip=4999&take=2"))).toEqual([0, 1]);
      const lines = (await text("/things.csv")).split("\r\n");
      expect(["0", "1", "2"].map((id) => lines.filter((line) => line === id).length)).toEqual([5000, 110_000, 5000]);
    });
  });

  describe("the reply to a write is what was stored", () => {
    test("with defaults and generated columns", async () => {
      const { client, Things, table } = await served(
        [
          `create table things (${ID}, count integer not null, state text default 'new', stamp text not null default 'db',
            twice integer generated always as (count * 2) stored, version integer not null default 0)`,
        ],
        { count: z.int(), state: z.string().optional(), stamp: z.string(), twice: z.int(), version: z.int() },
        { readOnly: ["stamp", "twice"], version: "version" },
      );
      const row = { id: 1, count: 1, state: "new", stamp: "db", twice: 2, version: 0 };
      expect(await client.send(Things.create({ count: 1 }))).toEqual(row);
      for (const [version, action] of ["patch", "save", "update"].entries()) {
        const reply = await client.send(Things[action]({ id: 1, count: version + 5, version }));
        const state = action === "update" ? undefined : "new";
        expect(reply).toEqual({ ...row, count: version + 5, twice: 2 * version + 10, version: version + 1, state });
        expect(reply).toEqual(await table.get(1));
      }
    });

    test("with a trigger", async () => {
      const trigger = postgres
        ? [
            "create function things_shout() returns trigger language plpgsql as $$ begin new.name = upper(new.name); return new; end $$",
            "create trigger shout before insert or update on things for each row execute function things_shout()",
          ]
        : ["insert", "update"].map(
            (event) =>
              `create trigger things_${event} after ${event} on things begin update things set name = upper(name) where id = new.id; end`,
          );
      const { client, Things } = await served([`create table things (${ID}, name text not null)`, ...trigger], {
        name: z.string(),
      });
      expect(await client.send(Things.create({ name: "a" }))).toEqual({ id: 1, name: "A" });
      const saved = await client.sendAll([{ name: "c" }, { id: 1, name: "b" }].map(Things.save));
      expect(saved).toEqual([
        { id: 2, name: "C" },
        { id: 1, name: "B" },
      ]);
    });

    test.runIf(postgres)("with a column that rounds", async () => {
      const { client, Things } = await served([`create table things (${ID}, price numeric(10,2) not null)`], {
        price: z.number(),
      });
      expect(await client.send(Things.create({ price: 19.999 }))).toEqual({ id: 1, price: 20 });
      for (const action of ["update", "patch", "save"])
        expect(await client.send(Things[action]({ id: 1, price: 1.005001 }))).toEqual({ id: 1, price: 1.01 });
    });

    test("with a key that a default makes", async () => {
      const id = postgres
        ? "uuid default gen_random_uuid()"
        : "text not null default ('3f2b8c1e-5a4d-4e6f-9b7a-' || lower(hex(randomblob(6))))";
      const { client, Things, table } = await served(
        [`create table things (id ${id} primary key, name text not null)`],
        { id: z.uuid(), name: z.string() },
      );
      const created = await client.send(Things.create({ name: "a" }));
      expect(await table.all()).toEqual([created]);
      expect(await client.send(Things.patch({ id: created.id, name: "b" }))).toEqual({ ...created, name: "b" });
    });
  });

  describe("filters, order and aggregates agree with the dates shown", () => {
    const CELLS = postgres
      ? [
          "'2025-03-04 18:00:00+00'",
          "'2025-03-04 10:00:00.123456+00'",
          "'2025-03-04 11:00:00.123001+01'",
          "'2025-03-04 08:00+00'",
        ]
      : ["'2025-03-04 18:00:00'", "'2025-03-04T10:00:00.123456Z'", "'2025-03-04 11:00:00.123+01:00'", "1741075200000"];
    const dated = () =>
      served(
        [
          `create table things (${ID}, at ${postgres ? "timestamptz" : "datetime"} not null)`,
          "create index things_at on things (at)",
          `insert into things (at) values (${CELLS.join("), (")})`,
        ],
        { at: z.date() },
      );

    test("a date equals itself, and sorts among the others", async () => {
      const { client, Things } = await dated();
      const find = async (request) => ids(await client.send(Things.query(request)));
      const { at } = await client.send(Things.get({ id: 2 }));
      expect(at).toEqual(new Date("2025-03-04T10:00:00.123Z"));
      for (const request of [{ at }, { atIn: [at, new Date(0)] }, { atBetween: [at, at] }])
        expect(await find(request)).toEqual([2, 3]);
      expect(await find({ atGreaterThan: at })).toEqual([1]);
      expect(await find({ atNotEqualTo: at })).toEqual([1, 4]);
      expect(await find({ orderBy: "at" })).toEqual([4, 2, 3, 1]);
      expect(await find({ orderBy: "-at" })).toEqual([1, 2, 3, 4]);
    });

    test("dates that look the same are one distinct value", async () => {
      const { json } = await dated();
      const { results, meta } = await json(
        "/things?fields=distinct at&include=Count(distinct at) as count,Min(at) as min",
      );
      expect(results).toHaveLength(3);
      expect([meta.count, new Date(meta.min)]).toEqual(["3", new Date("2025-03-04T08:00:00Z")]);
    });
  });

  describe("a write that breaks a rule of the table", () => {
    const GOOD = { shelf: 1, count: 1, code: "ok" };
    const constrained = (timing = "") =>
      served(
        [
          "create table things_shelves (id integer primary key)",
          "insert into things_shelves values (1)",
          `create table things (${ID}, shelf integer not null references things_shelves ${timing},
            count smallint not null check (count >= 0), code varchar(5), serial_no text unique)`,
          `create table things_labels (thing integer references things ${timing})`,
          "insert into things (shelf, count, code, serial_no) values (1, 1, 'a', 'taken'), (1, 1, 'b', null), (1, 1, 'c', null), (1, 1, 'd', null)",
          "insert into things_labels values (2)",
        ],
        { shelf: z.int(), count: z.int(), code: z.string().optional(), serialNo: z.string().optional() },
      );
    const FAULTS = [
      ["ForeignKey", 400, { shelf: 99 }],
      ["ForeignKey", 400, { shelf: 99 }, "deferrable initially deferred"],
      ["Check", 400, { count: -1 }],
      ["Duplicate", 409, { serialNo: "taken" }],
      ...(postgres
        ? [
            ["Length", 400, { code: "much too long" }],
            ["Range", 400, { count: 40_000 }],
          ]
        : []),
    ];

    test.each(FAULTS)("is %s, %i, for %j, and fails only its own item", async (errorCode, status, fault, timing) => {
      const { client, Things, table, logged } = await constrained(timing);
      for (const action of ["update", "patch", "save", "create"]) {
        const calls = [2, 3, 4].map((id) => Things[action]({ id, ...GOOD, ...(id === 3 && fault) }));
        const before = await table.all();
        const whole = await client.sendAll(calls).catch((error) => error);
        expect(whole).toMatchObject({ status, errorCode, batch: { index: 1 } });
        expect(await table.all()).toEqual(before);

        const outcomes = await client.sendAllSettled(calls);
        expect(statusesOf(outcomes)).toEqual([200, status, 200]);
        expect(fieldsOf(outcomes[1].reason)).toEqual(Object.keys(fault));
        expect(JSON.stringify(outcomes[1].reason.responseStatus)).not.toMatch(/things_|insert|constraint|>=/i);
      }
      expect((await table.all()).map(({ code }) => code)).toEqual(["a", "ok", "c", "ok", "ok", "ok"]);
      expect(logged).toEqual([]);
    });

    test.each(["", "deferrable initially deferred"])("is a 409 for a row that others refer to %s", async (timing) => {
      const { client, Things } = await constrained(timing);
      const calls = [1, 2, 3].map((id) => Things.delete({ id }));
      await expect(client.sendAll(calls)).rejects.toMatchObject({ status: 409, batch: { index: 1 } });
      const outcomes = await client.sendAllSettled(calls);
      expect(statusesOf(outcomes)).toEqual([200, 409, 200]);
      expect(outcomes[1].reason.errorCode).toBe("Referenced");
    });

    test("does not name a hidden field", async () => {
      const { table, Things } = await constrained();
      const Hidden = resource("Thing", Things.row, { key: "id", generated: true, hidden: ["shelf"], create: true });
      const { error } = await serve(Hidden, table, { fill: () => ({ shelf: 99 }) }).client.api(Hidden.create(GOOD));
      expect(error.status).toBe(400);
      expect(JSON.stringify(error.responseStatus)).not.toContain("shelf");
    });

    test("is none if an earlier item gives up the unique value", async () => {
      const { client, Things } = await constrained();
      const swap = [
        [1, "spare"],
        [2, "taken"],
        [1, "other"],
        [3, "spare"],
      ].map(([id, serialNo]) => ({ id, serialNo }));
      expect(await client.sendAll(swap.map(Things.patch))).toMatchObject(swap);
      const chain = [
        { id: 3, serialNo: "free" },
        { id: 2, serialNo: "spare" },
        { id: 1, serialNo: "taken" },
      ];
      expect(await client.sendAll(chain.map(Things.patch))).toMatchObject(chain);
    });
  });

  test("an export in the order of any column has each row once, in the order of the pages", async () => {
    const cells = postgres
      ? "timestamptz '2025-03-04' + (i % 900) * interval '337 microseconds', (i % 70) / 10.0, (i % 50) / 7.0, md5(cast(i % 80 as text))::uuid"
      : "iif(i % 2, datetime(1741075200 + i % 900, 'unixepoch'), 1741075200000 + i % 900 * 1000), (i % 70) / 10.0, (i % 50) / 7.0, hex(i % 80)";
    const { json, text } = await served(
      [
        `create table things (${ID}, at ${postgres ? "timestamptz" : "datetime"}, price numeric(6,2), ratio real, token ${postgres ? "uuid" : "text"})`,
        `insert into things (at, price, ratio, token) with recursive n (i) as (select 1 union all select i + 1 from n where i < 5200) select ${cells} from n`,
      ],
      { at: z.date(), price: wire(z.string(), { as: "decimal" }), ratio: z.number(), token: z.string() },
    );
    for (const order of ["at", "-at", "price", "-ratio", "token,-price"]) {
      const exported = (await text(`/things.csv?fields=id&orderBy=${order}`)).split("\r\n").slice(1, -1).map(Number);
      expect([exported.length, new Set(exported).size]).toEqual([5200, 5200]);
      expect(exported.slice(4900)).toEqual(ids(await json(`/things?skip=4900&orderBy=${order}`)));
    }
  });

  test("a row that is written back as it was read keeps the microseconds of its date", async () => {
    const { client, Things, table } = await served(
      [
        `create table things (${ID}, note text, at ${postgres ? "timestamp" : "datetime"})`,
        "insert into things (at) values ('2025-03-04 10:00:00.123456')",
      ],
      { note: z.string().optional(), at: z.date().optional() },
    );
    const cell = async () => (await sql`select cast(at as text) as at from ${table.from}`.execute(db)).rows[0].at;
    const { at } = await table.get(1);
    expect(await client.send(Things.save({ id: 1, note: "a", at }))).toEqual({ id: 1, note: "a", at });
    await table.update(1, { at });
    expect(await cell()).toBe("2025-03-04 10:00:00.123456");
    await client.send(Things.save({ id: 1, at: new Date(+at + 1) }));
    expect(await cell()).toMatch(/^2025-03-04 10:00:00\.1240*$/);
    await client.send(Things.save({ id: 1 }));
    expect(await cell()).toBeNull();
  });

  test("a key that stands for two rows changes neither", async () => {
    const { client, Things, table, logged } = await served(
      [
        `create table things (id integer not null, at ${postgres ? "timestamp" : "datetime"} not null primary key)`,
        "insert into things values (1, '2025-03-04 10:00:00.123456'), (2, '2025-03-04 10:00:00.123789'), (3, '2025-03-05 10:00:00')",
      ],
      { at: z.date() },
      { key: "at", generated: false },
    );
    const [{ at }, , last] = await table.all();
    await expect(client.send(Things.save({ id: 9, at }))).rejects.toMatchObject({ status: 500 });
    expect(String(logged[0])).toContain("have one key");
    await expect(table.delete(at)).rejects.toThrow("have one key");
    expect(await table.delete(last.at)).toBe(true);
    expect((await table.all()).map(({ id }) => id)).toEqual([1, 2]);
  });

  test.each(["create", "save"])("a settled %s finds all its taken unique values in one more pass", async (action) => {
    const { client, Things, table } = await served(
      [
        `create table things (${ID}, email text unique, shelf integer, slot integer, unique (shelf, slot))`,
        "insert into things (email, shelf, slot) values ('old', 1, 1)",
      ],
      { email: z.string().optional(), shelf: z.int().optional(), slot: z.int().optional() },
    );
    const transaction = vi.spyOn(table, "transaction");
    const cases = [
      [{ email: "old" }, ["email"]],
      [{ email: "new", shelf: 1, slot: 1 }, ["shelf", "slot"]],
      [{ email: "new", shelf: 1 }, undefined],
      [{ email: "new" }, ["email"]],
      [{ shelf: 1 }, undefined],
      [{ email: "Old", shelf: 1, slot: 2 }, undefined],
      [{ shelf: 1, slot: 2 }, ["shelf", "slot"]],
    ];
    const outcomes = await client.sendAllSettled(cases.map(([row]) => Things[action](row)));
    expect(outcomes.map(({ reason }) => reason && fieldsOf(reason))).toEqual(cases.map(([, fields]) => fields));
    expect(statusesOf(outcomes)).toEqual(cases.map(([, fields]) => (fields ? 409 : 200)));
    expect((await table.all()).slice(1)).toEqual(outcomes.flatMap(({ value }) => value ?? []));
    expect(transaction).toHaveBeenCalledTimes(2);
  });

  test("with the database's collation, pages and exports have its order", async () => {
    const { json, text } = await served(
      [
        `create table things (${ID}, name text ${postgres ? "" : "collate nocase"})`,
        "insert into things (name) values ('b'), ('C'), (null), ('a')",
      ],
      { name: z.string().nullable() },
      {},
      { collation: "database" },
    );
    const order = postgres ? [4, 1, 2, 3] : [3, 4, 1, 2];
    expect(ids(await json("/things?orderBy=name"))).toEqual(order);
    expect(await text("/things.csv?orderBy=-name&fields=id")).toBe(`id\r\n${order.toReversed().join("\r\n")}\r\n`);
    expect((await json("/things?include=Min(name) as min,Max(name) as max")).meta).toEqual({ min: "a", max: "C" });
    expect((await json("/things?fields=distinct name&search=C")).results).toEqual([{ name: "C" }]);
  });
}

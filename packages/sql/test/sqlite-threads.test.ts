import { setImmediate } from "node:timers/promises";
import { CompiledQuery, sql } from "kysely";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { openDatabase, openTable, queryRunner } from "../src/index.js";
import { connections } from "./connections.js";
import { freshSqlite } from "./databases.js";
import { ENDLESS, sideBySideSuite, TIMED_OUT, timeLimitSuite } from "./time-limit.suite.js";

const inMemory = async () => ({ url: ":memory:", drop() {} });
const Note = z.object({ id: z.int(), text: z.string() });
const rowsOf = async (db, text) => (await sql.raw(text).execute(db)).rows;

describe("time limits in memory", () => timeLimitSuite(inMemory));
describe("time limits on a file", () => timeLimitSuite(freshSqlite));
describe("a file", () => sideBySideSuite(freshSqlite));

describe.each([
  ["a file", freshSqlite],
  ["memory", inMemory],
])("a write that waits for a transaction, in %s", (_, fresh) => {
  const connect = connections(fresh);

  async function openNotes() {
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
    onTestFinished(() => void vi.useRealTimers());
    const db = connect();
    return { db, notes: await openTable(db, { name: "notes", row: Note, key: "id" }) };
  }

  async function pass(ms) {
    await setImmediate();
    vi.advanceTimersByTime(ms);
  }

  test("fails if the transaction is waiting for it, and other writes go on", async () => {
    const { db, notes } = await openNotes();
    const stuck = db.transaction().execute(async (trx) => {
      await notes.within(trx).insert([{ id: 1, text: "undone" }]);
      await Promise.all([notes.insert([{ id: 2, text: "beside" }]), pass(31_000)]);
    });
    await expect(stuck).rejects.toMatchObject({ code: "Timeout", message: expect.stringContaining("use trx") });
    await notes.insert([{ id: 3, text: "later" }]);
    expect(await notes.all()).toEqual([{ id: 3, text: "later" }]);
  });

  test("waits for as long as the transaction runs queries", async () => {
    const { db, notes } = await openNotes();
    let waiting: Promise<unknown> | undefined;
    await db.transaction().execute(async (trx) => {
      waiting = notes.insert([{ id: 9, text: "patient" }]);
      for (const id of [1, 2, 3]) await pass(20_000).then(() => notes.within(trx).insert([{ id, text: "slow" }]));
    });
    expect(await waiting).toEqual([{ id: 9, text: "patient" }]);
  });
});

describe("the main thread", () => {
  const connect = connections(inMemory);

  /** Whether a statement that has run often is answered without a turn of the event loop. */
  async function staysOnMainThread(db, text, parameters) {
    let stayed = false;
    // Several times, since a busy machine makes a lookup seem slow.
    for (let use = 0; use < 12; use++) {
      let answered = false;
      const running = db.executeQuery(CompiledQuery.raw(text, parameters)).then(() => (answered = true));
      for (let step = 0; step < 200; step++) await Promise.resolve();
      stayed ||= answered;
      await running;
    }
    return stayed;
  }

  test.each([
    ["select a from t where id = 1", true],
    ["select a from t where a = 1 and b = 2", true],
    ["update t set c = 'x' where id = 1 returning c", true],
    ["insert into t (c) values ('x')", true],
    ['select a as "count" from t order by id limit ?', true, 20],
    ["select a from t order by id limit ?", false, 5000],
    ["select a from t order by id limit ?", false, -1],
    ["select a from t order by c limit ?", false, 20],
    ["select a from t where c = 1 limit ?", false, 20],
    ['select "count"(c) from t limit ?', false, 20],
    ["select a from t", false],
    ["select b from t where a = 1", false],
    ["select a from t where id > 1", false],
    ["select id from t where a is null and b is null", false],
    ["select id from t where id = 1 and c like '%a%b'", false],
    ["select (select count(*) from t) from t where id = 1", false],
    ["with recursive r (n) as (select 1 union all select n + 1 from r where n < 3) select n from r", false],
    ["with given (id) as (values (1), (2)) update t set c = 1 from given where t.id = given.id", false],
    ["delete from parent where id = 1", false],
    ["insert into watched values (null)", false],
  ])("runs %s: %s", async (text, expected, limit) => {
    const db = connect();
    await rowsOf(db, "create table t (id integer primary key, a, b, c, unique (a, b))");
    await rowsOf(db, "create table parent (id integer primary key)");
    await rowsOf(db, "create table child (parent references parent on delete cascade)");
    await rowsOf(db, "create table watched (id integer primary key)");
    await rowsOf(db, "create trigger recount after insert on watched begin update t set c = 1; end");
    expect(await staysOnMainThread(db, text, limit ? [limit] : [])).toBe(expected);
  });

  test.each([
    ["500 rows", true, 500, "x", ""],
    ["5,000 rows", false, 5000, "x", ""],
    ["500 rows of 4 kB", false, 500, "x".repeat(4000), ""],
    ["500 rows that may replace others", false, 500, "x", "on conflict do update set c = excluded.c"],
  ])("inserts %s: %s", async (_, expected, count, cell, ending) => {
    const db = connect();
    await rowsOf(db, "create table t (id integer primary key, c)");
    const text = `insert into t (c) values ${Array(count).fill("(?)").join()} ${ending}`;
    expect(await staysOnMainThread(db, text, Array(count).fill(cell))).toBe(expected);
  });

  test("gets its turns in a loop of lookups", async () => {
    const notes = await openTable(connect(), { name: "notes", row: Note, key: "id" });
    for (let id = 0; id < 10; id++) await notes.get(id);
    let turned = false;
    void setImmediate().then(() => (turned = true));
    for (const end = performance.now() + 50; performance.now() < end; ) await notes.get(1);
    await notes.get(1);
    expect(turned).toBe(true);
  });
});

describe("what a program left on its one connection", () => {
  const connect = connections(freshSqlite);
  const atOnce = async (db, text) => (await Promise.all([1, 2, 3, 4].map(() => rowsOf(db, text)))).flat();

  test.each([
    [["create temp table t (n)", "insert into t values (1)"], "select n from t"],
    [["create table temp.t (n)", "insert into t values (1)"], "select n from t"],
    [["attach ':memory:' as other", "create table other.t as select 1 as n"], "select n from other.t"],
    [["pragma case_sensitive_like = on"], "select 'a' not like 'A' as n"],
    [["pragma foreign_keys = off"], "select not foreign_keys as n from pragma_foreign_keys"],
    [["create table t (n)", "begin", "insert into t values (1)"], "select n from t"],
  ])("holds for queries side by side after %j", async (statements, query) => {
    const db = connect();
    await atOnce(db, "select 1");
    for (const statement of statements) await rowsOf(db, statement);
    expect(await atOnce(db, query)).toEqual(Array(4).fill({ n: 1 }));
  });

  test("a setting outlives a connection that has prepared too many statements", async () => {
    const db = connect();
    await rowsOf(db, "pragma foreign_keys = off");
    for (let n = 0; n < 600; n++) expect(await rowsOf(db, `select ${n} as n`)).toEqual([{ n }]);
    expect(await rowsOf(db, "pragma foreign_keys")).toEqual([{ foreign_keys: 0 }]);
  });

  test("the journal mode can be changed", async () => {
    const db = connect();
    await rowsOf(db, "create table t (n)");
    await rowsOf(db, "select n from t");
    expect(await rowsOf(db, "pragma journal_mode = delete")).toEqual([{ journal_mode: "delete" }]);
  });

  test("a write that was not awaited is finished before the database closes", async () => {
    const db = connect();
    const options = { name: "notes", row: Note, key: "id" };
    const written = (await openTable(db, options)).insert([{ id: 1, text: "a" }]);
    await db.destroy();
    await written;
    expect(await (await openTable(connect(), options)).all()).toHaveLength(1);
  });

  test("a transaction that was left open does not keep it from closing", async () => {
    const db = connect();
    await rowsOf(db, "create table t (n)");
    const trx = await db.startTransaction().execute();
    await rowsOf(trx, "insert into t values (1)");
    await db.destroy();
    await expect(trx.commit().execute()).rejects.toThrow("closed");
    await rowsOf(connect(), "insert into t values (2)");
    expect(await rowsOf(connect(), "select n from t")).toEqual([{ n: 2 }]);
  });

  test("a write by itself fails and counts as it does in SQLite", async () => {
    const db = connect();
    await rowsOf(db, "create table t (n unique, parent references t (n) deferrable initially deferred)");
    await expect(rowsOf(db, "insert or fail into t (n) values (1), (1)")).rejects.toThrow("UNIQUE");
    await expect(rowsOf(db, "insert into t values (2, 9) returning n")).rejects.toThrow("FOREIGN KEY");
    expect(await sql`insert into t (n) values (3), (4)`.execute(db)).toMatchObject({
      numAffectedRows: 2n,
      insertId: 3n,
    });
    expect(await rowsOf(db, "select n from t order by n")).toEqual([{ n: 1 }, { n: 3 }, { n: 4 }]);
  });
});

test("in memory, a query that waits behind a slow one has its full time, or leaves when told to", async () => {
  const db = openDatabase(":memory:", { queryTimeoutMs: 500 });
  const slow = ENDLESS.execute(db).catch((error) => error);
  const leaving = queryRunner(db, { signal: AbortSignal.timeout(1) })(sql`select 1`).catch((error) => error);
  const waiting = rowsOf(db, "select 1 as n");
  expect(await Promise.race([slow, leaving])).toMatchObject({ name: "TimeoutError" });
  expect(await slow).toMatchObject(TIMED_OUT);
  expect(await waiting).toEqual([{ n: 1 }]);
});

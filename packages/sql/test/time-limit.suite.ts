import { setMaxListeners } from "node:events";
import { setTimeout } from "node:timers/promises";
import { sql } from "kysely";
import { expect, test } from "vitest";
import { describeTables, migrate, openDatabase, openTable, queryRunner, SqlError } from "../src/index.js";
import { connections } from "./connections.js";

/** Takes minutes, and has its first row at once. */
export const ENDLESS = sql`with recursive counter (n) as (select 1 union all select n + 1 from counter where n < 2000000000)
  select n from counter where n = 1 or n < 0`;

export const TIMED_OUT = { name: "SqlError", code: "Timeout" };

export function timeLimitSuite(fresh) {
  const connect = connections(fresh);
  const answers = async (db) => expect((await sql`select 1 as one`.execute(db)).rows).toEqual([{ one: 1 }]);

  test("a query is stopped at the time limit, and the next one runs", async () => {
    const db = connect({ queryTimeoutMs: 300 });
    const error = await ENDLESS.execute(db).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SqlError);
    expect(error).toMatchObject({ code: "Timeout", message: expect.stringContaining("300 ms (queryTimeoutMs)") });
    await answers(db);
  });

  test("a write that is stopped leaves nothing, and takes its transaction with it", async () => {
    const db = connect({ queryTimeoutMs: 1000 });
    await migrate(db, "t", [(trx) => sql`create table t (n bigint)`.execute(trx)]);
    await expect(sql`insert into t ${ENDLESS}`.execute(db)).rejects.toMatchObject(TIMED_OUT);
    const work = (goOn) =>
      db.transaction().execute(async (trx) => {
        await sql`insert into t values (7)`.execute(trx);
        await sql`insert into t ${ENDLESS}`.execute(trx).catch((error) => goOn || Promise.reject(error));
        await sql`insert into t values (8)`.execute(trx);
      });
    await expect(work(false)).rejects.toMatchObject(TIMED_OUT);
    await expect(work(true)).rejects.toThrow(/aborted/);
    expect(await db.selectFrom("t").selectAll().execute()).toEqual([]);
  });

  test("a signal stops a query with its reason, whether it runs, waits or has yet to start", async () => {
    const db = connect({ queryTimeoutMs: Infinity });
    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    const run = () => queryRunner(db, controller)(ENDLESS).catch((error) => error);
    const running = Array.from({ length: 12 }, run);
    await setTimeout(100);
    const reason = new Error("gone");
    controller.abort(reason);
    for (const outcome of await Promise.all([...running, run()])) expect(outcome).toBe(reason);
    await answers(db);
  });

  test("the queries of one runner share the time limit", async () => {
    const db = connect({ queryTimeoutMs: 300 });
    const run = queryRunner(db);
    const one = db.selectNoFrom(sql.lit(1).as("one"));
    expect(await run(one)).toEqual([{ one: 1 }]);
    await expect(run(ENDLESS)).rejects.toMatchObject(TIMED_OUT);
    await expect(run(one)).rejects.toMatchObject(TIMED_OUT);
    expect(await queryRunner(db)(one)).toEqual([{ one: 1 }]);
  });

  test("a migration has no time limit", async () => {
    const db = connect({ queryTimeoutMs: 1 });
    const slow = sql`with recursive counter (n) as (select 1 union all select n + 1 from counter where n < 500000)
      select count(*) from counter`;
    await migrate(db, "slow", [(trx) => slow.execute(trx)]);
    await expect(ENDLESS.execute(db)).rejects.toMatchObject(TIMED_OUT);
  });

  test("nor has reading a whole table to describe and open it", async () => {
    const db = connect({ queryTimeoutMs: 300 });
    const view = sql`create view slow as
      with recursive counter (n) as (select 1 union all select n + 1 from counter where n < 3000000)
      select cast(n as bigint) as n from counter where n = 3000000`;
    await migrate(db, "slow", [(trx) => view.execute(trx)]);
    const [{ fields, options }] = await describeTables(db);
    expect(fields.map(({ source }) => source)).toEqual(["z.int().nullable()"]);
    await openTable(db, options);
  });

  test("a time limit that makes no sense is refused", () => {
    for (const queryTimeoutMs of [0, -1, NaN])
      expect(() => openDatabase(":memory:", { queryTimeoutMs })).toThrow(RangeError);
  });
}

/** For a database that has several connections. */
export function sideBySideSuite(fresh) {
  const connect = connections(fresh);

  test("slow queries hold up neither reads nor writes", async () => {
    const db = connect({ queryTimeoutMs: Infinity });
    await sql`create table t (n integer)`.execute(db);
    const controller = new AbortController();
    const slow = Promise.allSettled([1, 2, 3].map(() => queryRunner(db, controller)(ENDLESS)));
    await db.transaction().execute((trx) => sql`insert into t values (1)`.execute(trx));
    expect(await db.selectFrom("t").selectAll().execute()).toEqual([{ n: 1 }]);
    controller.abort();
    expect((await slow).map(({ reason }) => reason.name)).toEqual(Array(3).fill("AbortError"));
  });

  test("a read beside an open transaction sees only what is committed", async () => {
    const db = connect();
    await sql`create table t (n integer)`.execute(db);
    await db.transaction().execute(async (trx) => {
      await sql`insert into t values (1)`.execute(trx);
      expect(await db.selectFrom("t").selectAll().execute()).toEqual([]);
    });
    expect(await db.selectFrom("t").selectAll().execute()).toEqual([{ n: 1 }]);
  });
}

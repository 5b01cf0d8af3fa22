import { openDatabase } from "@aerogram/sql";
import { sql } from "kysely";
import { expect, test, vi } from "vitest";
import { importThroughKills } from "./kills.suite.js";
import { startOwnPostgres } from "./own-postgres.js";

test("every row lands once through two hosts on PostgreSQL", { timeout: 600_000 }, async (context) => {
  const postgres = await startOwnPostgres(context);
  const db = openDatabase(postgres.url);
  context.onTestFinished(() => db.destroy());

  // A lock holds the batch inside its transaction, so that the kill is sure to fall in the middle of it.
  async function killDatabase(request) {
    const holding = db.transaction().execute(async (trx) => {
      await sql`lock table sales in exclusive mode`.execute(trx);
      // The sender hears of the crash at once, and finds the database down.
      void request.forward().then(() => request.answer());
      await sql`select pg_sleep(300)`.execute(trx);
    });
    const held = expect(holding).rejects.toThrow();
    const waiting = sql`select pid from pg_stat_activity where wait_event_type = 'Lock'`;
    await postgres.crash([await vi.waitUntil(async () => (await waiting.execute(db)).rows[0]?.pid, 30_000)]);
    await held;
  }
  await importThroughKills(context, { databaseUrl: postgres.url, hostCount: 2, disasters: { 80: killDatabase } });
});

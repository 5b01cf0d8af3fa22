import { type Kysely, sql } from "kysely";
import { sweepSchedule } from "./sweep.js";
import { lazyMigratedDatabase } from "./tables.js";
import type { SessionStore } from "./types.js";

export function sqlSessions<Tables>(database: Kysely<Tables>): SessionStore {
  const open = lazyMigratedDatabase(database, "auth.sessions");
  const isSweepDue = sweepSchedule();

  async function openForWriting() {
    const db = await open();
    if (isSweepDue()) {
      await db.deleteFrom("auth_sessions").where("expires_at", "<=", Date.now()).execute();
      await db.deleteFrom("auth_attempts").where("expires_at", "<=", Date.now()).execute();
    }
    return db;
  }

  return {
    async start() {
      await open();
    },
    async get(key) {
      const query = (await open()).selectFrom("auth_sessions").select("value").where("key", "=", key);
      return (await query.where("expires_at", ">", Date.now()).executeTakeFirst())?.value;
    },
    async set(key, value, ttlMs) {
      const row = { key, value, expires_at: Date.now() + ttlMs };
      await (await openForWriting()).insertInto("auth_sessions").values(row).execute();
    },
    async delete(key) {
      await (await open()).deleteFrom("auth_sessions").where("key", "=", key).execute();
    },
    async increment(key, by, ttlMs) {
      const db = await openForWriting();
      const now = Date.now();
      const expired = sql`auth_attempts.expires_at <= ${now}`;
      const sum = sql`auth_attempts.count + ${by}`;
      const row = await db
        .insertInto("auth_attempts")
        .values({ key, count: Math.max(0, by), expires_at: now + ttlMs })
        .onConflict((conflict) =>
          conflict.column("key").doUpdateSet({
            count: sql`case when ${expired} then excluded.count when ${sum} < 0 then 0 else ${sum} end`,
            expires_at: sql`case when ${expired} then excluded.expires_at else auth_attempts.expires_at end`,
          }),
        )
        .returning(["count", "expires_at"])
        .executeTakeFirstOrThrow();
      return { count: row.count, ttlMs: Number(row.expires_at) - now };
    },
  };
}

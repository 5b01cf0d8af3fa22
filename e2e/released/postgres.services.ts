// A PostgreSQL database that a release wrote opens whole, and so do its sessions in Redis.
import { randomUUID } from "node:crypto";
import { redisSessions } from "@aerogram/auth";
import { openDatabase } from "@aerogram/sql";
import { createClient } from "@redis/client";
import { sql } from "kysely";
import { describe, onTestFinished } from "vitest";
import { freshPostgres } from "../../packages/sql/test/databases.js";
import { signInSuite } from "./sign-in.suite.js";
import { RELEASES } from "./support/releases.js";
import { tablesSuite } from "./tables.suite.js";
import { todoDemoSuite } from "./todo-demo.suite.js";

describe.each(RELEASES)("what $name stored", (release) => {
  async function restore() {
    const { url, drop } = await freshPostgres();
    // The dump changes the settings of its connection, so it gets one of its own.
    const [loader, db] = [openDatabase(url), openDatabase(url)];
    onTestFinished(() => db.destroy().then(drop));
    const dump = sql.raw(release.text("databases/postgres.sql"));
    await dump.execute(loader).finally(() => loader.destroy());
    return { db, ...JSON.parse(release.text("databases/postgres.json")) };
  }

  async function restoreWithRedis() {
    const url = process.env.TEST_REDIS_URL;
    if (!url) throw new Error("Set TEST_REDIS_URL, or run: .ci/with-services npm run test:services");
    const { entries, ...recorded } = JSON.parse(release.text("databases/redis.json"));
    const own = `test:${randomUUID()}:`;
    const redis = await createClient({ url }).connect();
    onTestFinished(async () => {
      await redis.del(await redis.keys(`${own}*`)).finally(() => redis.destroy());
    });
    for (const [key, value] of Object.entries(entries)) await redis.pSetEx(own + key, 600_000, value);
    return { ...(await restore()), ...recorded, sessions: redisSessions(url, { prefix: `${own}aerogram:` }) };
  }

  describe("in PostgreSQL", async () => {
    await tablesSuite(release, restore);
    await signInSuite(release, restore);
    todoDemoSuite(release, freshPostgres);
  });

  describe("in Redis", () => signInSuite(release, restoreWithRedis));
});

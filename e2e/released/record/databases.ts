// Writes the databases of a release. main.ts runs it on that release's packages.
import { execFileSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { redisSessions } from "@aerogram/auth";
import { openDatabase } from "@aerogram/sql";
import { createClient } from "@redis/client";
import { sql } from "kysely";
import { fill, openService, signEveryoneIn } from "samples/service";

const folder = join(process.argv[2], "databases");
const { TEST_POSTGRES_URL, TEST_REDIS_URL } = process.env;
if (!TEST_POSTGRES_URL || !TEST_REDIS_URL) throw new Error("Run this under .ci/with-services");
const saveJson = (name, value) => writeFileSync(join(folder, name), `${JSON.stringify(value, null, 1)}\n`);

async function record(db) {
  const service = await openService(db);
  const ids = await fill(service);
  const held = await signEveryoneIn(service, ids);
  await service.host.stop();
  return { ids: { ...ids, visitor: (await service.users.find("corp:2")).id }, held };
}

const sqlite = openDatabase("sqlite.db");
const onSqlite = await record(sqlite);
await sql`pragma wal_checkpoint(truncate)`.execute(sqlite);
await sqlite.destroy();
cpSync("sqlite.db", join(folder, "sqlite.db"));
saveJson("sqlite.json", onSqlite);

const postgres = openDatabase(TEST_POSTGRES_URL);
const onPostgres = await record(postgres);
saveJson("postgres.json", onPostgres);

// Redis holds further sessions of PostgreSQL's users.
const service = await openService(postgres, redisSessions(TEST_REDIS_URL));
const held = await signEveryoneIn(service, onPostgres.ids);
await service.host.stop();
await postgres.destroy();
const redis = await createClient({ url: TEST_REDIS_URL }).connect();
const keys = await redis.keys("*");
const entries = await Promise.all(keys.map(async (key) => [key, await redis.get(key)]));
redis.destroy();
saveJson("redis.json", { ids: onPostgres.ids, held, entries: Object.fromEntries(entries) });

const dump = execFileSync("pg_dump", ["--inserts", "--no-owner", "--no-privileges", TEST_POSTGRES_URL]).toString();
// Only psql knows these two commands.
writeFileSync(join(folder, "postgres.sql"), dump.replace(/^\\(un)?restrict .*\n/gm, ""));

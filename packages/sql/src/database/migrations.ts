// The table in which a database records what has been done to it. Its layout must never change.
import { type Kysely, sql } from "kysely";
import { inTransaction, dialectOf, withoutPlugins } from "./connection.js";
import { SqlError } from "./errors.js";

// "aerogram" in ASCII.
const SCHEMA_LOCK = sql.raw("7018141421268525421");

/** One step in the history of a set of tables. Once released it never changes: add another. */
export type Migration<Tables> = (trx: Kysely<Tables>) => Promise<unknown>;

/**
 * Runs the steps that the database has not yet seen under this name, all in one transaction. Hosts that start together
 * take turns. A database that has seen more steps than are given is refused.
 */
export function migrate<Tables>(db: Kysely<Tables>, name: string, steps: readonly Migration<Tables>[]): Promise<void> {
  return withSchemaLock(db, async (trx) => {
    const version = await storedVersion(trx, name);
    if (version > steps.length) {
      const versions = `is at version ${version} in this database, and this program knows only ${steps.length}`;
      throw new SqlError("Mismatch", `"${name}" ${versions}: a later release has migrated it`);
    }
    for (const step of steps.slice(version)) await step(trx);
    if (version < steps.length) await storeVersion(trx, name, steps.length);
  });
}

/** Runs `work` in a transaction during which no other host changes tables. */
export function withSchemaLock<Tables, Result>(
  db: Kysely<Tables>,
  work: (trx: Kysely<Tables>) => Promise<Result>,
): Promise<Result> {
  return inTransaction(db, async (trx) => {
    // SQLite has one writer at a time anyway.
    if (dialectOf(trx) === "postgres") await sql`select pg_advisory_xact_lock(${SCHEMA_LOCK})`.execute(trx);
    return work(trx);
  });
}

export async function storedVersion<Tables>(trx: Kysely<Tables>, name: string): Promise<number> {
  const db = await withVersionsTable(trx);
  const found = await db.selectFrom("aerogram_versions").select("version").where("name", "=", name).executeTakeFirst();
  return Number(found?.version ?? 0);
}

export async function storeVersion<Tables>(trx: Kysely<Tables>, name: string, version: number): Promise<void> {
  const db = await withVersionsTable(trx);
  await db
    .insertInto("aerogram_versions")
    .values({ name, version })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ version }))
    .execute();
}

async function withVersionsTable<Tables>(trx: Kysely<Tables>) {
  const db = withoutPlugins(trx);
  await sql`create table if not exists aerogram_versions (name text primary key, version integer not null)`.execute(db);
  return db;
}

// The table in which a database records what has been done to it. Its layout must never change.
import { type Kysely, sql } from "kysely";
import { type AnyTables, inTransaction, dialectOf, withoutPlugins } from "./connection.js";
import { SqlError } from "./errors.js";
import { liftTimeLimit } from "./time-limit.js";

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
    const version = (await findVersion(trx, name)) ?? 0;
    if (version > steps.length) {
      const versions = `is at version ${version} in this database, and this program knows only ${steps.length}`;
      throw new SqlError("Mismatch", `"${name}" ${versions}: a later release has migrated it`);
    }
    for (const step of steps.slice(version)) await step(trx);
    if (version < steps.length) await storeVersion(trx, name, steps.length);
  });
}

/** Runs `work` in a transaction during which no other host changes tables. It has no time limit. */
export function withSchemaLock<Tables, Result>(
  db: Kysely<Tables>,
  work: (trx: Kysely<Tables>) => Promise<Result>,
): Promise<Result> {
  return inTransaction(db, async (trx) => {
    // An index on a large table takes long, and so does waiting for the host that makes it.
    await liftTimeLimit(trx);
    // SQLite has one writer at a time anyway.
    if (dialectOf(trx) === "postgres") await sql`select pg_advisory_xact_lock(${SCHEMA_LOCK})`.execute(trx);
    return work(trx);
  });
}

/** The version that is recorded under a name, if any is. It writes nothing. */
export async function findVersion<Tables>(trx: Kysely<Tables>, name: string): Promise<number | undefined> {
  const db = withoutPlugins(trx);
  if (!(await hasVersionsTable(db))) return undefined;
  const found = await db.selectFrom("aerogram_versions").select("version").where("name", "=", name).executeTakeFirst();
  return found && Number(found.version);
}

export async function storeVersion<Tables>(trx: Kysely<Tables>, name: string, version: number): Promise<void> {
  const db = withoutPlugins(trx);
  // Even `if not exists` takes the right to create tables.
  if (!(await hasVersionsTable(db))) {
    await sql`create table aerogram_versions (name text primary key, version integer not null)`.execute(db);
  }
  await db
    .insertInto("aerogram_versions")
    .values({ name, version })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ version }))
    .execute();
}

/** Whether this role may read versions, or record them. */
export async function mayUseVersions(db: Kysely<AnyTables>, privilege: "select" | "update"): Promise<boolean> {
  if (dialectOf(db) === "sqlite") return true;
  const { rows } = await sql`select where coalesce(
    has_table_privilege(to_regclass('aerogram_versions'), ${privilege}),
    has_schema_privilege(current_schema(), 'create'))`.execute(db);
  return rows.length > 0;
}

async function hasVersionsTable(db: Kysely<AnyTables>): Promise<boolean> {
  // Unlike `to_regclass`, a query sees a table that another host made while this one waited for the lock.
  const query =
    dialectOf(db) === "sqlite"
      ? sql`select 1 from sqlite_master where name = 'aerogram_versions'`
      : sql`select from pg_class join pg_namespace n on n.oid = relnamespace
          where relname = 'aerogram_versions' and nspname = any(current_schemas(false))`;
  return (await query.execute(db)).rows.length > 0;
}

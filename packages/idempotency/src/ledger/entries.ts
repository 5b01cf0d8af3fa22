// The ledger's table, and every statement on it.
import { type AnyTables, dialectOf, type Migration, migrate } from "@aerogram/sql";
import { type Kysely, type RawBuilder, sql } from "kysely";

export type Database = Kysely<AnyTables>;

/** What the ledger knows of a key. */
export interface LedgerEntry {
  readonly fingerprint: string;
  /** Absent until the request has finished. */
  readonly response: Uint8Array | undefined;
  /** Whether the host that runs the request has lately given a sign of life. */
  readonly isAlive: boolean;
}

/** One run of a key's request. Only its `owner` may change an entry. */
export interface EntryWrite {
  readonly id: string;
  readonly owner: string;
  readonly fingerprint: string;
  readonly response?: Uint8Array;
  readonly leaseMs: number;
  readonly expiresInMs: number;
}

const ROWS_PER_PURGE = 200;

const MIGRATIONS: readonly Migration<AnyTables>[] = [
  async (trx) => {
    // The response comes last, so that SQLite reads the other columns without it.
    await sql`create table aerogram_idempotency (
      id text primary key, owner text not null, fingerprint text not null,
      alive_until bigint not null, expires_at bigint not null,
      response ${sql.raw(dialectOf(trx) === "postgres" ? "bytea" : "blob")})`.execute(trx);
    await sql`create index aerogram_idempotency_expiry on aerogram_idempotency (expires_at)`.execute(trx);
    // It is encrypted, so there is nothing to compress.
    if (dialectOf(trx) === "postgres")
      await sql`alter table aerogram_idempotency alter response set storage external`.execute(trx);
  },
];

export function createEntries(db: Database): Promise<void> {
  return migrate(db, "aerogram.idempotency", MIGRATIONS);
}

/** In milliseconds. The hosts of one PostgreSQL go by its clock, since theirs may differ. */
function now(db: Database): RawBuilder<number> {
  return dialectOf(db) === "postgres"
    ? sql`cast(extract(epoch from statement_timestamp()) * 1000 as bigint)`
    : sql`${Date.now()}`;
}

export async function findEntry(db: Database, id: string): Promise<LedgerEntry | undefined> {
  const { rows } = await sql<{ fingerprint: string; response: Uint8Array | null; alive: unknown }>`
    select fingerprint, response, alive_until > ${now(db)} as alive
    from aerogram_idempotency where id = ${id} and expires_at > ${now(db)}`.execute(db);
  const [row] = rows;
  return row && { fingerprint: row.fingerprint, response: row.response ?? undefined, isAlive: Boolean(row.alive) };
}

/** Writes an entry, unless the key has another's that has not expired. Returns whether it did. */
export async function writeEntry(db: Database, entry: EntryWrite): Promise<boolean> {
  const { id, owner, fingerprint, response = null, leaseMs, expiresInMs } = entry;
  const time = now(db);
  // A request that is still running keeps its key, however soon keys expire.
  const lifeMs = response ? expiresInMs : leaseMs + expiresInMs;
  const { numAffectedRows } = await sql`
    insert into aerogram_idempotency as old (id, owner, fingerprint, alive_until, expires_at, response)
    values (${id}, ${owner}, ${fingerprint}, ${time} + ${leaseMs}, ${time} + ${lifeMs}, ${response})
    on conflict (id) do update set owner = excluded.owner, fingerprint = excluded.fingerprint,
      alive_until = excluded.alive_until, expires_at = excluded.expires_at, response = excluded.response
    where old.owner = excluded.owner or old.expires_at <= ${time}`.execute(db);
  return Boolean(numAffectedRows);
}

export async function deleteEntry(db: Database, { id, owner }: EntryWrite): Promise<void> {
  await sql`delete from aerogram_idempotency where id = ${id} and owner = ${owner}`.execute(db);
}

/** Deletes some of the entries that have expired, and returns whether there may be more. */
export async function deleteExpired(db: Database): Promise<boolean> {
  const expired = sql`expires_at <= ${now(db)}`;
  const { numAffectedRows } = await sql`delete from aerogram_idempotency where ${expired}
    and id in (select id from aerogram_idempotency where ${expired} limit ${sql.lit(ROWS_PER_PURGE)})`.execute(db);
  return Number(numAffectedRows) === ROWS_PER_PURGE;
}

/** Keeps other hosts from a key until the transaction ends. Returns false if one of them has it. */
export async function lockKey(trx: Database, id: string): Promise<boolean> {
  // SQLite has one writer at a time anyway.
  if (dialectOf(trx) === "sqlite") return true;
  const number = BigInt.asIntN(64, BigInt(`0x${id.slice(0, 16)}`));
  const { rows } = await sql<{
    locked: boolean;
  }>`select pg_try_advisory_xact_lock(${String(number)}) as locked`.execute(trx);
  return rows[0]?.locked === true;
}

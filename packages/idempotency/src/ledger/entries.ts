// The ledger's table, and every statement on it.
import { type AnyTables, dialectOf, type Migration, migrate } from "@aerogram/sql";
import { CompiledQuery, type Kysely, type QueryResult, sql } from "kysely";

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

export function migrateLedger(db: Database): Promise<void> {
  return migrate(db, "aerogram.idempotency", MIGRATIONS);
}

/** The time in milliseconds. The hosts of one PostgreSQL go by its clock, since theirs may differ. */
const POSTGRES_NOW = "cast(extract(epoch from statement_timestamp()) * 1000 as bigint)";

/** Every keyed request runs these, so their text is made once. It numbers its parameters, and may use `$now`. */
function statement<Row>(text: string): (db: Database, ...values: unknown[]) => Promise<QueryResult<Row>> {
  const postgres = text.replaceAll("$now", POSTGRES_NOW);
  const sqlite = text.replace(/\$(now|\d)/g, (_, name: string) => `?${name === "now" ? 1 : Number(name) + 1}`);
  return (db, ...values) =>
    db.executeQuery(
      dialectOf(db) === "postgres"
        ? CompiledQuery.raw(postgres, values)
        : CompiledQuery.raw(sqlite, [Date.now(), ...values]),
    );
}

const FIND = statement<{ fingerprint: string; response: Uint8Array | null; alive: unknown }>(
  "select fingerprint, response, alive_until > $now as alive from aerogram_idempotency where id = $1 and expires_at > $now",
);

const WRITE =
  statement(`insert into aerogram_idempotency as old (id, owner, fingerprint, alive_until, expires_at, response)
  values ($1, $2, $3, $now + $4, $now + $5, $6)
  on conflict (id) do update set owner = excluded.owner, fingerprint = excluded.fingerprint,
    alive_until = excluded.alive_until, expires_at = excluded.expires_at, response = excluded.response
  where old.owner = excluded.owner or old.expires_at <= $now`);

const DELETE = statement("delete from aerogram_idempotency where id = $1 and owner = $2");

const PURGE = statement(`delete from aerogram_idempotency where expires_at <= $now
  and id in (select id from aerogram_idempotency where expires_at <= $now limit ${ROWS_PER_PURGE})`);

const LOCK = statement<{ locked: boolean }>(`select pg_try_advisory_xact_lock($1)
  and not exists (select from aerogram_idempotency where id = $2 and expires_at > $now) as locked`);

export async function findEntry(db: Database, id: string): Promise<LedgerEntry | undefined> {
  const [row] = (await FIND(db, id)).rows;
  return row && { fingerprint: row.fingerprint, response: row.response ?? undefined, isAlive: Boolean(row.alive) };
}

/** Writes an entry, unless the key has another's that has not expired. Returns whether it did. */
export async function writeEntry(db: Database, entry: EntryWrite): Promise<boolean> {
  const { id, owner, fingerprint, response = null, leaseMs, expiresInMs } = entry;
  // A request that is still running keeps its key, however soon keys expire.
  const lifeMs = response ? expiresInMs : leaseMs + expiresInMs;
  return Boolean((await WRITE(db, id, owner, fingerprint, leaseMs, lifeMs, response)).numAffectedRows);
}

export async function deleteEntry(db: Database, { id, owner }: EntryWrite): Promise<void> {
  await DELETE(db, id, owner);
}

/** Deletes some of the entries that have expired, and returns whether there may be more. */
export async function deleteExpired(db: Database): Promise<boolean> {
  return Number((await PURGE(db)).numAffectedRows) === ROWS_PER_PURGE;
}

/**
 * Keeps other hosts from a key until the transaction ends. Returns false if one of them has it, or has finished with it.
 * One that commits during this very statement is not seen, but then `writeEntry` refuses.
 */
export async function lockKey(trx: Database, id: string): Promise<boolean> {
  // SQLite has one writer at a time anyway.
  if (dialectOf(trx) === "sqlite") return !(await findEntry(trx, id));
  const number = BigInt.asIntN(64, BigInt(`0x${id.slice(0, 16)}`));
  return (await LOCK(trx, String(number), id)).rows[0]?.locked === true;
}

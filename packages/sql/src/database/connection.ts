import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Dialect, Kysely, sql, type Transaction } from "kysely";
import { SqlError } from "./errors.js";
import { postgresDialect } from "./postgres.js";
import { sqliteDialect } from "./sqlite.js";

/** The databases that tables can live in. */
export type DialectName = "sqlite" | "postgres";

/** The types of a database whose tables are known only at run time. */
export type AnyTables = Record<string, Record<string, unknown>>;

/** How a database is opened. */
export interface DatabaseOptions {
  /** Whether to create and change nothing. */
  readOnly?: boolean | undefined;
  /** How long one query may run before it fails with the code `Timeout`. 30,000 by default; `Infinity` for no limit. */
  queryTimeoutMs?: number | undefined;
}

const QUERY_TIMEOUT_MS = 30_000;

/**
 * Opens PostgreSQL for a `postgres://` URL, and SQLite for a path, a `sqlite:` or `file:` URL, or `:memory:`.
 * It connects on first use, making a SQLite file and its folder if need be. Close it with `destroy()`.
 */
export function openDatabase<Tables = AnyTables>(url: string, options: DatabaseOptions = {}): Kysely<Tables> {
  const { readOnly = false, queryTimeoutMs = QUERY_TIMEOUT_MS } = options;
  if (!(queryTimeoutMs > 0)) throw new RangeError(`queryTimeoutMs must be above 0, or Infinity, not ${queryTimeoutMs}`);
  return new Kysely<Tables>({ dialect: dialectFor(url, readOnly, queryTimeoutMs) });
}

function dialectFor(url: string, readOnly: boolean, timeoutMs: number): Dialect {
  if (/^postgres(ql)?:\/\//i.test(url)) return postgresDialect(url, readOnly, timeoutMs);
  // As Rails writes it. Release 0.1 took that for the name of a file, which may hold rows.
  if (/^sqlite3:/i.test(url) && !existsSync(url)) return dialectFor(url.replace("3:", ":"), readOnly, timeoutMs);
  const query = /^(?:sqlite|file):[^?]*(\?.*)/is.exec(url)?.[1] ?? "";
  const whole = /^file:\/\//i.test(url) ? fileURLToPath(url) : url.replace(/^(sqlite:(\/\/)?|file:)/i, "");
  // Release 0.1 took the query for a part of the name, and such a file may hold rows.
  const path = query && whole.endsWith(query) && !existsSync(whole) ? whole.slice(0, -query.length) : whole;
  // Only the scheme is quoted, since the rest may hold a password.
  const [scheme] = /^[a-z][a-z\d+.-]+:\/\//i.exec(path) ?? [];
  if (scheme || !path) {
    const found = scheme ? `not ${scheme}` : "not an empty one";
    throw new SqlError("Unsupported", `A database URL is postgres://, sqlite:, a path or :memory:, ${found}`);
  }
  const mode = path === whole && whole.endsWith(query) ? null : new URLSearchParams(query).get("mode");
  return mode === "memory" || path === ":memory:"
    ? sqliteDialect(":memory:", false, timeoutMs)
    : sqliteDialect(path, readOnly || mode === "ro", timeoutMs);
}

/** By the adapter, which all copies and transactions of a Kysely instance share. */
const dialects = new WeakMap<object, DialectName>();

/** Tells which database a Kysely instance talks to. Throws for any but SQLite and PostgreSQL. */
export function dialectOf<Tables>(db: Kysely<Tables> | Transaction<Tables>): DialectName {
  const { adapter } = db.getExecutor();
  if (!dialects.has(adapter)) dialects.set(adapter, probeDialect<Tables>(db));
  return dialects.get(adapter) as DialectName;
}

function probeDialect<Tables>(db: Kysely<Tables>): DialectName {
  // Drivers vary, and so may the copy of Kysely, but each database has its own way of writing SQL.
  const probe = sql`${sql.id("a")}${0}`.compile(db.withoutPlugins()).sql;
  if (probe === '"a"?') return "sqlite";
  if (probe === '"a"$1') return "postgres";
  throw new SqlError("Unsupported", "This Kysely instance is for neither SQLite nor PostgreSQL");
}

/** Runs `work` in a transaction: a new one, unless `db` is one already. */
export function inTransaction<Tables, Result>(
  db: Kysely<Tables>,
  work: (trx: Kysely<Tables>) => Promise<Result>,
): Promise<Result> {
  return db.isTransaction ? work(db) : db.transaction().execute(work);
}

/** The same connection without its plugins, which could rename the columns that we name exactly. */
export function withoutPlugins<Tables>(db: Kysely<Tables>): Kysely<AnyTables> {
  return db.withoutPlugins() as unknown as Kysely<AnyTables>;
}

// Kysely's SQLite dialect over libsql.
import { access, mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  SelectQueryNode,
  SqliteAdapter,
  SqliteDialect,
  type SqliteDialectConfig,
  SqliteDriver,
} from "kysely";
import { type DivertedConnection, divertedConnection } from "./divert.js";
import { loadLibsql } from "./libsql.js";
import { SqliteConnection } from "./sqlite-connection.js";
import { SqlitePool } from "./sqlite-pool.js";
import { statementKindOf, verbOf } from "./sqlite-statement-kinds.js";
import type { LimitedQuery } from "./time-limit.js";

/** Only Kysely's own way of connecting reads it, which `LibsqlDriver` replaces. */
const NO_CONFIG = {} as SqliteDialectConfig;

export function sqliteDialect(path: string, readOnly: boolean, timeoutMs: number): Dialect {
  const adapter = new SqliteAdapter();
  const createDriver = (): Driver => new LibsqlDriver(adapter, path, readOnly, timeoutMs);
  return Object.assign(new SqliteDialect(NO_CONFIG), { createDriver, createAdapter: () => adapter });
}

class LibsqlDriver extends SqliteDriver {
  readonly #adapter: SqliteAdapter;
  readonly #path: string;
  readonly #readOnly: boolean;
  readonly #timeoutMs: number;
  #pool!: SqlitePool;

  constructor(adapter: SqliteAdapter, path: string, readOnly: boolean, timeoutMs: number) {
    super(NO_CONFIG);
    this.#adapter = adapter;
    this.#path = path;
    this.#readOnly = readOnly;
    this.#timeoutMs = timeoutMs;
  }

  override async init(): Promise<void> {
    this.#pool = await (this.#path === ":memory:"
      ? openMemory(this.#timeoutMs)
      : openFile(this.#path, this.#readOnly, this.#timeoutMs));
  }

  override async acquireConnection(): Promise<DatabaseConnection> {
    return divertedConnection(this.#adapter) ?? new SqliteLease(this.#pool, this.#timeoutMs);
  }

  override async releaseConnection(lease?: DatabaseConnection): Promise<void> {
    (lease as SqliteLease | DivertedConnection).end();
  }

  // A deferred transaction that reads and then writes fails at once, without waiting, if another process has written.
  override async beginTransaction(lease: DatabaseConnection): Promise<void> {
    await lease.executeQuery(CompiledQuery.raw("begin immediate"));
  }

  override destroy(): Promise<void> {
    return this.#pool.close(async (connection) => {
      // libsql closes the file only once its statements are collected, too late to count on its checkpoint.
      if (!this.#readOnly) await connection.exec("pragma wal_checkpoint(truncate)");
    });
  }
}

/** What Kysely takes for a connection. It borrows a reader for each read, until it first needs the writer. */
class SqliteLease implements DatabaseConnection {
  readonly #pool: SqlitePool;
  #timeoutMs: number;
  #writer: SqliteConnection | undefined;

  constructor(pool: SqlitePool, timeoutMs: number) {
    this.#pool = pool;
    this.#timeoutMs = timeoutMs;
  }

  async executeQuery<Row>(query: LimitedQuery): Promise<QueryResult<Row>> {
    const pool = this.#pool;
    if (query.liftsTimeLimit) this.#timeoutMs = Infinity;
    // Whether a `with` writes takes long to tell, and matters only for the choice of a connection.
    const isSettled = pool.hasOneConnection || (this.#writer !== undefined && verbOf(query.sql) === "with");
    const kind = isSettled ? "other" : statementKindOf(query.sql);
    const reader = kind === "read" && !this.#writer && (await pool.takeReader(query.budget?.signal));
    const connection = reader || (this.#writer ??= await pool.takeWriter(query.budget?.signal));
    try {
      const result = await connection.execute(query, this.#timeoutMs);
      if (kind === "local") pool.keepOnly(connection);
      if (kind === "setting" && !connection.inTransaction) pool.share(query.sql);
      return result as QueryResult<Row>;
    } finally {
      if (reader) pool.giveReader(reader);
    }
  }

  /** Reads the whole result first, since an open cursor would keep the file locked if its reader left early. */
  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    if (!SelectQueryNode.is(query.query)) throw new Error("SQLite can only stream a select query");
    for (const row of (await this.executeQuery<Row>(query)).rows) yield { rows: [row] };
  }

  end(): void {
    if (this.#writer) this.#pool.giveWriter(this.#writer);
    this.#writer = undefined;
  }
}

async function openMemory(timeoutMs: number): Promise<SqlitePool> {
  const connection = new SqliteConnection((await loadLibsql())(":memory:"), true);
  const pool = new SqlitePool(connection, () => connection, timeoutMs);
  pool.keepOnly(connection);
  return pool;
}

async function openFile(path: string, readOnly: boolean, timeoutMs: number): Promise<SqlitePool> {
  const open = await loadLibsql();
  const url = pathToFileURL(path).href;
  // Unlike libsql's, the error of `access` says what is wrong.
  await (readOnly ? access(path) : mkdir(dirname(path), { recursive: true }));
  // Only the first connection may create the file.
  const openAnother = () => new SqliteConnection(open(`${url}?mode=${readOnly ? "ro" : "rw"}`), false);
  const first = readOnly ? openAnother() : new SqliteConnection(open(path), false);
  if (!readOnly) await first.exec("pragma journal_mode = wal");
  return new SqlitePool(first, openAnother, timeoutMs);
}

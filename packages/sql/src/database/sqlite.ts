// Kysely's SQLite dialect over libsql, with workarounds for the driver's locking, memory use and crashes.
import { access, mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type SqliteDatabase,
  SqliteDialect,
  SqliteDriver,
} from "kysely";
import type Libsql from "libsql";
import { StatementCache } from "./sqlite-statements.js";

const BUSY_TIMEOUT_MS = 30_000;
const LONGEST_PAUSE_MS = 25;
const QUERIES_PER_TURN = 100;

export function sqliteDialect(path: string, readOnly: boolean): Dialect {
  const config = { database: () => openFile(path, readOnly) };
  return Object.assign(new SqliteDialect(config), { createDriver: (): Driver => new LibsqlDriver(config) });
}

class LibsqlDriver extends SqliteDriver {
  #queries = 0;
  #connection: DatabaseConnection | undefined;

  override async acquireConnection(): Promise<DatabaseConnection> {
    // libsql frees a query's native memory only between turns of the event loop.
    if (++this.#queries % QUERIES_PER_TURN === 0) await setImmediate();
    const connection = await super.acquireConnection();
    return (this.#connection ??= {
      executeQuery: (query) => retryWhileBusy(() => connection.executeQuery(query)),
      streamQuery: (query, chunkSize) => connection.streamQuery(query, chunkSize),
    });
  }

  // A deferred transaction that reads and then writes fails at once, without waiting, if another process has written.
  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw("begin immediate"));
  }
}

/** SQLite's own waiting would stop the event loop, and with it any connection of this process that holds the lock. */
async function retryWhileBusy<Result>(attempt: () => Promise<Result>): Promise<Result> {
  const deadline = Date.now() + BUSY_TIMEOUT_MS;
  for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await attempt();
    } catch (error) {
      if (!String((error as { code?: unknown }).code).startsWith("SQLITE_BUSY") || Date.now() > deadline) throw error;
    }
    await setTimeout(pause);
  }
}

async function openFile(path: string, readOnly: boolean): Promise<SqliteDatabase> {
  const database = await (readOnly ? openToRead(path) : openToWrite(path));
  database.defaultSafeIntegers(true);
  const statements = await retryWhileBusy(async () => new StatementCache(database));

  return {
    get inTransaction() {
      return database.inTransaction;
    },
    prepare: (text) => statements.prepare(text),
    close() {
      // libsql lets go of the file only once its statements are collected, so the write-ahead log is checkpointed here.
      if (!readOnly) database.exec("pragma wal_checkpoint(truncate)");
      statements.clear();
      database.close();
    },
  };
}

async function openToWrite(path: string): Promise<Libsql.Database> {
  const { default: Database } = await import("libsql");
  if (path !== ":memory:") await mkdir(dirname(path), { recursive: true });
  const database = new Database(path);
  await retryWhileBusy(async () => database.exec("pragma journal_mode = wal; pragma synchronous = full"));
  return database;
}

async function openToRead(path: string): Promise<Libsql.Database> {
  const { default: Database } = await import("libsql");
  // Unlike libsql's, this error says what is wrong.
  await access(path);
  return new Database(`${pathToFileURL(path).href}?mode=ro`);
}

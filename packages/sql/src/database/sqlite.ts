// Kysely's SQLite dialect over libsql, with workarounds for the driver's locking, memory use and crashes.
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type SqliteDatabase,
  SqliteDialect,
  SqliteDriver,
  type SqliteStatement,
} from "kysely";
import type Libsql from "libsql";
import { narrowInteger } from "./integers.js";

const BUSY_TIMEOUT_MS = 30_000;
const LONGEST_PAUSE_MS = 25;
const CACHED_STATEMENTS = 100;
const QUERIES_PER_TURN = 100;

export function sqliteDialect(path: string): Dialect {
  const config = { database: () => openFile(path) };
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

async function openFile(path: string): Promise<SqliteDatabase> {
  const { default: Database } = await import("libsql");
  if (path !== ":memory:") await mkdir(dirname(path), { recursive: true });
  const database = new Database(path);
  await retryWhileBusy(async () => database.exec("pragma journal_mode = wal; pragma synchronous = full"));
  database.defaultSafeIntegers(true);
  const statements = new Map<string, SqliteStatement>();

  return {
    get inTransaction() {
      return database.inTransaction;
    },
    prepare(text) {
      // Some pragmas act when they are prepared, not when they are run.
      if (/^\s*pragma/i.test(text)) return toKyselyStatement(database.prepare(text));
      const statement = statements.get(text) ?? toKyselyStatement(database.prepare(text));
      // Putting it back last keeps the map in order of use.
      statements.delete(text);
      statements.set(text, statement);
      if (statements.size > CACHED_STATEMENTS) statements.delete(statements.keys().next().value as string);
      return statement;
    },
    close() {
      // libsql lets go of the file only once its statements are collected, so the write-ahead log is checkpointed here.
      database.exec("pragma wal_checkpoint(truncate)");
      statements.clear();
      database.close();
    },
  };
}

function toKyselyStatement(statement: Libsql.Statement): SqliteStatement {
  const all = (parameters: readonly unknown[]): unknown[] =>
    statement.all(toParameters(parameters)).map(normalizeCells);
  return {
    reader: statement.reader,
    all,
    run: (parameters) => statement.run(toParameters(parameters)),
    // An open cursor would keep the file locked if its reader left early.
    iterate: (parameters) => all(parameters).values(),
  };
}

function toParameters(parameters: readonly unknown[]): readonly unknown[] {
  return parameters.every(isBindable) ? parameters : parameters.map(toParameter);
}

function isBindable(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint" || value === null;
}

// libsql aborts the whole process on a parameter of a type that it does not know.
function toParameter(value: unknown): unknown {
  if (isBindable(value) || value instanceof Uint8Array) return value;
  if (typeof value === "boolean") return value ? 1 : 0;
  if (value === undefined) return null;
  if (value instanceof Date) return value.toISOString();
  throw new TypeError(`SQLite cannot take ${Object.prototype.toString.call(value)} as a parameter`);
}

function normalizeCells(row: unknown): unknown {
  const record = row as Record<string, unknown>;
  for (const name in record) {
    const cell = record[name];
    if (typeof cell === "bigint") record[name] = narrowInteger(cell);
    else if (cell instanceof ArrayBuffer) record[name] = new Uint8Array(cell);
  }
  return record;
}

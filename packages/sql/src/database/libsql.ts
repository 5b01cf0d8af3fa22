// libsql has a synchronous API and an asynchronous one over the same native handles. A connection here uses both.
import type Libsql from "libsql";

/**
 * libsql runs statements on a Tokio pool, by default of one thread for each core, which two slow queries could fill.
 * It reads this variable once, when the process opens its first database.
 */
const THREADS_VARIABLE = "TOKIO_WORKER_THREADS";
const THREADS = 24;

/** The cells of each row. Taking them runs the statement on, a hundred rows at a time, on the main thread. */
export interface NativeRows extends IterableIterator<unknown[]> {
  /** The list that a fetch fills, and the place in it of the next row. */
  nextRows: unknown[];
  nextRowIndex: number;
}

export interface NativeStatement {
  readonly reader: boolean;
  columns(): { name: string }[];
  raw(): unknown;
  /** Runs it on the main thread. */
  run(parameters: readonly unknown[]): { changes: number; lastInsertRowid: number | bigint };
  /** Runs it on the main thread as far as its first row, and resets it. */
  get(parameters: readonly unknown[]): unknown;
  /** Runs it on another thread as far as its first row. Its error, if any, comes with the rows. */
  iterate(parameters: readonly unknown[]): Promise<NativeRows>;
}

export interface NativeDatabase {
  readonly inTransaction: boolean;
  prepare(text: string): Promise<NativeStatement>;
  exec(text: string): Promise<void>;
  execOnMainThread(text: string): void;
  iterateOnMainThread(statement: NativeStatement, parameters: readonly unknown[]): NativeRows;
  interrupt(): void;
  close(): void;
}

interface AsyncMethods {
  prepare(this: Libsql.Database, text: string): Promise<NativeStatement>;
  exec(this: Libsql.Database, text: string): Promise<void>;
}

interface SyncStatementMethods {
  iterate(this: NativeStatement, parameters: readonly unknown[]): NativeRows;
}

/** Returns the function that opens a path, a `file:` URL or `:memory:`. */
export async function loadLibsql(): Promise<(location: string) => NativeDatabase> {
  const [{ default: Database }, { default: AsyncDatabase }] = await Promise.all([
    import("libsql"),
    import("libsql/promise"),
  ]);
  const async = AsyncDatabase.prototype as AsyncMethods;
  const sync = withThreads(() => {
    const scratch = new Database(":memory:");
    const methods = Object.getPrototypeOf(scratch.prepare("select 1")) as SyncStatementMethods;
    scratch.close();
    return methods;
  });

  return (location) => {
    const database = new Database(location);
    database.defaultSafeIntegers(true);
    return {
      get inTransaction() {
        return database.inTransaction;
      },
      prepare: (text) => async.prepare.call(database, text),
      exec: (text) => async.exec.call(database, text),
      execOnMainThread: (text) => void database.exec(text),
      iterateOnMainThread: (statement, parameters) => sync.iterate.call(statement, parameters),
      interrupt: () => (database as unknown as Pick<NativeDatabase, "interrupt">).interrupt(),
      close: () => void database.close(),
    };
  };
}

function withThreads<Result>(open: () => Result): Result {
  if (process.env[THREADS_VARIABLE] !== undefined) return open();
  process.env[THREADS_VARIABLE] = String(THREADS);
  try {
    return open();
  } finally {
    delete process.env[THREADS_VARIABLE];
  }
}

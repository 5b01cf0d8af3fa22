// One connection to SQLite. Statements run on another thread, where they can be interrupted, unless they are lookups.
import { setTimeout } from "node:timers/promises";
import { TimeSlice } from "@aerogram/text";
import { AbortedTransactionError, markAsAbortedTransactionErrorOrThrow, type QueryResult } from "kysely";
import type { NativeDatabase, NativeRows, NativeStatement } from "./libsql.js";
import { Commits } from "./sqlite-commits.js";
import { fetchRows, isLastFetch } from "./sqlite-fetch.js";
import { verbOf } from "./sqlite-statement-kinds.js";
import { type PreparedStatement, readAll, StatementCache } from "./sqlite-statements.js";
import { type RowDelivery, isLargeCellError } from "./sqlite-text-guard.js";
import { type SqliteRecord, toParameters } from "./sqlite-values.js";
import { CHECK_EVERY_MS, type LimitedQuery, QueryClock } from "./time-limit.js";

const BUSY_TIMEOUT_MS = 30_000;
const LONGEST_PAUSE_MS = 25;
/** A lookup that takes this long may have lost its index, so its plan is looked at again. */
const SLOW_LOOKUP_MS = 20;
const CONTROL = /^(?:begin|commit|end|rollback|savepoint|release)$/;

type Result = QueryResult<SqliteRecord>;
type Attempt = (query: LimitedQuery, delivery: RowDelivery) => Promise<Result>;

/** Its user must wait for each call to end: while a statement runs, any other use would block the main thread. */
export class SqliteConnection {
  /** When its last statement ended, or `Infinity` while one runs. */
  idleSince = performance.now();
  readonly #database: NativeDatabase;
  readonly #statements: StatementCache;
  readonly #commits: Commits;
  readonly #inMemory: boolean;
  readonly #slice = new TimeSlice();
  #closed = false;

  constructor(database: NativeDatabase, inMemory: boolean) {
    this.#database = database;
    this.#statements = new StatementCache(database);
    this.#commits = new Commits(database, this.#statements);
    this.#inMemory = inMemory;
  }

  get inTransaction(): boolean {
    return !this.#closed && this.#database.inTransaction;
  }

  /** Whether it has prepared so many statements that a new connection should take its place. */
  get isWorn(): boolean {
    const { handles } = this.#statements;
    return handles.isFull || handles.hasRetired;
  }

  async execute(query: LimitedQuery, limitMs: number): Promise<Result> {
    if (this.#closed) throw new Error("The database has been closed");
    const wasInTransaction = this.#database.inTransaction;
    if (!wasInTransaction) this.#commits.reset();
    this.idleSince = Infinity;
    try {
      // Lookups answer within one turn of the event loop, and so can another thread that is quick enough. libsql also
      // frees a query's native memory only between turns.
      if (this.#slice.isOver) await this.#slice.next();
      const attempt: Attempt = (each, delivery) =>
        retryWhileBusy(() => this.#attempt(each, delivery, limitMs, wasInTransaction));
      return await (query.onRead ? readMetered(query, query.onRead, attempt) : attempt(query, "gathered"));
    } catch (error) {
      if (!wasInTransaction || this.#database.inTransaction) throw error;
      // SQLite has rolled back, as it does after a write that was interrupted. A signal's reason is not ours to mark.
      if (error === query.budget?.signal?.reason) throw new AbortedTransactionError({ cause: error });
      markAsAbortedTransactionErrorOrThrow(error);
      throw error;
    } finally {
      this.idleSince = performance.now();
    }
  }

  /** Runs statements of our own that return nothing, with no time limit. */
  exec(text: string): Promise<void> {
    return retryWhileBusy(() => this.#database.exec(text));
  }

  /** libsql lets go of the file only once its statements are collected, so what they would keep is given up here. */
  close(): void {
    if (this.#closed) return;
    if (this.#database.inTransaction) this.#database.execOnMainThread("rollback");
    this.#closed = true;
    this.#database.execOnMainThread("pragma shrink_memory");
    this.#database.close();
  }

  async #attempt(query: LimitedQuery, delivery: RowDelivery, limitMs: number, inTransaction: boolean): Promise<Result> {
    const verb = verbOf(query.sql);
    if (CONTROL.test(verb)) return this.#control(verb, query.sql);
    const parameters = toParameters(query.parameters);
    const statement = await this.#statements.prepare(query, delivery);
    if (statement.kind !== "write" || inTransaction || this.#inMemory) {
      return this.#run(statement, parameters, new QueryClock(limitMs, query));
    }

    // By itself, a write could commit on the main thread, or be left running because the file is locked.
    this.#database.execOnMainThread("begin immediate");
    try {
      return await this.#run(statement, parameters, new QueryClock(limitMs, query));
    } finally {
      // Also after an error, which has undone as much as it should.
      if (this.#database.inTransaction) await this.#commitOrRollBack();
    }
  }

  /** These are not prepared: a prepared one that fails is left running, and with it the next read's snapshot. */
  async #control(verb: string, text: string): Promise<Result> {
    const isQuick = verb === "begin" || verb === "savepoint" || (this.#inMemory && verb !== "rollback");
    if (isQuick) this.#database.execOnMainThread(text);
    else if (verb === "rollback") await this.#commits.rollBack(text);
    else await this.#commits.commit(text);
    return { rows: [], numAffectedRows: 0n, insertId: 0n };
  }

  async #commitOrRollBack(): Promise<void> {
    try {
      await retryWhileBusy(() => this.#commits.commit("commit"));
    } finally {
      if (this.#database.inTransaction) await this.exec("rollback");
    }
  }

  async #run(statement: PreparedStatement, parameters: readonly unknown[], clock: QueryClock): Promise<Result> {
    const lookup = statement.lookup?.applies(parameters) ? statement.lookup.native : undefined;
    try {
      return await (lookup
        ? this.#runOnMainThread(statement, lookup, parameters, clock)
        : this.#runOnThread(statement, parameters, clock));
    } catch (error) {
      throw codeOf(error) === "SQLITE_INTERRUPT" ? clock.reason(error) : error;
    } finally {
      const isSlow = lookup && clock.elapsedMs > SLOW_LOOKUP_MS;
      if (isSlow) Object.assign(statement, { lookup: undefined, uses: 0 });
      if (statement.kind !== "read") this.#commits.countWrite(lookup !== undefined && !isSlow);
    }
  }

  async #runOnMainThread(
    statement: PreparedStatement,
    native: NativeStatement,
    parameters: readonly unknown[],
    clock: QueryClock,
  ): Promise<Result> {
    if (statement.returnsRows)
      return {
        rows: await this.#readInSlices(statement, this.#database.iterateOnMainThread(native, parameters), clock),
      };
    const { changes, lastInsertRowid } = native.run(parameters);
    return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
  }

  async #runOnThread(statement: PreparedStatement, parameters: readonly unknown[], clock: QueryClock): Promise<Result> {
    const { handles } = this.#statements;
    // With a backlog, only a query that has proved slow holds them.
    if (handles.hasRetired && !handles.hasBacklog) await handles.hold();
    const timer = setInterval(() => {
      void handles.hold();
      // Again at each check, since it has no effect on a statement that has yet to start.
      if (clock.isOver) this.#database.interrupt();
    }, CHECK_EVERY_MS);

    let rows: SqliteRecord[];
    try {
      const found = await statement.native.iterate(parameters);
      rows = statement.explains
        ? readAll(statement, found, parameters)
        : await this.#readInSlices(statement, found, clock);
    } finally {
      clearInterval(timer);
      handles.letGo();
      clock.stop();
    }
    if (statement.returnsRows) return { rows };
    const [written] = await this.#statements.select("select changes() as count, last_insert_rowid() as id");
    return { rows, numAffectedRows: BigInt(written?.count as number), insertId: BigInt(written?.id as number) };
  }

  async #readInSlices({ toRecords }: PreparedStatement, rows: NativeRows, clock: QueryClock): Promise<SqliteRecord[]> {
    const records: SqliteRecord[] = [];
    for (let isLast = false; !isLast; ) {
      // The next fetch then fails. To leave the loop would leave the statement running.
      if (clock.isRefused) this.#database.interrupt();
      // Also before the first, since the queries of many connections may end in one turn.
      else if (this.#slice.isOver) await this.#slice.next();
      const fetch = fetchRows(rows);
      clock.countRead(fetch, ({ bytes }) => bytes);
      if (!clock.isRefused) records.push(...toRecords(fetch.rows));
      isLast = isLastFetch(fetch);
    }
    if (clock.isRefused) throw clock.reason();
    return records;
  }
}

/** Large rows are measured, and `onRead` is told of them, before SQLite gathers them in memory. */
async function readMetered(query: LimitedQuery, onRead: (bytes: number) => void, attempt: Attempt): Promise<Result> {
  try {
    return await attempt(query, "gatheredIfSmall");
  } catch (error) {
    if (!isLargeCellError(error)) throw error;
  }
  const [sizes = {}] = (await attempt({ ...query, onRead: undefined }, "measured")).rows;
  let toldAhead = Object.values(sizes).reduce<number>((sum, bytes) => sum + Number(bytes), 0);
  onRead(toldAhead);
  function tellRest(bytes: number): void {
    if (bytes > toldAhead) onRead(bytes - toldAhead);
    toldAhead = Math.max(toldAhead - bytes, 0);
  }
  return attempt({ ...query, onRead: tellRest }, "gathered");
}

/** SQLite's own waiting could not be interrupted, and would take up a thread. */
async function retryWhileBusy<Value>(attempt: () => Promise<Value>): Promise<Value> {
  const deadline = Date.now() + BUSY_TIMEOUT_MS;
  for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await attempt();
    } catch (error) {
      if (!codeOf(error).startsWith("SQLITE_BUSY") || Date.now() > deadline) throw error;
    }
    await setTimeout(pause);
  }
}

function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code);
}

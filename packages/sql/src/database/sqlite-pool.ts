// The connections to one SQLite database. One at a time may write, while others read a file beside it.
import { setImmediate, setTimeout } from "node:timers/promises";
import { SqlError } from "./errors.js";
import { Permits } from "./permits.js";
import type { SqliteConnection } from "./sqlite-connection.js";
import { pragmaOf } from "./sqlite-statement-kinds.js";

const READERS = 9;
/** A read sees the writes that were started before it, awaited or not, unless they take longer than this. */
const WAIT_FOR_WRITES_MS = 50;
/** Closing waits for work in progress, but not for a transaction that has been left alone this long. */
const ABANDONED_MS = 1000;
/** A transaction may leave others waiting this long with no query of its own, or for the time limit if that is longer. */
const STALLED_MS = 30_000;

export class SqlitePool {
  readonly #open: () => SqliteConnection;
  readonly #writer = new Permits(1);
  readonly #readers = new Permits(READERS);
  /** The last to be given back is taken first, so a program that does one thing at a time has one connection. */
  readonly #idle: SqliteConnection[] = [];
  readonly #inUse = new Set<SqliteConnection>();
  /** The connection that has something which the others lack, and so must do everything. */
  #only: SqliteConnection | undefined;
  /** The pragmas that every connection is to have, by name. It is replaced when it changes. */
  #settings: ReadonlyMap<string, string> = new Map([["synchronous", "pragma synchronous = full"]]);
  readonly #applied = new WeakMap<SqliteConnection, ReadonlyMap<string, string>>();
  #writingSince: number | undefined;
  #writing: SqliteConnection | undefined;
  readonly #stalledMs: number;
  #stallCheck: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(first: SqliteConnection, open: () => SqliteConnection, timeoutMs: number) {
    this.#idle.push(first);
    this.#open = open;
    this.#stalledMs = Math.max(STALLED_MS, timeoutMs);
  }

  get hasOneConnection(): boolean {
    return this.#only !== undefined;
  }

  keepOnly(connection: SqliteConnection): void {
    this.#only = connection;
    for (const other of this.#idle.splice(0)) if (other !== connection) other.close();
  }

  /** Takes a pragma that one connection has run, for all the others. */
  share(pragma: string): void {
    this.#settings = new Map(this.#settings).set(pragmaOf(pragma).name, pragma);
  }

  async takeWriter(signal: AbortSignal | undefined): Promise<SqliteConnection> {
    const wait = this.#writer.take(signal);
    if (wait) {
      this.#stallCheck ??= setInterval(() => this.#checkForStall(), 1000).unref();
      await wait;
    }
    this.#writingSince = performance.now();
    try {
      return (this.#writing = await this.#take(this.#only));
    } catch (error) {
      this.#endWriting();
      throw error;
    }
  }

  giveWriter(connection: SqliteConnection): void {
    // A plain `begin` is followed by more statements that count on its connection.
    if (connection.inTransaction) this.keepOnly(connection);
    this.#give(connection);
    this.#endWriting();
  }

  /** Returns nothing if the writer must read too. */
  async takeReader(signal: AbortSignal | undefined): Promise<SqliteConnection | undefined> {
    if (this.#writingSince !== undefined) await this.#waitForWrites(this.#writingSince);
    if (this.#only) return undefined;
    const wait = this.#readers.take(signal);
    if (wait) await wait;
    try {
      return await this.#take(undefined);
    } catch (error) {
      this.#readers.give();
      throw error;
    }
  }

  giveReader(connection: SqliteConnection): void {
    this.#give(connection);
    this.#readers.give();
  }

  /** `finish` gets a connection that is in no transaction, if there is one, when all work has ended. */
  async close(finish: (connection: SqliteConnection) => Promise<void>): Promise<void> {
    await setImmediate();
    while ([...this.#inUse].some(({ idleSince }) => performance.now() - idleSince < ABANDONED_MS)) await setTimeout(5);
    this.#closed = true;
    for (const abandoned of this.#inUse) abandoned.close();
    const free = [...this.#idle.splice(0), ...(this.#only && !this.#inUse.has(this.#only) ? [this.#only] : [])];
    try {
      if (free[0] && !free[0].inTransaction) await finish(free[0]);
    } finally {
      for (const connection of free) connection.close();
    }
  }

  async #waitForWrites(since: number): Promise<void> {
    const leftMs = Math.floor(since + WAIT_FOR_WRITES_MS - performance.now());
    if (leftMs <= 0) return;
    const turn = this.#writer.take(AbortSignal.timeout(leftMs)) ?? Promise.resolve();
    await turn.then(
      () => this.#writer.give(),
      () => {},
    );
  }

  /** A transaction that waits for a write beside it would stop every other write for ever. */
  #checkForStall(): void {
    if (this.#writing && performance.now() - this.#writing.idleSince > this.#stalledMs) {
      const message =
        `The query was waiting for a transaction that has run nothing for ${this.#stalledMs} ms. ` +
        "Inside a transaction, use trx or table.within(trx), and not the database";
      this.#writer.refuseWaiters(() => new SqlError("Timeout", message));
    }
    if (this.#writer.hasWaiters) return;
    clearInterval(this.#stallCheck);
    this.#stallCheck = undefined;
  }

  #endWriting(): void {
    this.#writing = this.#writingSince = undefined;
    this.#writer.give();
  }

  async #take(only: SqliteConnection | undefined): Promise<SqliteConnection> {
    if (this.#closed) throw new Error("The database has been closed");
    let connection = only ?? this.#idle.pop() ?? this.#open();
    if (!only && connection.isWorn) {
      connection.close();
      connection = this.#open();
    }
    this.#inUse.add(connection);
    connection.idleSince = performance.now();
    const settings = this.#settings;
    if (this.#applied.get(connection) === settings || connection.inTransaction) return connection;
    try {
      await connection.exec([...settings.values()].join("\n;"));
    } catch (error) {
      this.#give(connection);
      throw error;
    }
    this.#applied.set(connection, settings);
    return connection;
  }

  #give(connection: SqliteConnection): void {
    this.#inUse.delete(connection);
    if (!this.#only && !this.#closed) this.#idle.push(connection);
    else if (connection !== this.#only) connection.close();
  }
}

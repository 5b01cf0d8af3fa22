import { itemKey } from "@aerogram/server";
import { divertQueries } from "@aerogram/sql";
import { sql } from "kysely";
import type { Database } from "../ledger/entries.js";

export const TRANSACTION = itemKey<SharedTransaction | undefined>("ledgerTransaction");

/** A transaction that several pieces of work join in turn. One that throws is undone, and the others stand. */
export class SharedTransaction {
  /** Whether any work of a handler has succeeded. */
  hasWrites = false;
  /** Why the transaction can no longer be committed, as when the database has ended it. */
  failure: { readonly cause: unknown } | undefined;
  /** The tasks of `afterLedgerCommit`, for whoever commits to pass on. */
  readonly afterCommit: (() => unknown)[] = [];
  #isEmpty = true;
  #turn: Promise<unknown> = Promise.resolve();

  /** `open` is called for each piece of work. `restart` undoes the whole transaction, and tells whether it could. */
  constructor(
    readonly db: Database,
    private readonly open: () => Promise<Database>,
    private readonly restart?: () => Promise<boolean>,
  ) {}

  async join<Result>(work: (trx: Database) => Promise<Result>): Promise<Result> {
    const result = await this.enter(work);
    this.hasWrites = true;
    return result;
  }

  /** Like `join`, for the work of filters and middleware. */
  enter<Result>(work: (trx: Database) => Promise<Result>): Promise<Result> {
    // A query that the work makes beside the transaction must not wait for its turn behind the work.
    const result = this.#turn.then(() => divertQueries(this.db, undefined, () => this.#run(work)));
    this.#turn = result.catch(() => {});
    return result;
  }

  /** Waits for the work that has joined. Throws if the transaction has failed. */
  async settle(): Promise<void> {
    for (let last; last !== this.#turn; ) await (last = this.#turn);
    if (this.failure) throw this.failure.cause;
  }

  async #run<Result>(work: (trx: Database) => Promise<Result>): Promise<Result> {
    if (this.failure) throw this.failure.cause;
    const trx = await this.open().catch((cause: unknown) => this.#fail(cause));
    const result = await (this.#isEmpty && this.restart
      ? this.#runFirst(trx, work, this.restart)
      : this.#runInSavepoint(trx, work));
    this.#isEmpty = false;
    return result;
  }

  /** Most requests have one piece of work, and are spared the cost of a savepoint. */
  async #runFirst<Result>(
    trx: Database,
    work: (trx: Database) => Promise<Result>,
    restart: () => Promise<boolean>,
  ): Promise<Result> {
    try {
      return await work(trx);
    } catch (error) {
      if (!(await restart())) this.#fail(error);
      throw error;
    }
  }

  async #runInSavepoint<Result>(trx: Database, work: (trx: Database) => Promise<Result>): Promise<Result> {
    await sql`savepoint aerogram_work`.execute(trx).catch((cause: unknown) => this.#fail(cause));
    try {
      const result = await work(trx);
      await sql`release savepoint aerogram_work`.execute(trx);
      return result;
    } catch (error) {
      try {
        await sql`rollback to savepoint aerogram_work`.execute(trx);
        await sql`release savepoint aerogram_work`.execute(trx);
      } catch {
        this.#fail(error);
      }
      throw error;
    }
  }

  #fail(cause: unknown): never {
    this.failure ??= { cause };
    throw cause;
  }
}

// When a query must stop: at its time limit, when its signal aborts, or when its rows are too large. What the drivers
// need travels on the query.
import { CompiledQuery, type Kysely, type RawBuilder, type Transaction } from "kysely";
import { SqlError } from "./errors.js";

/** How often a running query is checked. Polling spares each query a listener on its signal. */
export const CHECK_EVERY_MS = 10;

/** What the queries of one `queryRunner` share. */
interface QueryBudget {
  readonly signal: AbortSignal | undefined;
  spentMs: number;
}

export interface ReadOptions {
  /** Is told about how many bytes each part of the result has, as it arrives. What it throws stops the query. */
  readonly onRead?: ((bytes: number) => void) | undefined;
}

export interface LimitedQuery extends CompiledQuery, ReadOptions {
  readonly budget?: QueryBudget;
  /** Whether there is no time limit from here until its connection is given back. */
  readonly liftsTimeLimit?: boolean;
  /** Whether its expressions are known to take little time on each row, whichever functions they call. */
  readonly isQuickPerRow?: boolean;
}

/**
 * Makes a function that runs queries and returns their rows. Together they get the database's time limit once. When
 * `signal` aborts, the database stops work on them, and they reject with its reason.
 */
export function queryRunner<Tables>(
  db: Kysely<Tables> | Transaction<Tables>,
  { signal }: { readonly signal?: AbortSignal | undefined } = {},
): <Row>(query: RawBuilder<Row> | { compile(): CompiledQuery<Row> }, options?: ReadOptions) => Promise<Row[]> {
  const budget: QueryBudget = { signal, spentMs: 0 };
  return async <Row>(query: { compile(db: Kysely<Tables>): CompiledQuery<Row> }, options?: ReadOptions) => {
    signal?.throwIfAborted();
    const limited: LimitedQuery = { ...query.compile(db), budget, onRead: options?.onRead };
    return (await db.executeQuery<Row>(limited)).rows;
  };
}

/** Lets the rest of a transaction take as long as it needs. */
export async function liftTimeLimit<Tables>(trx: Kysely<Tables>): Promise<void> {
  const query: LimitedQuery = { ...CompiledQuery.raw("select 1"), liftsTimeLimit: true };
  await trx.executeQuery(query);
}

/** Runs `work` on one connection with no time limit. A transaction is used as it is. */
export function withoutTimeLimit<Tables, Result>(
  db: Kysely<Tables>,
  work: (db: Kysely<Tables>) => Promise<Result>,
): Promise<Result> {
  if (db.isTransaction) return work(db);
  return db.connection().execute(async (connection) => {
    await liftTimeLimit(connection);
    return work(connection);
  });
}

/** The clock of one query, from when the database gets it. */
export class QueryClock {
  readonly #limitMs: number;
  readonly #budget: QueryBudget | undefined;
  readonly #onRead: LimitedQuery["onRead"];
  readonly #start = performance.now();
  #refusal: { readonly reason: unknown } | undefined;

  /** Throws if the query must not even start. */
  constructor(limitMs: number, { budget, onRead }: LimitedQuery) {
    this.#limitMs = limitMs;
    this.#budget = budget;
    this.#onRead = onRead;
    if (budget && this.isOver) throw this.reason();
  }

  get elapsedMs(): number {
    return performance.now() - this.#start;
  }

  /** Whether `onRead` has thrown. */
  get isRefused(): boolean {
    return this.#refusal !== undefined;
  }

  get isOver(): boolean {
    if (this.#refusal) return true;
    return this.#budget?.signal?.aborted === true || (this.#budget?.spentMs ?? 0) + this.elapsedMs > this.#limitMs;
  }

  /** Tells `onRead`, if there is one, of a part of the result. */
  countRead<Part>(part: Part, bytesOf: (part: Part) => number): void {
    try {
      if (!this.#refusal) this.#onRead?.(bytesOf(part));
    } catch (reason) {
      this.#refusal = { reason };
    }
  }

  /** The error for a query that was stopped. `cause` is the database's. */
  reason(cause?: unknown): unknown {
    if (this.#refusal) return this.#refusal.reason;
    const signal = this.#budget?.signal;
    if (signal?.aborted) return signal.reason;
    const message = `The query was stopped at its time limit of ${this.#limitMs} ms (queryTimeoutMs)`;
    return new SqlError("Timeout", message, cause === undefined ? {} : { cause });
  }

  stop(): void {
    if (this.#budget) this.#budget.spentMs += this.elapsedMs;
  }
}

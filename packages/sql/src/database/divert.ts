// SQLite has one writer. Code that writes to a database while its caller holds a transaction would wait for ever.
import { AsyncLocalStorage } from "node:async_hooks";
import type { CompiledQuery, DatabaseConnection, Kysely, QueryResult } from "kysely";

/** Runs `work` in an open transaction, and undoes what it wrote if it throws. */
type Enter<Tables> = (work: (trx: Kysely<Tables>) => Promise<void>) => Promise<unknown>;

interface Diversion {
  /** Stands for the database: all copies of a Kysely instance share it. */
  readonly adapter: object;
  readonly find: () => Enter<unknown> | undefined;
}

const diversions = new AsyncLocalStorage<Diversion | undefined>();
let running = 0;

/**
 * For plugins that hold a transaction while other people's code runs. During `work`, the queries and transactions of a
 * SQLite database from `openDatabase` go into the transaction that `find` gives, if it gives one. With no `find`, they
 * take their usual way again.
 */
export async function divertQueries<Tables, Result>(
  db: Kysely<Tables>,
  find: (() => Enter<Tables> | undefined) | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!find) return diversions.getStore() ? diversions.run(undefined, work) : work();
  running++;
  try {
    return await diversions.run({ adapter: db.getExecutor().adapter, find } as Diversion, work);
  } finally {
    // While it is on, Node 20 makes every promise of the process slower.
    if (--running === 0) diversions.disable();
  }
}

/** The connection to use in place of one of the database's own, if its queries are being diverted. */
export function divertedConnection(adapter: object): Promise<DivertedConnection> | undefined {
  const diversion = diversions.getStore();
  const enter = diversion?.adapter === adapter ? diversion.find() : undefined;
  if (!enter) return undefined;
  return new Promise((resolve, reject) => {
    enter((trx) => new Promise((keep, undo) => resolve(new DivertedConnection(trx, keep, undo)))).catch(reject);
  });
}

/** One query or one transaction, as a step of another transaction. */
export class DivertedConnection implements DatabaseConnection {
  #isRolledBack = false;

  constructor(
    private readonly trx: Kysely<unknown>,
    private readonly keep: () => void,
    private readonly undo: (reason: Error) => void,
  ) {}

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    if (query.sql === "rollback") this.#isRolledBack = true;
    if (/^(begin immediate|commit|rollback)$/.test(query.sql)) return { rows: [] };
    return this.trx.withoutPlugins().executeQuery(query as CompiledQuery<Row>);
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query);
  }

  end(): void {
    if (this.#isRolledBack) this.undo(new Error("The transaction was rolled back"));
    else this.keep();
  }
}

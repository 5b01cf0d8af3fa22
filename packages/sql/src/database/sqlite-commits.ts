// Where one connection ends its transactions. To hand a small commit to another thread takes as long as the commit.
import type { NativeDatabase } from "./libsql.js";
import type { StatementCache } from "./sqlite-statements.js";

const MOST_LOOKUPS = 20;
/** A disk that takes longer to sync is not waited for on the main thread. */
const QUICK_COMMIT_MS = 2;
/** Those on the main thread never checkpoint, so the log grows until the next on another. */
const MOST_QUICK_COMMITS = 50;

export class Commits {
  readonly #database: NativeDatabase;
  readonly #statements: StatementCache;
  /** How many lookups have written in this transaction, or `Infinity` once any other statement has. */
  #writes = 0;
  #quickCommitsLeft = 0;

  constructor(database: NativeDatabase, statements: StatementCache) {
    this.#database = database;
    this.#statements = statements;
  }

  /** Tells it that no transaction is open. */
  reset(): void {
    this.#writes = 0;
  }

  countWrite(isLookup: boolean): void {
    this.#writes += isLookup ? 1 : Infinity;
  }

  /** `text` may also release a savepoint, which commits only if it began the transaction. */
  async commit(text: string): Promise<void> {
    if (!this.#writes) return this.#database.execOnMainThread(text);
    const start = performance.now();
    if (this.#writes <= MOST_LOOKUPS && this.#quickCommitsLeft > 0) {
      this.#quickCommitsLeft--;
      await this.#commitWithoutCheckpoint(text);
    } else {
      await this.#database.exec(text);
      if (!this.#database.inTransaction) this.#quickCommitsLeft = MOST_QUICK_COMMITS;
    }
    if (performance.now() - start > QUICK_COMMIT_MS) this.#quickCommitsLeft = 0;
  }

  async rollBack(text: string): Promise<void> {
    if (this.#writes <= MOST_LOOKUPS) this.#database.execOnMainThread(text);
    else await this.#database.exec(text);
  }

  /** A checkpoint may have to copy all that larger transactions left in the log while a reader kept them from it. */
  async #commitWithoutCheckpoint(text: string): Promise<void> {
    const [setting] = await this.#statements.select("pragma wal_autocheckpoint");
    const restore = `pragma wal_autocheckpoint = ${Number(setting?.wal_autocheckpoint)}`;
    try {
      this.#database.execOnMainThread(`pragma wal_autocheckpoint = 0; ${text}\n; ${restore}`);
    } catch (error) {
      this.#database.execOnMainThread(restore);
      throw error;
    }
  }
}

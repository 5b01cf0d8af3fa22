import type { Database } from "../ledger/entries.js";

const ROLLED_BACK = new Error("The transaction was rolled back");

/** A transaction that stays open from one step of a request to a later one. */
export class HeldTransaction {
  readonly opened: Promise<Database>;
  readonly #ended: Promise<void>;
  #end: ((commit: boolean) => void) | undefined;

  // Kysely's `startTransaction` would keep its connection for ever if the database went away before the rollback.
  constructor(db: Database) {
    let open: (trx: Database) => void;
    const began = new Promise<Database>((resolve) => (open = resolve));
    this.#ended = db.transaction().execute(async (trx) => {
      const commit = await new Promise<boolean>((resolve) => {
        this.#end = resolve;
        open(trx);
      });
      if (!commit) throw ROLLED_BACK;
    });
    this.opened = Promise.race([began, this.#ended.then(() => began)]);
  }

  async commit(): Promise<void> {
    await this.opened;
    this.#end?.(true);
    await this.#ended;
  }

  /** Returns false if the database failed. */
  async rollBack(): Promise<boolean> {
    await this.opened.catch(() => {});
    this.#end?.(false);
    return (await this.#ended.catch((error: unknown) => error)) === ROLLED_BACK;
  }
}

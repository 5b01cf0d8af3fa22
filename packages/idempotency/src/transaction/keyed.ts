import { type Database, lockKey } from "../ledger/entries.js";
import { keyInUse, throwAsUnavailable } from "../ledger/errors.js";
import { HeldTransaction } from "./held.js";

/** The transaction in which a key's request runs. It begins as late as it can, since it holds SQLite's only writer. */
export class KeyedTransaction {
  hasBegun = false;
  #held: HeldTransaction | undefined;
  #locked: Promise<Database> | undefined;

  constructor(
    private readonly db: Database,
    private readonly id: string,
  ) {}

  /** Rejects if another host has the key, or the database fails. */
  open(): Promise<Database> {
    this.hasBegun = true;
    this.#held ??= new HeldTransaction(this.db);
    return (this.#locked ??= this.#held.opened.then((trx) => this.#lock(trx)).catch(throwAsUnavailable));
  }

  /** Throws what `open` did, if it failed. */
  async assertOpened(): Promise<void> {
    await this.#locked;
  }

  async commit(): Promise<void> {
    await this.#held?.commit();
    this.#held = this.#locked = undefined;
  }

  /** Undoes everything, after which `open` begins anew. Returns false if the database did not answer. */
  async rollBack(): Promise<boolean> {
    const held = this.#held;
    this.#held = this.#locked = undefined;
    return held?.rollBack() ?? true;
  }

  async #lock(trx: Database): Promise<Database> {
    if (!(await lockKey(trx, this.id))) throw keyInUse();
    return trx;
  }
}

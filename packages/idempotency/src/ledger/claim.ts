import { deleteEntry, type EntryWrite, writeEntry } from "./entries.js";
import { keyInUse, throwAsUnavailable } from "./errors.js";
import type { Ledger } from "./ledger.js";

const BEATS_PER_LEASE = 4;

/**
 * The entry of a request whose effects are outside the ledger's transaction. It is committed before the handler runs,
 * and renewed while it does. So one that has lapsed shows that its host died.
 */
export class Claim {
  #renewal: Promise<unknown> | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly ledger: Ledger,
    private readonly entry: EntryWrite,
  ) {}

  /** Throws if another request has the key. */
  async take(): Promise<void> {
    const { ledger, entry } = this;
    const isTaken = await writeEntry(ledger.db, entry).catch((error: unknown) => {
      // Only the database's answer may have been lost.
      void this.release();
      return throwAsUnavailable(error);
    });
    if (!isTaken) throw keyInUse();
    this.#timer = setInterval(() => this.#renew(), entry.leaseMs / BEATS_PER_LEASE).unref();
  }

  finish(fingerprint: string, response: Uint8Array): Promise<void> {
    return this.#end(() => writeEntry(this.ledger.db, { ...this.entry, fingerprint, response }));
  }

  /** Frees the key, for a request that did nothing. */
  release(): Promise<void> {
    return this.#end(() => deleteEntry(this.ledger.db, this.entry));
  }

  /** Leaves the entry to lapse, unless it has been finished or released. */
  abandon(): void {
    clearInterval(this.#timer);
  }

  #renew(): void {
    // One that fails is made up for by the next.
    this.#renewal ??= writeEntry(this.ledger.db, this.entry)
      .catch(() => {})
      .finally(() => (this.#renewal = undefined));
  }

  /** The caller gets the response even while the database is down. The ledger learns of it once that is back. */
  async #end(write: () => Promise<unknown>): Promise<void> {
    this.abandon();
    await this.#renewal;
    await write().catch((error: unknown) => {
      this.ledger.logger.error("The ledger could not record the end of a request, and will try again", error);
      void this.#keepTrying(write);
    });
  }

  async #keepTrying(write: () => Promise<unknown>): Promise<void> {
    const { leaseMs, expiresInMs } = this.entry;
    for (const end = Date.now() + expiresInMs; Date.now() < end; ) {
      if (!(await this.ledger.pause(leaseMs / BEATS_PER_LEASE))) return;
      try {
        await write();
        return;
      } catch {
        // The first failure has been logged.
      }
    }
  }
}

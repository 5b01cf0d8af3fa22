import { setMaxListeners } from "node:events";
import { setTimeout } from "node:timers/promises";
import type { Logger } from "@aerogram/server";
import { type Database, deleteExpired, migrateLedger } from "./entries.js";

const PURGE_EVERY_MS = 60_000;

export interface LedgerSettings {
  readonly expiresInMs: number;
  readonly leaseMs: number;
  readonly responseBytes: number;
}

/** One host's hold on the ledger: the database, the keys that it is running, and its work in the background. */
export class Ledger {
  readonly db: Database;
  /** The fingerprints of the requests that this host is running, by the ids of their keys. */
  readonly running = new Map<string, string>();
  logger: Logger = console;
  #stopping = new AbortController();
  #purging: Promise<void> | undefined;

  constructor(
    database: { withoutPlugins(): unknown },
    readonly settings: LedgerSettings,
  ) {
    this.db = database.withoutPlugins() as Database;
  }

  async start(logger: Logger): Promise<void> {
    this.logger = logger;
    await migrateLedger(this.db);
    this.#stopping = new AbortController();
    // In an outage, many claims wait on it to try again.
    setMaxListeners(0, this.#stopping.signal);
    this.#purging = this.#purgeUntilStopped();
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#purging;
  }

  /** Waits without keeping the process alive. Returns false, at once, if the host stops. */
  pause(ms: number): Promise<boolean> {
    return setTimeout(ms, true, { signal: this.#stopping.signal, ref: false }).catch(() => false);
  }

  async #purgeUntilStopped(): Promise<void> {
    while (await this.pause(Math.min(this.settings.expiresInMs, PURGE_EVERY_MS))) {
      try {
        while ((await deleteExpired(this.db)) && (await this.pause(0)));
      } catch (error) {
        this.logger.error("Expired idempotency keys could not be deleted", error);
      }
    }
  }
}

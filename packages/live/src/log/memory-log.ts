import { randomInt } from "node:crypto";
import { setImmediate as nextTask } from "node:timers/promises";
import { EVENTS_PER_READ, type EventLog, type HistoryLimits, type LoggedEvent, type LogListener } from "./event-log.js";

/** The events of one process. */
export class MemoryLog implements EventLog {
  readonly #limits: HistoryLimits;
  /** Starts every id, so that one from before a restart is not taken for one of today's. */
  readonly #prefix = `${randomInt(2 ** 40)}-`;
  /** By their numbers, which count from 1. */
  readonly #events = new Map<number, LoggedEvent>();
  readonly #listeners = new Set<LogListener>();
  #latest = 0;
  #bytes = 0;

  constructor(limits: HistoryLimits) {
    this.#limits = limits;
  }

  async append(key: string | undefined, json: string): Promise<void> {
    const events = this.#events;
    const event = { id: this.#prefix + ++this.#latest, key, json };
    events.set(this.#latest, event);
    this.#bytes += Buffer.byteLength(json);
    while (events.size > this.#limits.history || (this.#bytes > this.#limits.historyBytes && events.size > 1)) {
      const oldest = this.#latest - events.size + 1;
      this.#bytes -= Buffer.byteLength(events.get(oldest)!.json);
      events.delete(oldest);
    }
    for (const listener of this.#listeners) listener.onEvent(event);
    // A loop that publishes would otherwise keep the sockets from being written, and all subscribers would fall behind.
    await nextTask();
  }

  async latestId(): Promise<string> {
    return this.#prefix + this.#latest;
  }

  async readAfter(id: string): Promise<LoggedEvent[] | undefined> {
    const after = Number(id.slice(this.#prefix.length));
    const count = this.#latest - after;
    if (!id.startsWith(this.#prefix) || count < 0 || count > this.#events.size) return undefined;
    return Array.from({ length: Math.min(count, EVENTS_PER_READ) }, (_, index) => this.#events.get(after + 1 + index)!);
  }

  async listen(listener: LogListener, signal: AbortSignal): Promise<void> {
    this.#listeners.add(listener);
    signal.addEventListener("abort", () => this.#listeners.delete(listener));
  }

  close(): void {}
}

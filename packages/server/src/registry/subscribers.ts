/** A connection that is sending events. */
interface OpenSubscriber {
  heartbeat(): void;
  /** Resolves once its handler has ended. */
  close(): Promise<void>;
}

/** The open connections of a host's live messages, which share one timer. */
export class Subscribers {
  readonly #open = new Set<OpenSubscriber>();
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(readonly heartbeatMs = 15_000) {
    if (!Number.isInteger(heartbeatMs) || heartbeatMs < 1 || heartbeatMs > 3_600_000)
      throw new RangeError(`heartbeatMs must be a whole number from 1 to 3,600,000, not ${heartbeatMs}`);
  }

  add(subscriber: OpenSubscriber): void {
    this.#open.add(subscriber);
    this.#timer ??= setInterval(() => this.#open.forEach((each) => each.heartbeat()), this.heartbeatMs);
  }

  delete(subscriber: OpenSubscriber): void {
    if (!this.#open.delete(subscriber) || this.#open.size) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  async closeAll(): Promise<void> {
    await Promise.all(Array.from(this.#open, (each) => each.close()));
  }
}

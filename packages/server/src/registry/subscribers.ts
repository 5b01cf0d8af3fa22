/** A connection that is sending events. */
interface OpenSubscriber {
  heartbeat(): void;
  /** Resolves once its handler has ended. */
  close(): Promise<void>;
}

/** The open connections of a host's live messages. */
export class Subscribers {
  /** Each has a timer of its own, since workerd stops a timer when the request that set it ends. */
  readonly #open = new Map<OpenSubscriber, ReturnType<typeof setInterval>>();

  constructor(readonly heartbeatMs = 15_000) {
    if (!Number.isInteger(heartbeatMs) || heartbeatMs < 1 || heartbeatMs > 3_600_000)
      throw new RangeError(`heartbeatMs must be a whole number from 1 to 3,600,000, not ${heartbeatMs}`);
  }

  add(subscriber: OpenSubscriber): void {
    const timer = setInterval(() => subscriber.heartbeat(), this.heartbeatMs);
    this.#open.set(subscriber, timer);
  }

  delete(subscriber: OpenSubscriber): void {
    clearInterval(this.#open.get(subscriber));
    this.#open.delete(subscriber);
  }

  async closeAll(): Promise<void> {
    await Promise.all(Array.from(this.#open.keys(), (each) => each.close()));
  }
}

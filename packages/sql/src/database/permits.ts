/** Lets a number of holders in at once, in the order in which they asked. */
export class Permits {
  #free: number;
  /** How to let each waiter in, and how to turn it away. */
  readonly #waiting = new Map<() => void, (reason: unknown) => void>();

  constructor(count: number) {
    this.#free = count;
  }

  /** Returns a promise only if there is a wait. It rejects, without a permit, when `signal` aborts. */
  take(signal?: AbortSignal): Promise<void> | undefined {
    if (this.#free) {
      this.#free--;
      return undefined;
    }
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const refuse = (reason: unknown): void => {
        signal?.removeEventListener("abort", leave);
        this.#waiting.delete(enter);
        reject(reason);
      };
      const leave = (): void => refuse(signal?.reason);
      const enter = (): void => {
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      signal?.addEventListener("abort", leave, { once: true });
      this.#waiting.set(enter, refuse);
    });
  }

  get hasWaiters(): boolean {
    return this.#waiting.size > 0;
  }

  refuseWaiters(reasonOf: () => unknown): void {
    for (const refuse of this.#waiting.values()) refuse(reasonOf());
  }

  give(): void {
    const [next] = this.#waiting.keys();
    if (next && this.#waiting.delete(next)) next();
    else this.#free++;
  }
}

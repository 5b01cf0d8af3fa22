/** A call that waits for its own outcome. Thousands wait at once, so it holds no closures of its own. */
export class PendingCall {
  readonly request: unknown;
  /** As with a promise, only the first counts. */
  outcome: PromiseSettledResult<unknown> | undefined;
  #onSettled: (() => void) | undefined;

  constructor(request: unknown, onSettled?: () => void) {
    this.request = request;
    this.#onSettled = onSettled;
  }

  resolve(value: unknown): void {
    this.outcome ??= { status: "fulfilled", value };
    this.#onSettled?.();
  }

  reject(reason: unknown): void {
    this.outcome ??= { status: "rejected", reason };
    this.#onSettled?.();
  }

  /** Returns the response, or throws the error. If there is neither yet, returns a promise of it. */
  result(): unknown {
    const { outcome } = this;
    if (!outcome) return new Promise<void>((resolve) => (this.#onSettled = resolve)).then(() => this.result());
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  }
}

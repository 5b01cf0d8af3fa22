/** Takes the place of a failed call's response in a list of responses. */
export class FailedCall {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

const WAITING = Symbol();

/**
 * Calls that each wait for their own outcome. Thousands wait at once, and the collector would copy any object of
 * theirs, so a call is only its index here.
 */
export class CallTable {
  readonly requests: unknown[] = [];
  readonly #responses: unknown[] = [];
  readonly #listeners: (() => void)[] = [];
  #wake: (() => void) | undefined;
  readonly anySettled = new Promise<void>((resolve) => (this.#wake = resolve));

  add(request: unknown): number {
    this.#responses.push(WAITING);
    return this.requests.push(request) - 1;
  }

  isWaiting(call: number): boolean {
    return this.#responses[call] === WAITING;
  }

  /** As with a promise, only the first outcome counts. */
  resolve(call: number, response: unknown): void {
    if (!this.isWaiting(call)) return;
    this.#responses[call] = response;
    this.#listeners[call]?.();
    // Node reports each further resolving of a promise, which is slow.
    this.#wake?.();
    this.#wake = undefined;
  }

  reject(calls: readonly number[], error: unknown): void {
    for (const call of calls) this.resolve(call, new FailedCall(error));
  }

  /** Returns a call's response, or throws its error. If there is neither yet, returns a promise of it. */
  result(call: number): unknown {
    const response = this.#responses[call];
    if (response instanceof FailedCall) throw response.error;
    if (response !== WAITING) return response;
    return new Promise<void>((resolve) => (this.#listeners[call] = resolve)).then(() => this.result(call));
  }

  /** For when all have settled. */
  outcomes(): PromiseSettledResult<unknown>[] {
    return this.#responses.map((value) =>
      value instanceof FailedCall ? { status: "rejected", reason: value.error } : { status: "fulfilled", value },
    );
  }
}

// Ctrl-C lets the request that is under way finish, so that its rows are not left in doubt.

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const GRACE_MS = 3000;
/** One Ctrl-C can arrive twice: from the terminal and from the package manager. */
const ECHO_MS = 200;

export class StopSignals {
  readonly #stop = new AbortController();
  readonly #abort = new AbortController();
  readonly signals = { stopSignal: this.#stop.signal, abortSignal: this.#abort.signal };
  #first: { readonly signal: NodeJS.Signals; readonly at: number } | undefined;

  get hasCome(): boolean {
    return this.#first !== undefined;
  }

  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    for (const signal of SIGNALS) process.on(signal, this.#hear);
    try {
      return await work();
    } finally {
      for (const signal of SIGNALS) process.off(signal, this.#hear);
    }
  }

  /** Makes the process end by its signal after all, which is what stops a shell's loop. */
  passOnAtExit(): void {
    const signal = this.#first?.signal;
    if (signal) process.once("exit", () => process.kill(process.pid, signal));
  }

  readonly #hear = (signal: NodeJS.Signals): void => {
    this.#first ??= { signal, at: performance.now() };
    this.#stop.abort();
    setTimeout(() => this.#abort.abort(), performance.now() - this.#first.at > ECHO_MS ? 0 : GRACE_MS).unref();
  };
}

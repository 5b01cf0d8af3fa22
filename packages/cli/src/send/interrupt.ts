const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** One Ctrl-C can arrive twice: from the terminal and from the package manager. */
const ECHO_MS = 200;

/** The first Ctrl-C stops an import in good order. A second ends the process at once. */
export class StopSignals {
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  #first: { readonly signal: NodeJS.Signals; readonly at: number } | undefined;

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
    this.#controller.abort();
    if (performance.now() - this.#first.at < ECHO_MS) return;
    this.passOnAtExit();
    process.exit(1);
  };
}

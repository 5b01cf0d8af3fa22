import { sleep } from "../http/deadline.js";

const FIRST_DELAY_MS = 100;
const LONGEST_DELAY_MS = 2000;
const FIRST_COSTLY_DELAY_MS = 1000;

/** A time in which the service takes no rows, and the waits between the attempts to end it. */
export class Outage {
  #since: number | undefined;

  constructor(
    private readonly limitMs: number,
    private readonly signal: AbortSignal,
    private readonly onBegin: (reason: string) => void,
  ) {}

  end(): void {
    this.#since = undefined;
  }

  /**
   * Waits until the next attempt is due. Returns false if the outage has lasted too long, or the signal is aborted.
   * Attempts are rarer if each `isCostly`, in that it leaves a row in doubt when it fails.
   */
  async pause(reason: string, { retryAfterMs = 0, isCostly = false } = {}): Promise<boolean> {
    const isNew = this.#since === undefined;
    const elapsed = performance.now() - (this.#since ??= performance.now());
    const left = this.limitMs - elapsed;
    if (left <= 0 || retryAfterMs > left || this.signal.aborted) return false;
    if (isNew) this.onBegin(reason);
    const delay = isCostly
      ? Math.max(elapsed, FIRST_COSTLY_DELAY_MS)
      : Math.min(Math.max(elapsed, FIRST_DELAY_MS), LONGEST_DELAY_MS);
    const ms = Math.min(Math.max(delay, retryAfterMs), left + 1);
    return sleep(ms, this.signal).then(
      () => true,
      () => false,
    );
  }
}

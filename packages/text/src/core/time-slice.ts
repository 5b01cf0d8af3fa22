import { nodeProcess } from "./node-process.js";

const SLICE_MS = 10;

// Taken once, so that a test's fake timers do not leave work waiting.
const now = Date.now;
const nextTurn: (run: () => void) => unknown = (nodeProcess && globalThis.setImmediate) ?? globalThis.setTimeout;

/** The work that waits. One gets a slice in each turn, so that a turn is no longer for there being many. */
const waiting: (() => void)[] = [];

function wakeFirst(): void {
  waiting.shift()?.();
  if (waiting.length) nextTurn(wakeFirst);
}

/**
 * The few milliseconds for which long work may keep the thread.
 *
 * @example
 * const slice = new TimeSlice();
 * for (const row of rows) {
 *   if (slice.isOver) await slice.next();
 *   check(row);
 * }
 */
export class TimeSlice {
  #start = now();
  #next: Promise<void> | undefined = undefined;

  /** Whether it is time to let other work run. */
  get isOver(): boolean {
    // This clock may be set back, but is several times quicker to read than `performance.now`.
    return Math.abs(now() - this.#start) >= SLICE_MS;
  }

  /** Waits for a later turn of the event loop, and begins a new slice there. */
  next(): Promise<void> {
    return (this.#next ??= new Promise((resolve) => {
      const begin = (): void => {
        this.#start = now();
        this.#next = undefined;
        resolve();
      };
      // workerd ends a request that has no timer of its own to wait for, and drops the timers of one that has ended.
      if (globalThis.navigator?.userAgent === "Cloudflare-Workers") nextTurn(begin);
      else if (waiting.push(begin) === 1) nextTurn(wakeFirst);
    }));
  }
}

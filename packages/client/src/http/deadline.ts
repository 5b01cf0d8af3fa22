import { AbortError, TimeoutError } from "../errors/call-errors.js";
import type { CallOptions } from "../types/options.js";

type OnFailure = (error: Error) => void;

/** When work has to stop. */
export interface Deadline {
  /** Aborted once the call is aborted or has timed out. */
  readonly signal: AbortSignal;
  /** When it will time out, by `performance.now()`. */
  readonly endsAt: number;
}

const DEFAULT_TIMEOUT_MS = 60_000;
/** Timers fire at once when set for longer. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

// Thousands of calls may share a signal. With a listener each, adding them would take quadratic time.
const watchers = /* @__PURE__ */ new WeakMap<AbortSignal, Set<OnFailure>>();

export function abortError({ reason }: AbortSignal): AbortError {
  return new AbortError("The call was aborted", { cause: reason });
}

function notifyWatchers(this: AbortSignal): void {
  for (const fail of watchers.get(this)!) fail(abortError(this));
}

/** Calls `fail` when the signal is aborted, until the function returned is called. Throws if it already is. */
export function onAbort(signal: AbortSignal | undefined, fail: OnFailure): () => void {
  if (!signal) return () => {};
  if (signal.aborted) throw abortError(signal);
  const waiting = watchers.get(signal) ?? new Set();
  if (!waiting.size) {
    watchers.set(signal, waiting);
    signal.addEventListener("abort", notifyWatchers);
  }
  waiting.add(fail);
  return () => {
    if (waiting.delete(fail) && !waiting.size) signal.removeEventListener("abort", notifyWatchers);
  };
}

/** Rejects as soon as the call is aborted or times out, whatever `work` is waiting for, and aborts its signal. */
export function withDeadline<T>(
  { signal, timeoutMs = DEFAULT_TIMEOUT_MS }: Pick<CallOptions, "signal" | "timeoutMs">,
  name: string,
  work: (deadline: Deadline) => Promise<T>,
  controller = new AbortController(),
): Promise<T> {
  return new Promise((resolve, reject) => {
    const fail: OnFailure = (error) => {
      release();
      reject(error);
      controller.abort(error);
    };
    const unwatch = onAbort(signal, fail);
    const expire = () => fail(new TimeoutError(`${name} took more than ${timeoutMs} ms`));
    const timer = timeoutMs <= LONGEST_TIMER_MS ? setTimeout(expire, timeoutMs) : undefined;
    const release = () => {
      unwatch();
      clearTimeout(timer);
    };
    work({ signal: controller.signal, endsAt: performance.now() + timeoutMs })
      .finally(release)
      .then(resolve, reject);
  });
}

export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const unwatch = onAbort(signal, (error) => {
      clearTimeout(timer);
      reject(error);
    });
    const timer = setTimeout(() => {
      unwatch();
      resolve();
    }, ms);
  });
}

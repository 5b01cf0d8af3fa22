// When and how a call is sent again: after a 401 with renewed credentials, and after a transient failure with a delay.
import { HttpError, NetworkError } from "../errors/call-errors.js";
import type { CredentialStore } from "./credentials.js";
import { type Deadline, sleep } from "./deadline.js";
import { isKeyError, isReplayed, keyOfRequest, showsLedger } from "./idempotency.js";
import { awaitHeaders, type CallSettings } from "./settings.js";

export const TRANSIENT_STATUSES = [408, 429, 502, 503, 504];
const LONGEST_KEY_WAIT_MS = 1000;

/** Thrown by an attempt in which only some calls of a batch failed, each with an error that `canRetry` allows. */
export class PartialFailure extends AggregateError {}

/** Runs `attempt` until it succeeds or fails for good. */
export async function withRetries<T>(
  store: CredentialStore,
  settings: CallSettings,
  deadline: Deadline,
  attempt: (settings: CallSettings) => Promise<T>,
): Promise<T> {
  if (settings.pendingHeaders) settings = await awaitHeaders(settings);
  let hasLedger = false;
  /** The error of a write that may have run, until the host is known to have a ledger. */
  let doubt: unknown;
  let waits = 0;
  for (;;) {
    try {
      if (doubt) {
        await settings.confirmLedger!(settings, deadline.signal);
        hasLedger = true;
        doubt = undefined;
      }
      return await attempt(settings);
    } catch (error) {
      const partial = error instanceof PartialFailure;
      hasLedger ||= error instanceof HttpError && showsLedger(error);
      if (error instanceof HttpError && isReplayed(error)) throw error;
      if (settings.upload?.rewind() === false) throw doubt ?? error;
      // Waiting for an earlier attempt to finish is no retry. Only the deadline ends it.
      if (settings.confirmLedger && isKeyError(error, "InUse")) {
        await sleep(Math.min(25 * 2 ** waits++, LONGEST_KEY_WAIT_MS), deadline.signal);
        continue;
      }
      if (deadline.signal.aborted || !(partial || canRetry(store, settings, deadline, error))) throw doubt ?? error;
      // The host has stored the answer to the whole batch under the key that it had.
      if (partial && settings.idempotencyKey)
        settings = { ...settings, idempotencyKey: `${keyOfRequest(settings)}+`, offset: 0 };
      if (!(partial || hasLedger || settings.idempotent || isUnauthorized(error))) doubt ??= error;
      settings = await prepareRetry(store, settings, deadline.signal, partial ? error.errors : [error]);
    }
  }
}

export function canRetry(
  store: CredentialStore,
  settings: CallSettings,
  { endsAt }: Deadline,
  error: unknown,
): boolean {
  if (!isUnauthorized(error))
    return (
      (settings.idempotent || !!settings.confirmLedger) &&
      retryDelay(settings, error, endsAt - performance.now()) !== undefined
    );
  const partlyRun = error.batch?.completed && !settings.idempotent;
  return !partlyRun && settings.renew && !!settings.credentials && store.canRenew;
}

/** Renews the credentials or waits, as the errors require, and returns the settings of the next attempt. */
async function prepareRetry(
  store: CredentialStore,
  settings: CallSettings,
  signal: AbortSignal,
  errors: readonly unknown[],
): Promise<CallSettings> {
  if (errors.some(isUnauthorized)) {
    settings = { ...settings, credentials: await store.renew(settings.credentials!), renew: false };
  }
  if (errors.every(isUnauthorized)) return settings;
  let delay = 0;
  for (const error of errors) if (!isUnauthorized(error)) delay = Math.max(delay, retryDelay(settings, error) ?? 0);
  await sleep(delay, signal);
  return { ...settings, retries: settings.retries + 1 };
}

function isUnauthorized(error: unknown): error is HttpError {
  return error instanceof HttpError && error.status === 401;
}

/** Returns how long to wait before the next attempt, or nothing if the error is final. */
function retryDelay({ retries, retry = {} }: CallSettings, error: unknown, timeLeftMs = Infinity): number | undefined {
  const policy = typeof retry === "number" ? { limit: retry } : retry;
  const { limit = 2, delayMs = 200, maxDelayMs = 30_000, statuses = TRANSIENT_STATUSES } = policy;
  if (retries >= limit) return undefined;

  if (error instanceof HttpError && statuses.includes(error.status)) {
    const asked = retryAfterMs(error);
    if (asked > Math.min(maxDelayMs, timeLeftMs)) return undefined;
    if (asked >= 0) return asked;
  } else if (!(error instanceof NetworkError)) {
    return undefined;
  }
  return backOff(delayMs, retries, maxDelayMs);
}

/** How long the server has asked its caller to wait, or NaN. */
export function retryAfterMs({ headers }: HttpError): number {
  const after = headers.get("retry-after") ?? "";
  return /^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now();
}

/** The jitter keeps callers that failed together from coming back together. */
export function backOff(delayMs: number, retries: number, maxDelayMs: number): number {
  return (Math.min(delayMs * 2 ** retries, maxDelayMs) * (1 + Math.random())) / 2;
}

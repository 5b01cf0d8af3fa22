import { HttpError, NetworkError } from "../errors/call-errors.js";
import type { RequestOptions } from "../types/options.js";

const TRANSIENT = [408, 429, 502, 503, 504];

/** How long to wait before trying again after `retries` retries, or nothing if the error is final. */
export function retryDelay(error: unknown, retries: number, retry: RequestOptions["retry"] = {}): number | undefined {
  const policy = typeof retry === "number" ? { limit: retry } : retry;
  const { limit = 2, delayMs = 200, maxDelayMs = 30_000, statuses = TRANSIENT } = policy;
  if (retries >= limit) return undefined;

  if (error instanceof HttpError && statuses.includes(error.status)) {
    const after = error.headers.get("retry-after") ?? "";
    const asked = /^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now();
    if (asked > maxDelayMs) return undefined;
    if (asked >= 0) return asked;
  } else if (!(error instanceof NetworkError)) {
    return undefined;
  }
  // The jitter keeps callers that failed together from coming back together.
  return (Math.min(delayMs * 2 ** retries, maxDelayMs) * (1 + Math.random())) / 2;
}

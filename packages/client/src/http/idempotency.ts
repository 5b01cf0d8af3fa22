// Idempotency keys: the key of each HTTP request, and what shows that a host keeps them.
import { IDEMPOTENCY_EXPIRES_HEADER, IDEMPOTENCY_REPLAYED_HEADER } from "@aerogram/contract";
import { HttpError } from "../errors/call-errors.js";
import type { ResponseHead } from "../types/transport.js";

export interface KeySettings {
  readonly idempotencyKey: string | undefined;
  /** Whether the caller chose the key, and so can send it again. */
  readonly isKeyGiven: boolean;
  /** The position in its batch of the request's first call. */
  readonly offset: number;
}

export function resolveKey(option: string | boolean | undefined): string | undefined {
  // `randomUUID` is missing from pages that are not served over HTTPS.
  if (option === true) return crypto.getRandomValues(new Uint32Array(4)).join("-");
  if (option === false || option === undefined) return undefined;
  if (/^[ -~]{1,200}$/.test(option)) return option;
  throw new TypeError("An idempotencyKey is 1 to 200 printable ASCII characters");
}

/**
 * A part is named by where it starts, and not by its length. So the first part that is cut in another way than before
 * has a key that the host has seen, and is refused.
 */
export function keyOfRequest({ idempotencyKey, offset }: KeySettings): string | undefined {
  return idempotencyKey && (offset ? `${idempotencyKey}#${offset}` : idempotencyKey);
}

/** Whether a part's error may have left its key free, or shows that the batch was cut in another way before. */
export function breaksKeys({ isKeyGiven }: KeySettings, error: unknown): boolean {
  if (!isKeyGiven || !(error instanceof HttpError)) return isKeyGiven;
  // A call that is too large by itself is cut off from the later ones each time.
  return !(error.status === 413 || error.errorCode === "OutcomeUnknown" || isReplayed(error));
}

export function isReplayed({ headers }: HttpError): boolean {
  return !!headers.get(IDEMPOTENCY_REPLAYED_HEADER);
}

export function showsLedger({ headers }: Pick<ResponseHead, "headers">): boolean {
  return !!headers.get(IDEMPOTENCY_EXPIRES_HEADER);
}

export function isKeyError(error: unknown, what: "InUse" | "Reused"): boolean {
  return error instanceof HttpError && error.errorCode === `IdempotencyKey${what}` && !error.batch;
}

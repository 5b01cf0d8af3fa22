// Idempotency keys: the key of each HTTP request, and what shows that a host keeps them.
import { IDEMPOTENCY_EXPIRES_HEADER } from "@aerogram/contract";
import { HttpError } from "../errors/call-errors.js";
import type { ResponseHead } from "../types/transport.js";

export interface KeySettings {
  readonly idempotencyKey: string | undefined;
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

export function showsLedger({ headers }: Pick<ResponseHead, "headers">): boolean {
  return !!headers.get(IDEMPOTENCY_EXPIRES_HEADER);
}

export function isKeyError(error: unknown, what: "InUse" | "Reused"): boolean {
  return error instanceof HttpError && error.errorCode === `IdempotencyKey${what}` && !error.batch;
}

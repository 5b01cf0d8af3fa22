import { ServiceError } from "@aerogram/contract";

export function keyInUse(): ServiceError {
  return new ServiceError(409, "A request with this Idempotency-Key is still running", {
    errorCode: "IdempotencyKeyInUse",
  });
}

export function isKeyInUse(error: unknown): boolean {
  return error instanceof ServiceError && error.errorCode === "IdempotencyKeyInUse";
}

export function keyReused(): ServiceError {
  return new ServiceError(422, "This Idempotency-Key was used for a different request", {
    errorCode: "IdempotencyKeyReused",
  });
}

export function outcomeUnknown(): ServiceError {
  const text =
    "The host that ran the request with this Idempotency-Key stopped before it finished, so the outcome is unknown";
  return new ServiceError(500, text, { errorCode: "OutcomeUnknown" });
}

export function responseNotKept(limit: number): ServiceError {
  const text = `The request ran, but its response is larger than the ${limit} bytes that idempotency's responseBytes allows`;
  return new ServiceError(500, text, { errorCode: "ResponseNotKept" });
}

export function deferredConstraint(): ServiceError {
  return new ServiceError(409, "The request breaks a deferred constraint of the database, so none of it was written", {
    errorCode: "DeferredConstraint",
  });
}

function ledgerUnavailable(cause: unknown): ServiceError {
  return new ServiceError(503, "The ledger's database failed. Send the request again with the same Idempotency-Key", {
    errorCode: "LedgerUnavailable",
    responseHeaders: { "retry-after": "1" },
    cause,
  });
}

/** For `catch`: a failure of the ledger's own statements is a 503, which a client may repeat. */
export function throwAsUnavailable(error: unknown): never {
  throw error instanceof ServiceError ? error : ledgerUnavailable(error);
}

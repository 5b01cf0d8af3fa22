import { ServiceError } from "@aerogram/contract";

/** The 401 for a caller without a session. Browsers are sent to the login page instead. */
export class NotSignedInError extends ServiceError {
  constructor() {
    super(401, "Not Authenticated");
  }
}

/** A page of another origin has made a browser send a write. */
export class CrossOriginError extends ServiceError {
  constructor() {
    super(403, "This request comes from another origin, which is not among the host's trustedOrigins", {
      errorCode: "CrossOriginRequest",
    });
  }
}

export function invalidCredentials(): ServiceError {
  return new ServiceError(401, "Invalid Username or Password");
}

export function invalidField(fieldName: string, errorCode: string, message: string): ServiceError {
  return new ServiceError(400, message, { errorCode, errors: [{ errorCode, fieldName, message }] });
}

export function requireField(fieldName: string, value: string | undefined): string {
  if (value) return value;
  throw invalidField(fieldName, "NotEmpty", `'${fieldName}' should not be empty`);
}

/** Calls a store or another service. If that fails the caller cannot be identified, so the error is a 503. */
export async function callDependency<Result>(what: string, ask: () => Result | PromiseLike<Result>): Promise<Result> {
  try {
    return await ask();
  } catch (cause) {
    if (cause instanceof ServiceError) throw cause;
    throw new ServiceError(503, `${what} is unavailable`, { cause });
  }
}

import { type Call, type ErrorCodeOf, type MessageInfo, type ResponseStatus, ServiceError } from "@aerogram/contract";
import type { HttpRequest, ResponseHead } from "../types/transport.js";

/** Where a batch stopped. */
export interface BatchStop {
  /** The position of the item that failed, from 0, if the server named one. */
  readonly index: number | undefined;
  /**
   * How many items are known to have succeeded. They are the first ones, and their effects stand. In a batch that
   * settles, how many have had their outcome.
   */
  readonly completed: number;
}

/** The server answered with an error status. */
export class HttpError<Code extends string = string> extends ServiceError<Code> {
  override name = "HttpError";
  /** `declared` if the message lists this error code. */
  readonly kind: "declared" | "http";
  readonly method: string;
  readonly url: string;
  readonly headers: ResponseHead["headers"];
  /** Set when the error stopped a batch. */
  batch: BatchStop | undefined;

  constructor(
    { method, url }: Pick<HttpRequest, "method" | "url">,
    { status, headers }: Omit<ResponseHead, "statusText">,
    said: Partial<ResponseStatus> & { errorCode?: Code },
    declared: readonly string[] = [],
  ) {
    super(status, said.message || said.errorCode || `HTTP ${status}`, said);
    this.kind = declared.includes(this.errorCode) ? "declared" : "http";
    this.method = method;
    this.url = url;
    this.headers = headers;
  }
}

/** The server could not be reached, or the connection broke. The call may have run. */
export class NetworkError extends Error {
  override name = "NetworkError";
  readonly kind = "network";
  /** Set when the error stopped a batch. */
  declare batch?: BatchStop;
}

/** The call took longer than `timeoutMs`. It may have run. */
export class TimeoutError extends Error {
  override name = "TimeoutError";
  readonly kind = "timeout";
  /** Set when the error stopped a batch. */
  declare batch?: BatchStop;
}

/** The call's signal was aborted. Its reason is the `cause`. */
export class AbortError extends Error {
  override name = "AbortError";
  readonly kind = "abort";
  /** Set when the error stopped a batch. */
  declare batch?: BatchStop;
}

/**
 * The request could not be written, and so was not sent in full. For a value that does not fit, the `cause` is a
 * `TextError`, or in the mini client a `TypeError`.
 */
export class InvalidRequestError extends Error {
  override name = "InvalidRequestError";
  readonly kind = "request";
  /** Set when the error stopped a batch. */
  declare batch?: BatchStop;
}

/** The calls that could not be written, for `fieldErrors`. Kept beside their errors, so that no log shows a password. */
export const unsentCalls = /* @__PURE__ */ new WeakMap<object, Call | undefined>();

export function unsentError(name: string, cause: Error, call?: Call): InvalidRequestError {
  const error = new InvalidRequestError(`${name} cannot be sent: ${cause.message}`, { cause });
  unsentCalls.set(error, call);
  return error;
}

/** The server reported success, but its answer is not the message's response. */
export class InvalidResponseError extends Error {
  override name = "InvalidResponseError";
  readonly kind = "response";
  /** Set when the error stopped a batch. */
  declare batch?: BatchStop;
}

/** Another call failed and stopped the batch, on a server that cannot settle calls one by one. */
export class BatchStoppedError extends Error {
  override name = "BatchStoppedError";
  readonly kind = "batch";
  /** Set when the error stopped a batch. */
  declare batch?: BatchStop;
  /** Whether this call succeeded, only its response being lost. Otherwise it never started. */
  readonly ran: boolean;

  constructor(ran: boolean, cause: HttpError) {
    const fate = ran ? "ran, but its response was lost" : "never started";
    super(`The call ${fate}, because another in its batch failed: ${cause.message}`, { cause });
    this.ran = ran;
  }
}

/** One of the errors that a message declares. */
export type DeclaredError<Code extends string> = Code extends string
  ? HttpError<Code> & { readonly kind: "declared" }
  : never;

/** Every way in which a call can fail, told apart by `kind`. */
export type CallError<Code extends string = never> =
  | DeclaredError<Code>
  | (HttpError & { readonly kind: "http" })
  | NetworkError
  | TimeoutError
  | AbortError
  | InvalidRequestError
  | InvalidResponseError
  | BatchStoppedError;

/** Whether something caught is one of the errors that a message declares, or the one with the code given. */
export function isErrorOf<M extends MessageInfo, Code extends ErrorCodeOf<M> = ErrorCodeOf<M>>(
  message: M,
  error: unknown,
  code?: Code,
): error is DeclaredError<Code> {
  return error instanceof HttpError && (code ? [code] : message.errorCodes).includes(error.errorCode);
}

/** Whether a host has refused a batch or a one-way call because it serves the message only on its declared routes. */
export function isPredefinedRouteOff(error: unknown): boolean {
  return error instanceof HttpError && error.errorCode === "PredefinedRoutesOff";
}

export function isCallError(error: unknown): error is CallError<string> {
  return isSingleCallError(error) || error instanceof BatchStoppedError;
}

/** Whether it is one of the errors that a call can have without a batch. */
export function isSingleCallError(error: unknown): boolean {
  return [HttpError, NetworkError, TimeoutError, AbortError, InvalidRequestError, InvalidResponseError].some(
    (kind) => error instanceof kind,
  );
}

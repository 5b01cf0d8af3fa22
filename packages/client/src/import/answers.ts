// What the error of a row's call says about the row: whether it ran, and whether to go on.
import {
  BatchStoppedError,
  HttpError,
  InvalidRequestError,
  InvalidResponseError,
  NetworkError,
} from "../errors/call-errors.js";
import { isReplayed, showsLedger } from "../http/idempotency.js";
import { retryAfterMs } from "../http/retry.js";
import type { RowFailure } from "./rows.js";

/** A row that was accepted has none. */
export interface FailedAnswer extends RowFailure {
  /** Whether the service has judged this row. Otherwise its request failed, and a ledger may know more. */
  readonly isFinal: boolean;
  /** Whether waiting will not help. */
  readonly isFatal?: boolean;
  readonly retryAfterMs?: number | undefined;
}

const NEVER_CONNECTED = /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT)$/;
const FAILED_HANDSHAKE = /CERT|^UNABLE_TO_VERIFY|^ERR_SSL_WRONG_VERSION_NUMBER$/;
/** The ledger has the key, and no answer to give for it. */
const LEDGER_CANNOT_TELL = ["OutcomeUnknown", "IdempotencyKeyReused"];

/** `statuses` are those of whole responses. The error of a single row comes inside a 207, or names its item. */
export function answerOf(error: Error, statuses: ReadonlySet<number>): FailedAnswer {
  if (error instanceof HttpError) {
    const isOfRow = !statuses.has(error.status) || error.batch !== undefined || error.status === 413;
    return isOfRow ? answerToRow(error) : answerToRequest(error);
  }
  if (error instanceof InvalidRequestError) {
    // After a 405 the client tries single calls, which a file's rows cannot be.
    const reason = statuses.has(405) ? "405 The service takes no batches of this message" : error.message;
    return { fate: "unsent", reason, isFinal: false, isFatal: true };
  }
  const reason = error.message;
  if (error instanceof BatchStoppedError) {
    const isOutage = answerToRow(error.cause as HttpError).fate !== "rejected";
    return { fate: error.ran ? "unknown" : isOutage ? "unsent" : "rejected", reason, isFinal: true };
  }
  const { code = "", syscall } = (error instanceof NetworkError ? (error.cause ?? {}) : {}) as Record<string, string>;
  const isFatal = FAILED_HANDSHAKE.test(code);
  if (isFatal || syscall === "connect" || NEVER_CONNECTED.test(code))
    return { fate: "unsent", reason: `Not sent: ${reason}`, isFinal: false, isFatal };
  return { fate: "unknown", reason, isFinal: false, isFatal: error instanceof InvalidResponseError };
}

/** A 500 may follow a commit whose reply was lost. */
function answerToRow(error: HttpError): FailedAnswer {
  const { status } = error;
  const fate = status === 429 || status === 503 ? "unsent" : status >= 500 ? "unknown" : "rejected";
  return { fate, reason: rowReasonOf(error), isFinal: true, retryAfterMs: retryAfterOf(error) };
}

function answerToRequest(error: HttpError): FailedAnswer {
  const { status, errorCode } = error;
  const answer = { reason: rowReasonOf(error), isFinal: false, retryAfterMs: retryAfterOf(error) };
  if (LEDGER_CANNOT_TELL.includes(errorCode) || (status >= 500 && isReplayed(error)))
    return { ...answer, fate: "unknown", isFinal: true };
  if (status === 408 || status === 429 || saysNothingRan(error)) return { ...answer, fate: "unsent" };
  if (status >= 500 || errorCode === "IdempotencyKeyInUse") return { ...answer, fate: "unknown" };
  return { ...answer, fate: "unsent", isFatal: true };
}

/**
 * Whether a 503 says that nothing ran. Some proxies give a bare one when the host breaks off, and a ledger gives one
 * when its commit has no reply.
 */
function saysNothingRan(error: HttpError): boolean {
  const { status, errorCode } = error;
  if (status !== 503 || errorCode === "LedgerUnavailable" || showsLedger(error)) return false;
  return retryAfterOf(error) !== undefined || isFromService(error);
}

function retryAfterOf(error: HttpError): number | undefined {
  const ms = retryAfterMs(error);
  return Number.isNaN(ms) ? undefined : ms;
}

/** The client words the message itself if the body is no service's error. */
function isFromService({ message, method }: HttpError): boolean {
  return !message.startsWith(`${method} http`);
}

function rowReasonOf(error: HttpError): string {
  // A proxy's page would stand in every row, and says no more than its status.
  if (!isFromService(error)) return error.message.replace(/ \(text\/html\).*/s, "");
  const details = error.errors
    .map(({ fieldName, message }) => (message.includes(fieldName) ? message : `${fieldName}: ${message}`))
    .join("; ");
  return `${error.status} ${details || error.message}`;
}

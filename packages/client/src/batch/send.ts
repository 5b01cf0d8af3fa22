import { BATCH_COMPLETED_HEADER, BATCH_INDEX_KEY } from "@aerogram/contract";
import type { HttpError } from "../errors/call-errors.js";
import type { CallSettings } from "../http/settings.js";
import type { OutgoingRequest } from "../types/transport.js";
import { toInvalidRequestError } from "../wire/request.js";
import { throwIfHttpError } from "../wire/response-errors.js";
import type { BatchContext } from "./context.js";
import { readBatchResponses } from "./responses.js";

export function canBatch({ caller, message }: BatchContext, requests: readonly unknown[]): boolean {
  return caller.protocol.canBatch(message, requests);
}

export function encodeBatch(
  { caller, target, message }: BatchContext,
  requests: readonly unknown[],
  settle?: boolean,
): OutgoingRequest {
  try {
    return caller.protocol.writeBatch(target, message, requests, settle);
  } catch (error) {
    throw toInvalidRequestError(
      message.name,
      error,
      requests.length > 1 ? undefined : { message, request: requests[0] },
    );
  }
}

/** Sends a batch of `count` calls once, and returns the response or `FailedCall` of each. */
export async function sendBatchRequest(
  batch: BatchContext,
  request: OutgoingRequest,
  count: number,
  settings: CallSettings,
  signal: AbortSignal,
): Promise<unknown[]> {
  const { caller, message, target } = batch;
  const received = await caller.sendHttp(request, settings, signal);
  await throwIfHttpError(received, target, message.errorCodes).catch(rethrowWithBatchStop);
  return readBatchResponses(batch, received, await received.bytes(), count);
}

/** Notes on the error which call stopped the batch, if the server says so. */
function rethrowWithBatchStop(error: HttpError): never {
  const completed = parseCount(error.headers.get(BATCH_COMPLETED_HEADER));
  const index = parseCount(error.meta?.[BATCH_INDEX_KEY]) ?? completed;
  if (index !== undefined) error.batch = { index, completed: completed ?? 0 };
  throw error;
}

function parseCount(text: string | null | undefined): number | undefined {
  return text && /^\d+$/.test(text) ? Number(text) : undefined;
}

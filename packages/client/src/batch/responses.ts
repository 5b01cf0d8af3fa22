import {
  BATCH_COMPLETED_HEADER,
  type BatchOutcome,
  batchOutcomes,
  IDEMPOTENCY_EXPIRES_HEADER,
  type MessageInfo,
} from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import { listOf, readAsync } from "@aerogram/text/core";
import { HttpError } from "../errors/call-errors.js";
import type { ReceivedResponse } from "../http/sender.js";
import type { ConfiguredFormat } from "../wire/format.js";
import { toInvalidResponseError, throwIfHtml } from "../wire/response-errors.js";
import { emptyResponse } from "../wire/response.js";
import { FailedCall } from "./call-table.js";
import type { BatchContext } from "./context.js";

/** Returns the response or `FailedCall` of each call of a batch. */
export async function readBatchResponses(
  { message, target }: BatchContext,
  received: ReceivedResponse,
  body: Uint8Array,
  count: number,
): Promise<unknown[]> {
  throwIfHtml(received, body);
  const settled = received.status === 207;
  const schema = settled ? batchOutcomes(message) : !target.oneWay && message.response && listOf(message.response);
  if (!schema) {
    // With no responses to count, only this header can show that the server read another number of calls.
    const completed = received.headers.get(BATCH_COMPLETED_HEADER) ?? count;
    if (Number(completed) !== count) throw toInvalidResponseError(received, `${completed} of ${count} calls ran`);
    return Array<unknown>(count).fill(undefined);
  }

  let items: unknown[];
  try {
    items = await decodeEachItem(received, target.format.forResponse(received), schema, body);
    if (items.length !== count) throw new Error(`${items.length} responses to ${count} requests`);
  } catch (error) {
    throw toInvalidResponseError(received, error, body);
  }
  if (!settled) return items;

  return Promise.all(items.map((item) => readOutcome(message, received, item as BatchOutcome | FailedCall)));
}

async function readOutcome(
  message: MessageInfo,
  received: ReceivedResponse,
  outcome: BatchOutcome | FailedCall,
): Promise<unknown> {
  if (outcome instanceof FailedCall) return outcome;
  const { status, response, responseStatus, headers } = outcome;
  try {
    if (responseStatus || status >= 300) {
      const head = { status, headers: new Headers(headers) };
      const expiresIn = received.headers.get(IDEMPOTENCY_EXPIRES_HEADER);
      if (expiresIn) head.headers.set(IDEMPOTENCY_EXPIRES_HEADER, expiresIn);
      const create = () => new HttpError(received.request, head, responseStatus ?? {}, message.errorCodes);
      return new FailedCall(withoutStack(create));
    }
    return response === undefined ? await readAsync(() => emptyResponse(message.response)) : response;
  } catch (error) {
    return new FailedCall(toInvalidResponseError(received, error));
  }
}

/** The stack of an item's error shows no code of the caller's, and capturing it costs more than the item's call. */
function withoutStack(create: () => Error): Error {
  const limit: unknown = Reflect.get(Error, "stackTraceLimit");
  // Unlike an assignment, this does not throw where `Error` is frozen.
  Reflect.set(Error, "stackTraceLimit", 0);
  try {
    return create();
  } finally {
    Reflect.set(Error, "stackTraceLimit", limit);
  }
}

/** Decodes a list in which a bad item fails only its own call. */
async function decodeEachItem(
  received: ReceivedResponse,
  format: ConfiguredFormat,
  list: Schema,
  body: Uint8Array,
): Promise<unknown[]> {
  const bad = new Map<number, FailedCall>();
  const fail = (error: unknown, index: number) =>
    bad.set(index, new FailedCall(toInvalidResponseError(received, error)));
  const codec = format.codec(list, { onBadRow: ({ error, index }) => fail(error, index), onRowException: fail });
  const good = (await readAsync(() => codec.decode(body))) as unknown[];
  if (!bad.size) return good;
  let next = 0;
  return Array.from({ length: good.length + bad.size }, (_, index) => bad.get(index) ?? good[next++]);
}

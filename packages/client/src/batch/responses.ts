import { type BatchOutcome, batchOutcomes } from "@aerogram/contract";
import { type BadRow, listOf, type Schema } from "@aerogram/text";
import { HttpError } from "../errors/call-errors.js";
import type { ReceivedResponse } from "../http/sender.js";
import type { ConfiguredFormat } from "../wire/format.js";
import { toInvalidResponseError, throwIfHtml } from "../wire/response-errors.js";
import { emptyResponse } from "../wire/response.js";
import type { BatchContext } from "./context.js";

/** Takes the place of a failed call's response in a list of responses. */
export class FailedCall {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

/** Returns the response or `FailedCall` of each call of a batch. */
export function readBatchResponses(
  { message, target }: BatchContext,
  received: ReceivedResponse,
  body: Uint8Array,
  count: number,
): unknown[] {
  throwIfHtml(received, body);
  const settled = received.status === 207;
  const schema = settled ? batchOutcomes(message) : !target.oneWay && message.response && listOf(message.response);
  if (!schema) return Array<unknown>(count).fill(undefined);

  let items: unknown[];
  try {
    items = decodeEachItem(received, target.format.of(received), schema, body);
    if (items.length !== count) throw new Error(`${items.length} responses to ${count} requests`);
  } catch (error) {
    throw toInvalidResponseError(received, error, body);
  }
  if (!settled) return items;

  return items.map((item) => {
    if (item instanceof FailedCall) return item;
    const { status, response, responseStatus, headers } = item as BatchOutcome;
    try {
      if (!responseStatus && status < 300) return response === undefined ? emptyResponse(message.response) : response;
      const head = { status, headers: new Headers(headers) };
      return new FailedCall(new HttpError(received.request, head, responseStatus ?? {}, message.errorCodes));
    } catch (error) {
      return new FailedCall(toInvalidResponseError(received, error));
    }
  });
}

/** Decodes a list. If that fails, decodes it again item by item, so that a bad item fails only its own call. */
function decodeEachItem(
  received: ReceivedResponse,
  format: ConfiguredFormat,
  list: Schema,
  body: Uint8Array,
): unknown[] {
  try {
    return format.codec(list).decode(body) as unknown[];
  } catch {
    const bad = new Map<number, FailedCall>();
    const onBadRow = ({ index, error }: BadRow) =>
      bad.set(index, new FailedCall(toInvalidResponseError(received, error)));
    const good = format.codec(list, { onBadRow }).decode(body) as unknown[];
    let next = 0;
    return Array.from({ length: good.length + bad.size }, (_, index) => bad.get(index) ?? good[next++]);
  }
}

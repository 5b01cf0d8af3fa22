import { type BatchOutcome, batchOutcomes } from "@aerogram/contract";
import { type BadRow, listOf, type Schema } from "@aerogram/text";
import { HttpError } from "../errors/call-errors.js";
import { refusePage, unreadable } from "../wire/response-errors.js";
import { emptyResponse } from "../wire/response.js";
import type { Answer, Batch } from "./send.js";

/** Stands in a list of responses for a call that has none. */
export class Failure {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

/** The response or `Failure` of each call of a batch. */
export function readAnswers({ message, target }: Batch, answer: Answer, count: number): unknown[] {
  const { exchange, body } = answer;
  refusePage(exchange, body);
  const settled = exchange.status === 207;
  const schema = settled ? batchOutcomes(message) : !target.oneWay && message.response && listOf(message.response);
  if (!schema) return Array<unknown>(count).fill(undefined);

  const read = (list: Schema, onBadRow?: (row: BadRow) => void) =>
    target.dialect
      .of(exchange)
      .codec(list, onBadRow && { onBadRow })
      .decode(body) as unknown[];

  let items: unknown[];
  try {
    items = readApart(schema, read, (error) => new Failure(unreadable(exchange, error)));
    if (items.length !== count) throw new Error(`${items.length} responses to ${count} requests`);
  } catch (error) {
    throw unreadable(exchange, error, body);
  }
  if (!settled) return items;

  return items.map((item) => {
    if (item instanceof Failure) return item;
    const { status, response, responseStatus, headers } = item as BatchOutcome;
    try {
      if (!responseStatus && status < 300) return response === undefined ? emptyResponse(message.response) : response;
      const head = { status, headers: new Headers(headers) };
      return new Failure(new HttpError(exchange.request, head, responseStatus ?? {}, message.errorCodes));
    } catch (error) {
      return new Failure(unreadable(exchange, error));
    }
  });
}

/** Reads a list so that an unreadable item spoils only its own place. The second reading is the rare, slower one. */
function readApart(
  list: Schema,
  read: (list: Schema, onBadRow?: (row: BadRow) => void) => unknown[],
  failure: (error: unknown) => Failure,
): unknown[] {
  try {
    return read(list);
  } catch {
    const bad = new Map<number, Failure>();
    const good = read(list, ({ index, error }) => bad.set(index, failure(error)));
    let next = 0;
    return Array.from({ length: good.length + bad.size }, (_, index) => bad.get(index) ?? good[next++]);
  }
}

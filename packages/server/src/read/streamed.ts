// Requests whose rows reach the handler as an async iterable.
import type { MessageInfo } from "@aerogram/contract";
import { TimeSlice } from "@aerogram/text";
import { asRequestError } from "./invalid.js";

/** Puts the rows in their place: the `body` field, or the request itself. */
export function withStreamedRows({ body }: MessageInfo, request: unknown, rows: AsyncIterable<unknown>): unknown {
  return body === undefined ? rows : Object.assign(request as object, { [body]: rows });
}

/** For a request that had to be read whole. */
export function withListAsStream(message: MessageInfo, request: unknown): unknown {
  const list = (message.body === undefined ? request : (request as Record<string, unknown>)[message.body]) as unknown[];
  async function* rows() {
    const slice = new TimeSlice();
    for (const row of list) {
      if (slice.isOver) await slice.next();
      yield row;
    }
  }
  return withStreamedRows(message, request, rows());
}

/**
 * A bad row surfaces inside the handler. This makes it the caller's error, which a `TextError` from elsewhere is not.
 */
export function withRequestErrors(rows: AsyncIterable<unknown>): AsyncIterableIterator<unknown> {
  const source = rows[Symbol.asyncIterator]();
  const reporting: AsyncIterableIterator<unknown> = {
    next: () => source.next().catch(throwAsRequestError),
    return: async () => (await source.return?.()) ?? { done: true, value: undefined },
    [Symbol.asyncIterator]: () => reporting,
  };
  return reporting;
}

function throwAsRequestError(error: unknown): never {
  throw asRequestError(error);
}

// Rows are passed on by plain iterators, since a generator would cost several promises for each.
import type { RowStream } from "@aerogram/text";

type RowIterator = AsyncIterator<unknown> & Pick<RowStream<unknown>, "nextParsed">;

export function asyncIteratorOf(rows: AsyncIterable<unknown> | Iterable<unknown>): RowIterator {
  if (Symbol.asyncIterator in rows) return rows[Symbol.asyncIterator]();
  const iterator = rows[Symbol.iterator]();
  return { next: async () => iterator.next() };
}

/** Shows `watch` each row that is taken. Closing the result leaves `rows` open, unless `close` is given. */
export function watchedRows(
  rows: RowIterator,
  watch: (row: unknown) => void,
  close?: RowIterator["return"],
): RowIterator & AsyncIterableIterator<unknown> {
  function shown<Next extends IteratorResult<unknown> | undefined>(next: Next): Next {
    if (next && !next.done) watch(next.value);
    return next;
  }
  return {
    next: () => rows.next().then(shown),
    nextParsed: () => shown(rows.nextParsed?.()),
    return: close,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

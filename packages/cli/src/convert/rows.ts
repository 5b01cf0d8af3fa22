// Rows are passed on by plain iterators, since a generator would cost several promises for each.

export function asyncIteratorOf(rows: AsyncIterable<unknown> | Iterable<unknown>): AsyncIterator<unknown> {
  if (Symbol.asyncIterator in rows) return rows[Symbol.asyncIterator]();
  const iterator = rows[Symbol.iterator]();
  return { next: async () => iterator.next() };
}

export function iterableOf(iterator: AsyncIterator<unknown>): AsyncIterableIterator<unknown> {
  const iterable: AsyncIterableIterator<unknown> = {
    next: () => iterator.next(),
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
    [Symbol.asyncIterator]: () => iterable,
  };
  return iterable;
}

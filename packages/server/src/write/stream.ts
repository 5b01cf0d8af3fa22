// Sources that are read after the response's headers have gone.
import { type Readable, Stream } from "node:stream";
import { type RowSource, TimeSlice } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { reportLateFailure } from "../call/error-filters.js";
import type { StreamRoom } from "../call/metered-read.js";

/** A source that has been asked for its first item, and still yields it. Closing it closes the source, once. */
export interface PrimedSource<Item> extends AsyncIterableIterator<Item> {
  /** The first item, until it has been taken. */
  peek(): Item | undefined;
  return(): Promise<IteratorResult<Item>>;
}

/** Waits for the first item, so that a source that fails at once gets a proper error, and can still set headers. */
export async function primeSource<Item>(items: RowSource<Item>, signal: AbortSignal): Promise<PrimedSource<Item>> {
  const source = iteratorOf(items);
  let first: IteratorResult<Item> | undefined;
  let closing: Promise<unknown> | undefined;
  const primed: PrimedSource<Item> = {
    next() {
      const next = first ?? source.next();
      first = undefined;
      return Promise.resolve(next);
    },
    peek: () => (first?.done ? undefined : first?.value),
    async return() {
      // A Node stream's iterator would not close while it waits for data.
      if (items instanceof Stream && !closing) (items as Readable).destroy();
      await (closing ??= Promise.resolve(source.return?.()));
      return done();
    },
    [Symbol.asyncIterator]: () => primed,
  };
  const leave = () => void primed.return().catch(() => {});
  signal.addEventListener("abort", leave);
  try {
    first = await source.next();
  } finally {
    signal.removeEventListener("abort", leave);
    if (signal.aborted) leave();
    signal.throwIfAborted();
  }
  return primed;
}

export function iteratorOf<Item>(items: RowSource<Item>): AsyncIterator<Item> | Iterator<Item> {
  const iterable = items instanceof ReadableStream ? chunksOf<Item>(items) : items;
  return Symbol.asyncIterator in iterable ? iterable[Symbol.asyncIterator]() : iterable[Symbol.iterator]();
}

/** A response's body, which logs a failure of its chunks, and closes `source` however it ends early. */
export function streamBody(
  chunks: AsyncIterable<Uint8Array | string>,
  ctx: CallContext,
  source?: PrimedSource<unknown>,
  room?: StreamRoom,
): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  // A `Response` that is ready must not seem to wait: middleware would take it for a stream.
  const slice = source && new TimeSlice();
  let cancelled = false;
  const report = (error: unknown) => void reportLateFailure(error, ctx);
  const close = () => {
    room?.free();
    return Promise.all([source?.return(), iterator.return?.()]).then(() => {}, report);
  };
  return new ReadableStream(
    {
      async pull(controller) {
        try {
          if (slice?.isOver) await slice.next();
          if (cancelled) return;
          const next = await iterator.next();
          if (cancelled) return;
          if (next.done) {
            room?.free();
            return controller.close();
          }
          const bytes = bytesOf(next.value);
          // A chunk is large only if its last row is. Escapes may have doubled that.
          room?.countRow(bytes.length / 2);
          controller.enqueue(bytes);
        } catch (error) {
          // Closing a source may well fail the read that was waiting.
          if (!cancelled) report(error);
          ctx.exchange.streamFailure = close().then(() => error);
          throw brokenResponseError();
        }
      },
      cancel() {
        cancelled = true;
        return close();
      },
    },
    { highWaterMark: 0 },
  );
}

/** What went wrong is for the log alone. */
export function brokenResponseError(): Error {
  return new Error("The response broke off before its end");
}

function bytesOf(chunk: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  if (typeof chunk === "string") return Buffer.from(chunk);
  throw new TypeError("A raw stream must give bytes or text. To stream rows, declare a list as the message's response");
}

/** The chunks of a web stream. Unlike with its own iterator, leaving takes effect even while a read is waiting. */
export function chunksOf<Chunk>(stream: ReadableStream<Chunk>): AsyncIterable<Chunk> {
  const reader = stream.getReader();
  const iterator: AsyncIterator<Chunk> = {
    next: () => reader.read() as Promise<IteratorResult<Chunk>>,
    // Cancelling a stream that has failed repeats the failure, which a read has reported.
    return: () => reader.cancel().then(done, done),
  };
  return { [Symbol.asyncIterator]: () => iterator };
}

function done(): IteratorReturnResult<undefined> {
  return { done: true, value: undefined };
}

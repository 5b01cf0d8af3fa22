import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as nextTask } from "node:timers/promises";
import type { CallContext } from "../call/call-context.js";
import { reportLateFailure } from "../call/error-filters.js";
import { deferred } from "../types/awaitable.js";
import { brokenResponseError } from "../write/stream.js";

type Read = ReturnType<ReadableStreamDefaultReader<Uint8Array>["read"]>;

/** A body that is produced inside middleware. Its end settles `next`, and then waits for the middleware to return. */
export class SurroundedStream {
  readonly body: ReadableStream<Uint8Array>;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #ctx: CallContext;
  readonly #finished: () => Promise<unknown>;
  readonly #end = deferred<void>();
  readonly #readAhead: Read[] = [];
  /** What `next` rejects with, which is not logged again when the middleware passes it on. */
  #failure: unknown;
  #controller!: ReadableStreamDefaultController<Uint8Array>;

  constructor(source: ReadableStream<Uint8Array>, ctx: CallContext, finished: () => Promise<unknown>) {
    this.#reader = source.getReader();
    this.#ctx = ctx;
    this.#finished = finished;
    this.#end.promise.catch(() => {});
    // The adapter reads from outside the middleware's asynchronous context.
    const inContext = AsyncLocalStorage.snapshot();
    this.body = new ReadableStream(
      {
        start: (controller) => void (this.#controller = controller),
        pull: () => inContext(() => this.#pull()),
        cancel: () => inContext(() => this.#leave()),
      },
      { highWaterMark: 0 },
    );
  }

  get ended(): Promise<void> {
    return this.#end.promise;
  }

  /** A `Response` has a stream even for a text. That is one chunk, and there at once. */
  async wholeIfReady(): Promise<Uint8Array | undefined> {
    this.#readAhead.push(this.#reader.read(), this.#reader.read());
    const reads = await Promise.race([Promise.all(this.#readAhead).catch(() => undefined), nextTask()]);
    return reads?.[1]?.done ? (reads[0]?.value ?? new Uint8Array()) : undefined;
  }

  /** From here on, a middleware that fails can only break the response. */
  open(): ReadableStream<Uint8Array> {
    this.#finished().catch((error: unknown) => {
      if (error !== this.#failure) void reportLateFailure(error, this.#ctx);
      this.#controller.error(brokenResponseError());
      void this.#leave();
    });
    return this.body;
  }

  async #pull(): Promise<void> {
    let next: Awaited<Read>;
    try {
      next = await (this.#readAhead.shift() ?? this.#reader.read());
    } catch (error) {
      void this.#ctx.exchange.streamFailure?.then((cause) => this.#fail(cause));
      throw error;
    }
    if (this.#failure) return;
    if (!next.done) return this.#controller.enqueue(next.value);
    this.#end.resolve();
    await this.#finished().then(
      () => this.#controller.close(),
      () => {},
    );
  }

  async #leave(): Promise<void> {
    this.#failure ??= new DOMException("The caller left before the end of the response", "AbortError");
    await this.#reader.cancel().catch(() => {});
    this.#fail(this.#failure);
  }

  #fail(error: unknown): void {
    this.#end.reject((this.#failure = error));
  }
}

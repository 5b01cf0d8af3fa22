// A live message that is called in the process. Its caller gets the events before its middleware has returned.
import { AsyncLocalStorage } from "node:async_hooks";
import type { Schema } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { deferred } from "../types/awaitable.js";
import { eventsIn } from "../write/events.js";
import { iteratorOf } from "../write/stream.js";

/** The steps of an in-process call that differ from one over HTTP. */
interface InProcessSteps {
  /** Runs `call` inside the middleware. */
  readonly surround: (call: () => Promise<void>) => Promise<unknown>;
  readonly handle: () => Promise<unknown>;
  readonly copy: (event: unknown) => unknown;
}

export function subscribeInProcess(
  schema: Schema,
  ctx: CallContext,
  { surround, handle, copy }: InProcessSteps,
): Promise<unknown> {
  const opened = deferred<AsyncIterableIterator<unknown>>();
  const over = deferred<void>();
  const { signal } = ctx;

  const finished = surround(async () => {
    const source = eventsIn(await handle(), ctx);
    // A topic yields validated copies, and a second reading would run their transforms again.
    const isCopied = !!source.asJson?.(schema);
    const events = iteratorOf(source);
    // The caller reads from outside the middleware's asynchronous context.
    const inContext = AsyncLocalStorage.snapshot();
    const close = async () => inContext(() => events.return?.());
    const leave = (reason: unknown) => close().then(() => over.reject(reason), over.reject);
    const onAbort = () => void leave(signal.reason);
    const iterator: AsyncIterableIterator<unknown> = {
      async next() {
        try {
          signal.throwIfAborted();
          const next = await inContext(() => events.next());
          if (!next.done) return { value: isCopied ? next.value : await copy(next.value) };
          signal.throwIfAborted();
          over.resolve();
        } catch (error) {
          await leave(error);
        }
        await finished;
        return { done: true, value: undefined };
      },
      async return() {
        await leave(new DOMException("The caller left before the end of the events", "AbortError"));
        await finished.catch(() => {});
        return { done: true, value: undefined };
      },
      [Symbol.asyncIterator]: () => iterator,
    };
    await ctx.exchange.live.listening;
    signal.addEventListener("abort", onAbort);
    opened.resolve(iterator);
    await over.promise.finally(() => signal.removeEventListener("abort", onAbort));
  });
  return Promise.race([opened.promise, finished]);
}

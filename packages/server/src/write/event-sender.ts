// Takes events from a handler as fast as its subscriber reads them, and closes their source however they end.
import { setImmediate as nextTask } from "node:timers/promises";
import { encodeInSlices, type Schema } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { eventBytes } from "../call/event-bytes.js";
import { type EventConnection, SUBSCRIPTION_OVER } from "../call/event-connection.js";
import { type Awaitable, andThen, deferred, isPromise } from "../types/awaitable.js";
import type { SharedEvent, SharedEvents } from "../types/live.js";
import { formatForWriting } from "./format.js";
import { iteratorOf } from "./stream.js";

/** A handler that never waits lets other requests have a turn after so many events. */
const EVENTS_PER_TURN = 256;
/** How long a handler may take to clean up before the call counts as over without it. */
const CLEAN_UP_MS = 1000;
const decoder = new TextDecoder();
const sharedBytes = new WeakMap<SharedEvent, Uint8Array>();

export class EventSender {
  /** Settles once the source is closed. Rejects with an `AbortError` if the subscription was over before its events. */
  readonly sent: Promise<void>;
  /** What the source threw before its first event. */
  refusal: { readonly error: unknown } | undefined;
  readonly #schema: Schema;
  readonly #ctx: CallContext;
  readonly #live: EventConnection;
  readonly #isShared: boolean;
  readonly #events: AsyncIterator<unknown> | Iterator<unknown>;
  /** Absent once the source is being closed. */
  #settle: ((outcome: Promise<void>) => void) | undefined;

  constructor(schema: Schema, source: Partial<SharedEvents<unknown>> & AsyncIterable<unknown>, ctx: CallContext) {
    this.#schema = schema;
    this.#ctx = ctx;
    this.#live = ctx.exchange.live;
    const shared = source.asJson?.(schema, (event) => this.#sendShared(event));
    this.#isShared = !!shared;
    this.#events = iteratorOf<unknown>(shared ?? source);
    this.sent = new Promise((resolve) => (this.#settle = resolve));
    // It may fail before the response has got far enough to wait for it.
    this.sent.catch(ignore);
    this.#live.onEnd(() => this.#finish({ error: SUBSCRIPTION_OVER }));
    void this.#sendEach();
  }

  async #sendEach(): Promise<void> {
    const live = this.#live;
    let count = 0;
    try {
      while (!live.isOver) {
        const next = await this.#events.next();
        if (next.done) return this.#finish();
        count++;
        const bytes = this.#isShared ? encodeShared(next.value as SharedEvent) : this.#encode(next.value);
        live.send(isPromise(bytes) ? await bytes : bytes);
        if (live.isFull) await live.room();
        if (count % EVENTS_PER_TURN === 0) await nextTask();
      }
    } catch (error) {
      if (!count) this.refusal = { error };
      // Closing a source may well fail the read that was waiting, and `logFailure` ignores an abort.
      if (this.#settle) this.#finish({ error });
      else this.#ctx.exchange.logFailure("its events failed after the subscription", error);
    }
  }

  #sendShared(event: SharedEvent): boolean {
    if (this.#live.isFull) return false;
    this.#live.send(encodeShared(event));
    return true;
  }

  #encode(event: unknown): Awaitable<Uint8Array> {
    const { host } = this.#ctx.exchange;
    const { eventId } = this.#live;
    this.#live.eventId = undefined;
    const codec = formatForWriting(host.formats.fallback, this.#ctx).codec(this.#schema);
    const json = encodeInSlices(codec, event, { maxBytes: host.limits.responseBytes });
    return andThen(json, (bytes) => eventBytes(eventId, decoder.decode(bytes)));
  }

  #finish(failure?: { readonly error: unknown }): void {
    const settle = this.#settle;
    this.#settle = undefined;
    settle?.(this.#closeSource().then(() => failure && Promise.reject(failure.error)));
  }

  /** A generator closes only once it has stopped waiting, which may be never. */
  async #closeSource(): Promise<void> {
    const timeout = deferred<void>();
    const timer = setTimeout(timeout.resolve, CLEAN_UP_MS);
    try {
      await Promise.race([this.#events.return?.(), timeout.promise]);
    } catch (error) {
      this.#ctx.exchange.logFailure("its events could not be closed", error);
    }
    clearTimeout(timer);
  }
}

function ignore(): void {}

function encodeShared(event: SharedEvent): Uint8Array {
  let bytes = sharedBytes.get(event);
  if (!bytes) sharedBytes.set(event, (bytes = eventBytes(event.id, event.json)));
  return bytes;
}

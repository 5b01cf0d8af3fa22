// A subscription as its handler and the host see it: values or shared JSON, with ids to resume from.
import type { LiveConnection, SharedEvent, SharedEvents } from "@aerogram/server";
import { fromJson, type Output, readAsync, type Schema } from "@aerogram/text";
import { type TopicParts, TopicSubscription } from "./subscription.js";

/** A handler's context, or elsewhere just a signal. */
export interface SubscriberContext {
  readonly signal?: AbortSignal | undefined;
  readonly live?: LiveConnection;
}

/** No topic knows this id, so a subscriber who comes back with it is told that it may have missed events. */
const CANNOT_RESUME_ID = "aerogram:several";
/** How many subscriptions each connection has had. One id cannot hold the places of two. */
const subscriptionCounts = new WeakMap<LiveConnection, number>();

export class TopicEvents<Event extends Schema> implements SharedEvents<Output<Event>> {
  readonly #schema: Event;
  readonly #live: LiveConnection | undefined;
  readonly #subscription: TopicSubscription;

  constructor(parts: TopicParts, schema: Event, ctx: SubscriberContext, key: string | undefined) {
    const { live } = ctx;
    const subscription = new TopicSubscription(parts, { key, live, onSkip: (id) => live?.skipTo(this.#resumeId(id)) });
    this.#schema = schema;
    this.#live = live;
    this.#subscription = subscription;
    // A handler's context makes its signal only when it is read, and a signal is large.
    const isHandlersContext = live !== undefined && !Object.hasOwn(ctx, "signal");
    const signal = isHandlersContext && live.isLive !== false ? undefined : ctx.signal;
    if (signal) subscription.endWith(signal);
    if (!live) return;
    subscriptionCounts.set(live, (subscriptionCounts.get(live) ?? 0) + 1);
    live.openAfter(subscription.started);
    // Without a connection, `onEnd` would stay on that same signal for good, and it may serve many calls.
    if (!(isHandlersContext && signal)) live.onEnd(() => subscription.end());
  }

  asJson(schema: Schema, send?: (event: SharedEvent) => boolean): AsyncIterable<SharedEvent> | undefined {
    if (schema !== this.#schema) return undefined;
    this.#subscription.send = send;
    return this.#subscription;
  }

  /** Code that filters or changes events gets copies of its own. */
  [Symbol.asyncIterator](): AsyncIterator<Output<Event>> {
    return { next: () => this.#next(), return: () => this.#subscription.return() };
  }

  async #next(): Promise<IteratorResult<Output<Event>>> {
    const next = await this.#subscription.next();
    if (next.done) return next;
    try {
      const value = await readAsync(() => fromJson(this.#schema, next.value.json));
      if (this.#live) this.#live.eventId = this.#resumeId(next.value.id);
      return { value };
    } catch (error) {
      this.#subscription.end();
      throw error;
    }
  }

  #resumeId(id: string): string {
    return subscriptionCounts.get(this.#live!) === 1 ? id : CANNOT_RESUME_ID;
  }
}

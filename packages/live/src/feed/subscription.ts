// One subscriber's way through a topic: first what it has missed, from the log, and then the feed.
import { ServiceError } from "@aerogram/contract";
import type { LiveConnection } from "@aerogram/server";
import { type EventLog, isEventId, isLaterId, type LoggedEvent } from "../log/event-log.js";
import type { Feed, FeedLink, FeedReader } from "./feed.js";

/** What all the subscriptions to a topic share. */
export interface TopicParts {
  readonly log: EventLog;
  readonly feed: Feed;
  readonly backlogBytes: number;
}

/** Who subscribes. */
export interface SubscriberOptions {
  readonly key: string | undefined;
  readonly signal: AbortSignal | undefined;
  readonly live: LiveConnection | undefined;
  readonly lastEventId: string | undefined;
}

export class TopicSubscription implements FeedReader, AsyncIterableIterator<LoggedEvent> {
  /** Resolves to the id after which the subscriber's events come, once none of them can be missed. */
  readonly started: Promise<string>;
  /** Runs when the subscriber has had all its events up to an id. */
  onSkip: (id: string) => void = () => {};
  readonly #topic: TopicParts;
  readonly #subscriber: SubscriberOptions;
  readonly #events = this.#walk();
  /** The last link that was read. There is none once the subscription is over. */
  #link: FeedLink | undefined;
  #failure: unknown;
  #wake: (() => void) | undefined;

  constructor(topic: TopicParts, subscriber: SubscriberOptions) {
    const { key, signal, lastEventId } = subscriber;
    this.#topic = topic;
    this.#subscriber = subscriber;
    this.#link = topic.feed.join(key, this);
    this.started = topic.feed.listen().then(() => lastEventId ?? topic.log.latestId());
    this.started.catch((error: unknown) => this.#end(error));
    if (signal?.aborted) this.#end();
    else signal?.addEventListener("abort", this);
  }

  next(): Promise<IteratorResult<LoggedEvent>> {
    return this.#events.next();
  }

  /** Unlike a generator's own, it takes effect while `next` is waiting. */
  async return(): Promise<IteratorResult<LoggedEvent>> {
    this.#end();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  /** The signal has aborted. */
  handleEvent(): void {
    this.#end();
  }

  onLink({ end }: FeedLink): void {
    const { backlogBytes } = this.#topic;
    // The next event does not count, so that one of any size can be sent.
    if (end - this.#link!.next!.end <= backlogBytes) return this.#wake?.();
    const message = `The subscriber is behind by more than the ${backlogBytes} bytes that backlogBytes allows`;
    this.#end(new ServiceError(503, message, { errorCode: "SubscriberTooSlow" }));
    this.#subscriber.live?.drop();
  }

  onClose(): void {
    this.#end(new ServiceError(503, "The topic was closed", { errorCode: "TopicUnavailable" }));
  }

  async *#walk(): AsyncGenerator<LoggedEvent> {
    try {
      let id = await this.started;
      if (this.#subscriber.lastEventId === undefined) this.onSkip(id);
      else id = yield* this.#replay(id);
      // The feed may repeat what came from the log, until it has passed it once.
      let isAhead = true;
      while (this.#link) {
        const link: FeedLink | undefined = this.#link.next;
        if (!link) {
          await new Promise<void>((resolve) => (this.#wake = resolve));
          continue;
        }
        this.#link = link;
        if (link.id !== undefined && (!isAhead || isLaterId(link.id, id))) {
          [id, isAhead] = [link.id, false];
          if (link.event) yield link.event;
          else this.onSkip(id);
        }
        if (link.isBreak) [id, isAhead] = [yield* this.#replay(id), true];
      }
    } catch (error) {
      this.#end(error);
    }
    if (this.#failure) throw this.#failure;
  }

  /** Yields what the log has after an id, and returns the last id that it read. */
  async *#replay(from: string): AsyncGenerator<LoggedEvent, string> {
    const { key } = this.#subscriber;
    let [id, told] = [from, from];
    while (this.#link) {
      const events = isEventId(id) ? await this.#topic.log.readAfter(id) : undefined;
      if (!events) throw eventsMissed();
      if (!events.length) break;
      for (const event of events) {
        id = event.id;
        if (!this.#link || (key !== undefined && event.key !== key)) continue;
        told = id;
        yield event;
      }
    }
    if (this.#link && id !== told) this.onSkip(id);
    return id;
  }

  #end(failure?: unknown): void {
    if (!this.#link) return;
    const { key, signal } = this.#subscriber;
    this.#link = undefined;
    this.#failure = failure;
    this.#topic.feed.leave(key, this);
    signal?.removeEventListener("abort", this);
    this.#wake?.();
  }
}

function eventsMissed(): ServiceError {
  const message = "Events may have been missed, and the history does not have them. Load the data and subscribe again";
  return new ServiceError(410, message, { errorCode: "EventsMissed" });
}

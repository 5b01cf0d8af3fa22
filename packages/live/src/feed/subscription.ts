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
  readonly live: LiveConnection | undefined;
  /** Runs when the subscriber has had all its events up to an id. */
  readonly onSkip: (id: string) => void;
}

export class TopicSubscription implements FeedReader, AsyncIterableIterator<LoggedEvent> {
  /** Resolves to the id after which the subscriber's events come, once none of them can be missed. */
  readonly started: Promise<string>;
  /** Takes an event while `next` is waiting, unless it returns false. */
  send: ((event: LoggedEvent) => boolean) | undefined;
  readonly #topic: TopicParts;
  readonly #subscriber: SubscriberOptions;
  readonly #events = this.#walk();
  /** The last link that was read. There is none once the subscription is over. */
  #link: FeedLink | undefined;
  #failure: unknown;
  #unwatch: (() => void) | undefined;
  /** The subscriber has had all its events up to here. */
  #id = "";
  /** The feed may repeat what came from the log, until it has passed that once. */
  #isAhead = true;
  /** Present while `next` is waiting for the feed. */
  #wake: (() => void) | undefined;

  constructor(topic: TopicParts, subscriber: SubscriberOptions) {
    const { key, live } = subscriber;
    this.#topic = topic;
    this.#subscriber = subscriber;
    this.#link = topic.feed.join(key, this);
    this.started = topic.feed.listen().then(() => live?.lastEventId ?? topic.log.latestId());
    this.started.catch((error: unknown) => this.end(error));
  }

  next(): Promise<IteratorResult<LoggedEvent>> {
    return this.#events.next();
  }

  /** Unlike a generator's own, it takes effect while `next` is waiting. */
  async return(): Promise<IteratorReturnResult<undefined>> {
    this.end();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  endWith(signal: AbortSignal): void {
    if (signal.aborted) return this.end();
    const end = () => this.end();
    signal.addEventListener("abort", end);
    this.#unwatch = () => signal.removeEventListener("abort", end);
  }

  onLink(link: FeedLink): void {
    const { event } = link;
    if (this.#wake && event && this.#isNew(event.id) && this.send?.(event)) {
      this.#link = link;
      this.#moveTo(event.id);
      return;
    }
    const { backlogBytes } = this.#topic;
    // The next event does not count, so that one of any size can be sent.
    if (link.end - this.#link!.next!.end <= backlogBytes) return this.#stopWaiting();
    const message = `The subscriber is behind by more than the ${backlogBytes} bytes that backlogBytes allows`;
    this.end(new ServiceError(503, message, { errorCode: "SubscriberTooSlow" }));
    this.#subscriber.live?.drop();
  }

  onClose(): void {
    this.end(new ServiceError(503, "The topic was closed", { errorCode: "TopicUnavailable" }));
  }

  async *#walk(): AsyncGenerator<LoggedEvent> {
    try {
      this.#id = await this.started;
      if (this.#subscriber.live?.lastEventId !== undefined) yield* this.#replay();
      else if (this.#link) this.#subscriber.onSkip(this.#id);
      while (this.#link) {
        const link: FeedLink | undefined = this.#link.next;
        if (!link) {
          await new Promise<void>((resolve) => (this.#wake = resolve));
          continue;
        }
        this.#link = link;
        if (link.id !== undefined && this.#isNew(link.id)) {
          this.#moveTo(link.id);
          if (link.event) yield link.event;
          else this.#subscriber.onSkip(link.id);
        }
        if (link.isBreak) yield* this.#replay();
      }
    } catch (error) {
      this.end(error);
    }
    if (this.#failure) throw this.#failure;
  }

  /** Yields what the log has after the subscriber's place. */
  async *#replay(): AsyncGenerator<LoggedEvent> {
    const { key, onSkip } = this.#subscriber;
    let [id, told] = [this.#id, this.#id];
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
    if (this.#link && id !== told) onSkip(id);
    this.#id = id;
    this.#isAhead = true;
  }

  #isNew(id: string): boolean {
    return !this.#isAhead || isLaterId(id, this.#id);
  }

  #moveTo(id: string): void {
    this.#id = id;
    this.#isAhead = false;
  }

  #stopWaiting(): void {
    this.#wake?.();
    this.#wake = undefined;
  }

  /** Ends the subscription: quietly, or with an error. */
  end(failure?: unknown): void {
    if (!this.#link) return;
    this.#link = undefined;
    this.#failure = failure;
    this.#topic.feed.leave(this.#subscriber.key, this);
    this.#unwatch?.();
    this.#stopWaiting();
  }
}

function eventsMissed(): ServiceError {
  const message = "Events may have been missed, and the history does not have them. Load the data and subscribe again";
  return new ServiceError(410, message, { errorCode: "EventsMissed" });
}

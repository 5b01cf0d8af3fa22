import { fromJson, type Output, planOf, readAsync, type Schema, toJson, type Writable } from "@aerogram/text";
import { Feed } from "./feed/feed.js";
import { type SubscriberContext, TopicEvents } from "./feed/topic-events.js";
import type { EventLog, HistoryLimits } from "./log/event-log.js";
import { MemoryLog } from "./log/memory-log.js";
import { RedisLog } from "./log/redis-log.js";

/** Options of `topic`. */
export interface TopicOptions {
  /** The URL of a Redis that all hosts share. Without one, the topic is in this process's memory. */
  redis?: string | undefined;
  /** How many events are kept for subscribers who reconnect. Default 10,000. */
  history?: number | undefined;
  /** How many bytes of JSON are kept at most. Default 32 MiB. */
  historyBytes?: number | undefined;
  /** How far a subscriber may fall behind before it is dropped. Default 8 MiB. */
  backlogBytes?: number | undefined;
  /** Starts the name of the Redis stream. Applications that share a Redis need one each. Default `aerogram:`. */
  prefix?: string | undefined;
  /** How long Redis may take to answer, connecting included. Default 5,000. */
  timeoutMs?: number | undefined;
}

/** What `topic` returns. */
export interface Topic<Event extends Schema> {
  readonly name: string;
  /** Resolves once the event is stored. It goes to the subscribers to its key, and to those who gave none. */
  publish(event: Writable<Event>, options?: { key?: string | number | undefined }): Promise<void>;
  /**
   * The events from now on, or from where a subscriber left off before it reconnected. It takes a handler's context,
   * or elsewhere `{ signal }`, and ends when that signal aborts. Without options, it has the events of every key.
   */
  subscribe(ctx: SubscriberContext, options?: { key: string | number }): AsyncIterable<Output<Event>>;
  /** Ends the subscriptions with an error, and closes the connections to Redis. */
  close(): Promise<void>;
}

const MiB = 1024 * 1024;

/**
 * Events that are published on one host and heard on all, once and in order.
 *
 * @example
 * const orders = topic("orders", Order, { redis: process.env.REDIS_URL });
 * host.handle(WatchOrders, ({ shop }, ctx) => orders.subscribe(ctx, { key: shop }));
 * await orders.publish(order, { key: order.shop });
 */
export function topic<Event extends Schema>(name: string, schema: Event, options: TopicOptions = {}): Topic<Event> {
  const { history = 10_000, historyBytes = 32 * MiB, backlogBytes = 8 * MiB, timeoutMs = 5000 } = options;
  for (const [option, value] of Object.entries({ history, historyBytes, backlogBytes, timeoutMs })) {
    if (!Number.isSafeInteger(value) || value < 1)
      throw new RangeError(`The topic ${name}: ${option} must be a whole number above 0, not ${value}`);
  }
  // Throws if no text can carry the schema.
  planOf(schema);
  const limits = { history, historyBytes };
  const log = openLog(name, options, limits, timeoutMs);
  const feed = new Feed(log, limits);
  const parts = { log, feed, backlogBytes };
  /** Asynchronous checks must not change the order of events. */
  let earlierChecks: Promise<void> | undefined;

  return {
    name,
    async publish(event, { key } = {}) {
      const [text, json] = [key === undefined ? key : keyText(key), toJson(schema, event)];
      // Writing runs no checks, and an event that fails one would end every subscription.
      const check = readAsync(() => fromJson(schema, json));
      const turn = Promise.allSettled([earlierChecks, check]).then(() => {});
      earlierChecks = turn;
      await turn;
      await check;
      await log.append(text, json);
    },
    // A key that turns out to be undefined must not open everyone's events to the subscriber.
    subscribe: (ctx, only) => new TopicEvents(parts, schema, ctx, only && keyText(only.key)),
    async close() {
      feed.close();
      log.close();
    },
  };
}

function openLog(name: string, options: TopicOptions, limits: HistoryLimits, timeoutMs: number): EventLog {
  const { redis: url, prefix = "aerogram:" } = options;
  if (!url) return new MemoryLog(limits);
  // The URL is not quoted, since it may hold a password.
  if (!/^rediss?:\/\//i.test(url) || !URL.canParse(url))
    throw new TypeError(`The topic ${name}: redis must be a URL that starts with redis:// or rediss://`);
  return new RedisLog({ ...limits, url, stream: `${prefix}topic:${name}`, timeoutMs });
}

/** Anything else would become a text like "[object Object]", which unrelated subscribers would then share. */
function keyText(key: unknown): string {
  if (typeof key === "string") return key;
  if (typeof key === "number" || typeof key === "bigint") return String(key);
  throw new TypeError(`A key must be a string or a number, not ${key === null ? "null" : typeof key}`);
}

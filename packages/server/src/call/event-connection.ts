// The sending end of one stream of server-sent events: its queue, its heartbeat and the ways in which it ends.
import type { Subscribers } from "../registry/subscribers.js";
import type { LiveConnection } from "../types/live.js";
import type { HostRequest } from "../types/transport.js";

/** With this much waiting to be sent, the handler is not asked for more. */
const QUEUED_BYTES = 64 * 1024;
/** A subscriber who takes nothing for so many heartbeats is dropped. */
const STALLED_HEARTBEATS = 4;
/** How soon subscribers reconnect. An `EventSource` would wait for several seconds. */
const RECONNECT_MS = 500;
const HEARTBEAT = Buffer.from(":\n\n");
/** Shared, since making an error for each of thousands of subscribers would hold a host up. */
const SUBSCRIPTION_OVER = new DOMException("The subscription is over", "AbortError");

export class EventConnection implements LiveConnection {
  eventId: string | undefined;
  /** What the headers wait for. It never rejects. */
  listening: Promise<unknown> | undefined;
  readonly #request: HostRequest;
  readonly #subscribers: Subscribers;
  #over: AbortController | undefined;
  #body: ReadableStreamDefaultController<Uint8Array> | undefined;
  #queue: Uint8Array[] = [];
  #queuedBytes = 0;
  /** Whether the adapter is waiting for a chunk. */
  #isAsked = false;
  #stalledHeartbeats = 0;
  #onRoom: (() => void) | undefined;
  #handlerEnded: Promise<void> | undefined;

  constructor(
    request: HostRequest,
    subscribers: Subscribers,
    readonly isLive: boolean,
  ) {
    this.#request = request;
    this.#subscribers = subscribers;
    if (!isLive) return;
    this.#over = new AbortController();
    if (request.signal.aborted) this.#end();
    else request.signal.addEventListener("abort", () => this.#end());
  }

  /** Aborts when the subscription is over, for whatever reason. */
  get signal(): AbortSignal {
    return (this.#over ?? this.#request).signal;
  }

  get lastEventId(): string | undefined {
    const header = this.#request.headers["last-event-id"];
    // Browsers send it as UTF-8, and headers are read as Latin-1.
    return header ? Buffer.from(String(header), "latin1").toString() : undefined;
  }

  skipTo(eventId: string): void {
    if (this.isLive) this.send(Buffer.from(`${idLineOf(eventId)}\n`));
  }

  openAfter(listening: Promise<unknown>): void {
    this.listening = Promise.allSettled([this.listening, listening]);
  }

  drop(): void {
    if (!this.isLive) return;
    this.#body?.error(SUBSCRIPTION_OVER);
    this.#body = undefined;
    this.#end();
  }

  /** Returns the response's body, and starts `sendAll`, which must not reject. The body ends when that does. */
  open(sendAll: () => Promise<void>): ReadableStream<Uint8Array> {
    this.signal.throwIfAborted();
    // The comment tells our clients how long a silence means a dead connection.
    this.#queue.unshift(Buffer.from(`: heartbeat ${this.#subscribers.heartbeatMs}ms\nretry: ${RECONNECT_MS}\n\n`));
    const body = new ReadableStream<Uint8Array>(
      {
        start: (controller) => void (this.#body = controller),
        pull: () => {
          this.#isAsked = true;
          this.#stalledHeartbeats = 0;
          this.#flush();
        },
        cancel: () => {
          this.#body = undefined;
          return this.close();
        },
      },
      { highWaterMark: 0 },
    );
    this.#subscribers.add(this);
    this.#handlerEnded = sendAll().then(() => this.#end());
    return body;
  }

  send(bytes: Uint8Array): void {
    if (this.signal.aborted) return;
    this.#queue.push(bytes);
    this.#queuedBytes += bytes.length;
    if (this.#isAsked) this.#flush();
  }

  /** Returns a promise if the subscriber has to catch up before more is sent. */
  room(): Promise<void> | undefined {
    return this.#queuedBytes < QUEUED_BYTES ? undefined : new Promise((resolve) => (this.#onRoom = resolve));
  }

  heartbeat(): void {
    if (this.#isAsked) this.send(HEARTBEAT);
    else if (++this.#stalledHeartbeats > STALLED_HEARTBEATS) this.drop();
  }

  async close(): Promise<void> {
    this.#end();
    await this.#handlerEnded;
  }

  /** For a request that got another answer than events, such as an error. Its handler may have begun to listen. */
  endUnlessOpen(): void {
    if (!this.#handlerEnded) this.#end();
  }

  #end(): void {
    this.#over?.abort(SUBSCRIPTION_OVER);
    this.#subscribers.delete(this);
    this.#flush();
    this.#body?.close();
    this.#body = undefined;
  }

  /** Hands over all that is waiting as one chunk, so that a burst takes few writes. */
  #flush(): void {
    const queue = this.#queue;
    if (!queue.length) return;
    const onRoom = this.#onRoom;
    this.#queue = [];
    this.#queuedBytes = 0;
    this.#isAsked = false;
    this.#onRoom = undefined;
    this.#body?.enqueue(queue.length === 1 ? queue[0]! : Buffer.concat(queue));
    onRoom?.();
  }
}

export function idLineOf(eventId: string | undefined): string {
  if (eventId === undefined) return "";
  // The id comes back in a header, which would lose spaces at its ends.
  if (/\p{Cc}|^ | $/u.test(eventId))
    throw new TypeError(
      `${JSON.stringify(eventId)} cannot be an event's id: it has a control character or outer spaces`,
    );
  return `id: ${eventId}\n`;
}

// The sending end of one stream of server-sent events: its pace, its heartbeat and the ways in which it ends.
// A host holds many thousands of these, so what is seldom needed is made on demand.
import type { Subscribers } from "../registry/subscribers.js";
import type { LiveConnection } from "../types/live.js";
import type { EventSink } from "../types/live-response.js";
import type { HostRequest } from "../types/transport.js";
import { HEARTBEAT_BYTES, markerBytes, openingBytes } from "./event-bytes.js";

/** A subscriber who takes nothing for so many heartbeats is dropped. */
const STALLED_HEARTBEATS = 4;

/** Shared, since making an error for each of thousands of subscribers would hold a host up. */
export const SUBSCRIPTION_OVER = new DOMException("The subscription is over", "AbortError");

/** What a connection needs of its exchange. */
interface ConnectionOwner {
  readonly request: HostRequest;
  readonly host: { readonly subscribers: Subscribers };
  logFailure(what: string, cause: unknown): void;
}

export class EventConnection implements LiveConnection {
  readonly isLive: boolean;
  eventId: string | undefined;
  /** What the headers wait for. It never rejects. */
  listening: Promise<unknown> | undefined;
  /** Present once the events are the response. It resolves when the call is over, and never rejects. */
  sending: Promise<void> | undefined;
  isOver = false;
  /** Whether the subscriber has to catch up before more is sent. */
  isFull = true;
  readonly #owner: ConnectionOwner;
  #over: AbortController | undefined;
  #endListeners: readonly (() => void)[] = [];
  #sink: EventSink | undefined;
  /** What was sent before there was a sink. */
  #early: Uint8Array[] | undefined;
  #stalledHeartbeats = 0;
  #onRoom: (() => void) | undefined;

  constructor(owner: ConnectionOwner, isLive: boolean) {
    this.#owner = owner;
    this.isLive = isLive;
  }

  /** Aborts when the subscription is over, for whatever reason. */
  get signal(): AbortSignal {
    if (!this.isLive) return this.#owner.request.signal;
    if (this.#over) return this.#over.signal;
    const over = (this.#over = new AbortController());
    this.onEnd(() => over.abort(SUBSCRIPTION_OVER));
    // From the moment that there is a sink, its adapter says when the subscriber leaves.
    if (!this.#sink) whenAborted(this.#owner.request.signal, () => this.#end());
    return over.signal;
  }

  get lastEventId(): string | undefined {
    const header = this.#owner.request.headers["last-event-id"];
    // Browsers send it as UTF-8, and headers are read as Latin-1.
    return header ? Buffer.from(String(header), "latin1").toString() : undefined;
  }

  skipTo(eventId: string): void {
    if (this.isLive) this.send(markerBytes("position", eventId));
  }

  openAfter(listening: Promise<unknown>): void {
    this.listening = Promise.allSettled([this.listening, listening]).then(() => {});
  }

  onEnd(listener: () => void): void {
    if (!this.isLive) whenAborted(this.#owner.request.signal, () => this.#notify(listener));
    else if (this.isOver) this.#notify(listener);
    else this.#endListeners = this.#endListeners.concat(listener);
  }

  drop(): void {
    if (!this.isLive) return;
    this.#sink?.abort();
    this.#sink = undefined;
    this.#end();
  }

  /** Makes the events the response. They end when `sending` does. */
  open(sending: Promise<void>): void {
    this.sending = sending.then(() => this.#end());
    if (!this.isOver) this.#owner.host.subscribers.add(this);
  }

  sendTo(sink: EventSink): void {
    const opening = openingBytes(this.#owner.host.subscribers.heartbeatMs);
    const hasRoom = sink.write(Buffer.concat([opening, ...(this.#early ?? [])]));
    this.#early = undefined;
    if (this.isOver) return sink.end();
    this.#sink = sink;
    if (hasRoom) this.resume();
  }

  send(bytes: Uint8Array): void {
    if (this.isOver) return;
    if (!this.#sink) (this.#early ??= []).push(bytes);
    else if (!this.#sink.write(bytes)) this.isFull = true;
  }

  /** Resolves when the subscriber has caught up, or is gone. */
  room(): Promise<void> {
    return new Promise((resolve) => (this.isOver ? resolve() : (this.#onRoom = resolve)));
  }

  resume(): void {
    this.isFull = false;
    this.#stalledHeartbeats = 0;
    this.#onRoom?.();
    this.#onRoom = undefined;
  }

  heartbeat(): void {
    if (!this.isFull) this.send(HEARTBEAT_BYTES);
    else if (++this.#stalledHeartbeats > STALLED_HEARTBEATS) this.drop();
  }

  async close(): Promise<void> {
    // A subscriber who is behind may never read the rest, and would keep the socket open.
    if (this.isFull) this.drop();
    this.#end();
    await this.sending;
  }

  /** For a request that got another answer than events, such as an error. Its handler may have begun to listen. */
  endUnlessOpen(): void {
    if (!this.sending) this.#end();
  }

  #end(): void {
    if (this.isOver || !this.isLive) return;
    this.isOver = true;
    this.#owner.host.subscribers.delete(this);
    this.#sink?.end();
    this.#onRoom?.();
    for (const listener of this.#endListeners) this.#notify(listener);
  }

  /** The end often comes from a socket or a timer, where an exception would end the process. */
  #notify(listener: () => void): void {
    try {
      listener();
    } catch (error) {
      this.#owner.logFailure("a listener of live.onEnd failed", error);
    }
  }
}

function whenAborted(signal: AbortSignal, listener: () => void): void {
  if (signal.aborted) listener();
  else signal.addEventListener("abort", listener);
}

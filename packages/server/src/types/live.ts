import type { Schema } from "@aerogram/text";

/** The connection of a live message's subscriber. In a call that is not live, there is nothing for it to act on. */
export interface LiveConnection {
  /** False where there is no connection: in a request that is not to a live message, and under `host.call`. */
  readonly isLive?: boolean;
  /** The last id that the subscriber had before it reconnected. */
  readonly lastEventId: string | undefined;
  /** The id of the next event. Set it before each `yield`, so that a subscriber can resume from there. */
  eventId: string | undefined;
  /** Gives the subscriber an id to resume from, without an event. */
  skipTo(eventId: string): void;
  /** Holds the headers back until a source is listening, so that no event after them is missed. */
  openAfter(listening: Promise<unknown>): void;
  /** Runs when `ctx.signal` would abort, or at once if it has. It takes far less memory than the signal. */
  onEnd(listener: () => void): void;
  /** Breaks the connection at once. The subscriber will reconnect. */
  drop(): void;
}

/** An event of `SharedEvents`. All subscribers are given the same object. */
export interface SharedEvent {
  readonly id: string;
  readonly json: string;
}

/** Events that many subscribers share, as those of a topic. A host encodes each of them once. */
export interface SharedEvents<Event> extends AsyncIterable<Event> {
  /**
   * The same events as JSON, if this is their schema. While the iterator is waiting, the source may hand an event to
   * `send` instead of yielding it, which costs no promises. `send` returns false if it cannot take one just now.
   */
  asJson(schema: Schema, send?: (event: SharedEvent) => boolean): AsyncIterable<SharedEvent> | undefined;
}

import type { Schema } from "@aerogram/text";

/** The connection of a live message's subscriber. In a call that is not live, there is nothing for it to act on. */
export interface LiveConnection {
  /** The last id that the subscriber had before it reconnected. */
  readonly lastEventId: string | undefined;
  /** The id of the next event. Set it before each `yield`, so that a subscriber can resume from there. */
  eventId: string | undefined;
  /** Gives the subscriber an id to resume from, without an event. */
  skipTo(eventId: string): void;
  /** Holds the headers back until a source is listening, so that no event after them is missed. */
  openAfter(listening: Promise<unknown>): void;
  /** Breaks the connection at once. The subscriber will reconnect. */
  drop(): void;
}

/** Events that many subscribers share, as those of a topic. A host encodes each of them once. */
export interface SharedEvents<Event> extends AsyncIterable<Event> {
  /** The same events as JSON, if this is their schema. All subscribers are given the same object for an event. */
  asJson(schema: Schema): AsyncIterable<{ readonly id: string; readonly json: string }> | undefined;
}

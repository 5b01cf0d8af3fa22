import type { Output, Schema, Writable } from "@aerogram/text";
import * as z from "zod/mini";
import type { $ZodType } from "zod/v4/core";
import type { MessageInfo } from "./types.js";

/** The response of a live message, which a handler returns as an async iterable. */
export interface EventsSchema<Event extends Schema = Schema>
  extends $ZodType<AsyncIterable<Output<Event>>, AsyncIterable<Writable<Event>>> {
  readonly liveEvent: Event;
}

/** One event of a live message. */
export type EventOf<M extends MessageInfo> = M["response"] extends { liveEvent: infer Event extends Schema }
  ? Output<Event>
  : never;

/** The id that follows a stream's last event. A host answers it with a 204, which stops an `EventSource` for good. */
export const END_OF_EVENTS_ID = "aerogram:end";

/**
 * Makes a message live: its response is a stream of server-sent events, each with a value of this schema as JSON.
 *
 * @example
 * const WatchOrders = message("WatchOrders", { route: "GET /orders/live", response: eventsOf(Order) });
 */
export function eventsOf<Event extends Schema>(event: Event): EventsSchema<Event> {
  return Object.assign(z.array(event), { liveEvent: event }) as unknown as EventsSchema<Event>;
}

/** The schema of an event, if the message is live. */
export function liveEventOf({ response }: Pick<MessageInfo, "response">): Schema | undefined {
  return (response as Partial<EventsSchema> | undefined)?.liveEvent;
}

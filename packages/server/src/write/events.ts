// The response to a live message: its headers, its events, and a last event that says how the call ended.
import { setImmediate as nextTask } from "node:timers/promises";
import { END_OF_EVENTS_ID, ServiceError } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { runErrorFilters } from "../call/error-filters.js";
import { rawResponseError } from "../call/errors.js";
import { errorBytes, markerBytes } from "../call/event-bytes.js";
import type { EventConnection } from "../call/event-connection.js";
import type { SharedEvents } from "../types/live.js";
import type { LiveResponse } from "../types/live-response.js";
import type { HostResponse } from "../types/transport.js";
import { EventSender } from "./event-sender.js";

const EVENT_STREAM = "text/event-stream";
/** With this much waiting in a web stream, the handler is not asked for more. */
const QUEUED_BYTES = 64 * 1024;

/**
 * Opens the subscriber's connection, which takes the place of a payload. The last event reports how the promise from
 * `outcomeOf` settled. That is given a promise of the events' end, so that middleware can finish in between.
 */
export async function writeEvents(
  schema: Schema,
  result: unknown,
  ctx: CallContext,
  outcomeOf?: (sent: Promise<void>) => Promise<unknown>,
): Promise<undefined> {
  const { live, responseHeaders } = ctx.exchange;
  ctx.format = undefined;
  if (live.lastEventId === END_OF_EVENTS_ID) return void (ctx.status = 204);

  // A generator that refuses at once still gets a status, and can set headers. Nothing waits for its first event.
  const sender = new EventSender(schema, eventsIn(result, ctx), ctx);
  await nextTask();
  // The failure of a source goes in the stream: after an error status, an `EventSource` never comes back.
  if (sender.refusal && !live.listening) throw sender.refusal.error;
  await live.listening;

  ctx.status = 200;
  responseHeaders.values["content-type"] = EVENT_STREAM;
  // `compression()` and proxies leave such a response alone, and nginx does not buffer it.
  responseHeaders.values["cache-control"] = "no-store, no-transform";
  responseHeaders.values["x-accel-buffering"] = "no";
  live.open(sendOutcome(outcomeOf?.(sender.sent) ?? sender.sent, ctx));
  return undefined;
}

/** Throws unless a handler has returned what a live message needs. */
export function eventsIn(result: unknown, ctx: CallContext): Partial<SharedEvents<unknown>> & AsyncIterable<unknown> {
  if (typeof result === "object" && result && Symbol.asyncIterator in result) return result as AsyncIterable<unknown>;
  throw new TypeError(`The handler of ${ctx.message?.name} must give an async iterable, such as an async generator`);
}

async function sendOutcome(outcome: Promise<unknown>, ctx: CallContext): Promise<void> {
  const { live } = ctx.exchange;
  try {
    await outcome;
    live.send(markerBytes("end", END_OF_EVENTS_ID));
  } catch (error) {
    if (live.isOver && (error as Error | undefined)?.name === "AbortError") return;
    const answer = await runErrorFilters(error, ctx);
    live.send(errorBytes(answer instanceof ServiceError ? answer : rawResponseError(answer, "a stream of events")));
  }
}

/** The response of a connection that is open. If something else has become the response since, it closes the events. */
export function liveResponseOf(
  { exchange }: CallContext,
  status: number,
  headers: HostResponse["headers"],
): HostResponse | undefined {
  const { live, request } = exchange;
  const isEvents = !!live.sending && status === 200 && String(headers["content-type"]).startsWith(EVENT_STREAM);
  if (isEvents && request.method !== "HEAD") return new EventResponse(headers, live);
  if (live.sending) void live.close();
  return isEvents ? { status, headers, body: undefined } : undefined;
}

class EventResponse implements LiveResponse {
  readonly status = 200;
  #body: ReadableStream<Uint8Array> | undefined;

  constructor(
    readonly headers: HostResponse["headers"],
    readonly events: EventConnection,
  ) {}

  get body(): ReadableStream<Uint8Array> {
    const { events } = this;
    let isCancelled = false;
    return (this.#body ??= new ReadableStream<Uint8Array>(
      {
        start: (stream) =>
          events.sendTo({
            write: (bytes) => (stream.enqueue(bytes), stream.desiredSize! > 0),
            end: () => isCancelled || stream.close(),
            abort: () => stream.error(new Error("The subscriber was dropped")),
          }),
        pull: () => events.resume(),
        cancel: () => ((isCancelled = true), events.close()),
      },
      new ByteLengthQueuingStrategy({ highWaterMark: QUEUED_BYTES }),
    ));
  }
}

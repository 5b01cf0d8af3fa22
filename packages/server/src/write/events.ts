// Writes what the handler of a live message returned as server-sent events.
import { setImmediate as nextTask } from "node:timers/promises";
import { END_OF_EVENTS_ID, ServiceError } from "@aerogram/contract";
import { encodeInSlices, type Schema } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { runErrorFilters } from "../call/error-filters.js";
import { rawResponseError } from "../call/errors.js";
import { type EventConnection, idLineOf } from "../call/event-connection.js";
import { type Awaitable, andThen, deferred, isPromise } from "../types/awaitable.js";
import type { SharedEvents } from "../types/live.js";
import type { Payload } from "../types/payload.js";
import { formatForWriting } from "./format.js";
import { iteratorOf } from "./stream.js";

/** A handler that never waits lets other requests have a turn after so many events. */
const EVENTS_PER_TURN = 256;
/** How long a handler may take to clean up before the call counts as over without it. */
const CLEAN_UP_MS = 1000;
const END_LINE = idLineOf(END_OF_EVENTS_ID);
const decoder = new TextDecoder();
const sharedBytes = new WeakMap<object, Uint8Array>();

/** The events of one subscriber, and how each becomes bytes. */
interface EventWriter<Event = unknown> {
  readonly events: AsyncIterator<Event> | Iterator<Event>;
  encode(event: Event): Awaitable<Uint8Array>;
}

interface SourceCloser {
  readonly close: () => void;
  /** Never rejects. */
  readonly closed: Promise<void>;
}

/** `outcomeOf` is given the sending of the events, and returns what the subscriber is then told of. */
export async function writeEvents(
  schema: Schema,
  result: unknown,
  ctx: CallContext,
  outcomeOf: (sending: Promise<void>) => Promise<unknown> = (sending) => sending,
): Promise<Payload> {
  const { live } = ctx.exchange;
  ctx.format = undefined;
  if (live.lastEventId === END_OF_EVENTS_ID) {
    ctx.status = 204;
    return undefined;
  }
  const writer = eventWriterOf(schema, eventsIn(result, ctx), ctx);
  const closer = closeOnAbort(writer, ctx);

  // A generator that refuses at once still gets a status, and can set headers. Nothing waits for its first event.
  const first = Promise.resolve(writer.events.next());
  await Promise.race([first, nextTask()]).catch((error: unknown) => {
    // The failure of a source goes in the stream: after an error status, an `EventSource` never comes back.
    if (!live.listening) throw error;
  });
  await live.listening;

  const headers = ctx.exchange.responseHeaders.values;
  ctx.status = 200;
  headers["content-type"] = "text/event-stream";
  // `compression()` and proxies leave such a response alone, and nginx does not buffer it.
  headers["cache-control"] = "no-store, no-transform";
  headers["x-accel-buffering"] = "no";
  return live.open(() => sendOutcome(outcomeOf(sendEvents(writer, first, closer, live)), ctx));
}

/** Throws unless a handler has returned what a live message needs. */
export function eventsIn(result: unknown, ctx: CallContext): AsyncIterable<unknown> {
  if (typeof result === "object" && result && Symbol.asyncIterator in result) return result as AsyncIterable<unknown>;
  throw new TypeError(`The handler of ${ctx.message?.name} must give an async iterable, such as an async generator`);
}

export function sharedJsonOf(events: Partial<SharedEvents<unknown>>, schema: Schema) {
  return events.asJson?.(schema);
}

function eventWriterOf(schema: Schema, events: AsyncIterable<unknown>, ctx: CallContext): EventWriter {
  const shared = sharedJsonOf(events, schema);
  if (shared) return { events: iteratorOf(shared), encode: encodeShared };
  const { host, live } = ctx.exchange;
  const codec = formatForWriting(host.formats.fallback, ctx).codec(schema);
  return {
    events: iteratorOf(events),
    encode(event) {
      const { eventId } = live;
      live.eventId = undefined;
      const json = encodeInSlices(codec, event, { maxBytes: host.limits.responseBytes });
      return andThen(json, (bytes) => eventBytes(eventId, decoder.decode(bytes)));
    },
  };
}

function encodeShared(event: { id: string; json: string }): Uint8Array {
  let bytes = sharedBytes.get(event);
  if (!bytes) sharedBytes.set(event, (bytes = eventBytes(event.id, event.json)));
  return bytes;
}

function eventBytes(id: string | undefined, json: string): Uint8Array {
  return Buffer.from(`${idLineOf(id)}data: ${json.replaceAll("\n", "\ndata: ")}\n\n`);
}

/** Closes the source as soon as the subscription is over, even while it waits. */
function closeOnAbort({ events }: EventWriter, { exchange }: CallContext): SourceCloser {
  const { signal } = exchange.live;
  const closed = deferred<void>();
  let isClosing = false;
  const close = () => {
    if (isClosing) return;
    isClosing = true;
    const timer = setTimeout(closed.resolve, CLEAN_UP_MS);
    void (async () => events.return?.())()
      .catch((error: unknown) => exchange.logFailure("its events could not be closed", error))
      .then(() => (clearTimeout(timer), closed.resolve()));
  };
  if (signal.aborted) close();
  else signal.addEventListener("abort", close);
  return { close, closed: closed.promise };
}

/** Settles once the source is closed. Rejects with an `AbortError` if the subscription was over before its events. */
async function sendEvents(
  writer: EventWriter,
  first: Promise<IteratorResult<unknown>>,
  { close, closed }: SourceCloser,
  live: EventConnection,
): Promise<void> {
  const sendEach = async () => {
    for (let next = await first, count = 1; !next.done; next = await writer.events.next(), count++) {
      const bytes = writer.encode(next.value);
      live.send(isPromise(bytes) ? await bytes : bytes);
      const wait = live.room() ?? (count % EVENTS_PER_TURN ? undefined : nextTask());
      if (wait) await wait;
      if (live.signal.aborted) return;
    }
  };
  await Promise.race([sendEach(), closed]).finally(() => (close(), closed));
  live.signal.throwIfAborted();
}

/** Tells the subscriber how the call has ended. */
async function sendOutcome(outcome: Promise<unknown>, ctx: CallContext): Promise<void> {
  const { live } = ctx.exchange;
  try {
    await outcome;
    live.send(Buffer.from(`${END_LINE}\n`));
  } catch (error) {
    if (live.signal.aborted && (error as Error | undefined)?.name === "AbortError") return;
    const answer = await runErrorFilters(error, ctx);
    live.send(errorBytes(answer instanceof ServiceError ? answer : rawResponseError(answer, "a stream of events")));
  }
}

/** After a refusal, the id keeps an `EventSource` from trying again and again. */
function errorBytes({ status, responseStatus }: ServiceError): Uint8Array {
  const isFinal = status < 500 && status !== 408 && status !== 429;
  return Buffer.from(`event: error\n${isFinal ? END_LINE : ""}data: ${JSON.stringify({ status, responseStatus })}\n\n`);
}

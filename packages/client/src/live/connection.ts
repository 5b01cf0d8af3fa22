// One connection of a subscription, from its request to its last event.
import { END_OF_EVENTS_ID, type MessageInfo, type ResponseStatus } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import { readAsync } from "@aerogram/text/core";
import type { Caller } from "../call/caller.js";
import { HttpError, NetworkError } from "../errors/call-errors.js";
import { describeRequest } from "../errors/describe.js";
import { type Deadline, onAbort, withDeadline } from "../http/deadline.js";
import { withRetries } from "../http/retry.js";
import type { ReceivedResponse } from "../http/sender.js";
import type { SubscribeOptions } from "../types/subscribe.js";
import type { OutgoingRequest } from "../types/transport.js";
import { mediaTypeOf } from "../wire/format.js";
import { throwIfHttpError, toInvalidResponseError } from "../wire/response-errors.js";
import type { RequestTarget } from "../wire/target.js";
import type { EventStreamParser } from "./event-stream.js";

const EVENT_STREAM = "text/event-stream";
/** What a busy host or network may add to the time between heartbeats. */
const HEARTBEAT_DELAY_MS = 1000;

/** What all the connections of a subscription share. */
export interface SubscriptionRequest {
  readonly caller: Caller;
  readonly message: MessageInfo;
  readonly event: Schema;
  readonly target: RequestTarget;
  readonly request: OutgoingRequest;
  readonly options: SubscribeOptions;
}

/** Yields events, and returns if the server says that there will be no more. Any other end is an error. */
export async function* readConnection(subscription: SubscriptionRequest, parser: EventStreamParser): AsyncGenerator {
  const { message, event, target, options } = subscription;
  const { eventTypes = ["message"] } = options;
  const codec = target.format.json.codec(event);
  const connection = new AbortController();
  const unwatch = onAbort(options.signal, (error) => connection.abort(error));
  try {
    const received = await connect(subscription, parser.lastEventId, connection);
    if (received.status === 204) return;
    if (mediaTypeOf(received) !== EVENT_STREAM) {
      const fault = new TypeError(`it is ${mediaTypeOf(received) || "without a type"}, not ${EVENT_STREAM}`);
      throw toInvalidResponseError(received, fault);
    }
    options.onOpen?.();
    const silenceMs = () => options.idleTimeoutMs ?? 2 * (parser.heartbeatMs ?? Infinity) + HEARTBEAT_DELAY_MS;
    for await (const chunk of chunksUntilSilence(received, connection, silenceMs)) {
      try {
        for (const { type, data } of parser.read(chunk)) {
          connection.signal.throwIfAborted();
          // Some servers send empty events as their heartbeat.
          if (eventTypes.includes(type) && data) yield await readAsync(() => codec.decode(data));
          else if (type === "error") throw errorInStream(received, data, message);
        }
      } catch (error) {
        throw error instanceof HttpError || connection.signal.aborted ? error : toInvalidResponseError(received, error);
      }
    }
    if (parser.lastEventId !== END_OF_EVENTS_ID)
      throw new NetworkError(`${describeRequest(received.request)} was closed by the server`);
  } finally {
    unwatch();
    connection.abort();
  }
}

/** Asks for the headers and credentials anew, and renews those after a 401. */
function connect(
  { caller, message, target, request, options }: SubscriptionRequest,
  lastEventId: string,
  connection: AbortController,
): Promise<ReceivedResponse> {
  const settings = caller.resolveSettings(message, { ...options, retry: 0, idempotencyKey: false });
  const headers: Record<string, string> = { ...request.headers, accept: EVENT_STREAM };
  // A header holds bytes, and the standard has these be UTF-8.
  for (const byte of new TextEncoder().encode(lastEventId))
    headers["last-event-id"] = (headers["last-event-id"] ?? "") + String.fromCharCode(byte);
  const send = (deadline: Deadline) =>
    withRetries(caller.credentials, settings, deadline, async (current) => {
      const received = await caller.sendHttp({ ...request, headers }, current, deadline.signal);
      return throwIfHttpError(received, target, message.errorCodes);
    });
  return withDeadline(settings, message.name, send, connection);
}

/** Only the wait for a chunk is timed, so a consumer may take as long as it likes. */
async function* chunksUntilSilence(received: ReceivedResponse, connection: AbortController, silenceMs: () => number) {
  const startTimer = (ms: number) => {
    const expire = () =>
      connection.abort(new NetworkError(`${describeRequest(received.request)} was silent for ${ms} ms`));
    return ms < 2 ** 31 ? setTimeout(expire, ms) : undefined;
  };
  let timer = startTimer(silenceMs());
  try {
    for await (const chunk of received.chunks()) {
      clearTimeout(timer);
      yield chunk;
      timer = startTimer(silenceMs());
    }
  } finally {
    clearTimeout(timer);
  }
}

function errorInStream({ request, headers }: ReceivedResponse, data: string, { errorCodes }: MessageInfo): HttpError {
  try {
    const { status = 500, responseStatus } = JSON.parse(data) as { status?: number; responseStatus?: ResponseStatus };
    if (responseStatus) return new HttpError(request, { status, headers }, responseStatus, errorCodes);
  } catch {
    // Another server's error is a text of its own.
  }
  return new HttpError(request, { status: 500, headers }, { message: data });
}

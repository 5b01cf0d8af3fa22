// A subscription: connection after connection, each resuming where the one before left off.
import { type Call, END_OF_EVENTS_ID, liveEventOf } from "@aerogram/contract";
import type { Caller } from "../call/caller.js";
import { HttpError, InvalidRequestError, NetworkError, TimeoutError } from "../errors/call-errors.js";
import { sleep } from "../http/deadline.js";
import { backOff, retryAfterMs, TRANSIENT_STATUSES } from "../http/retry.js";
import type { RetryOptions } from "../types/options.js";
import type { SubscribeOptions } from "../types/subscribe.js";
import { toInvalidRequestError } from "../wire/request.js";
import { readConnection, type SubscriptionRequest } from "./connection.js";
import { EventStreamParser } from "./event-stream.js";

/** A connection that lasts this long was a good one, even if it brought no event. */
const STABLE_MS = 5000;
const LONGEST_WAIT_MS = 3_600_000;

/** Yields a live message's events. Aborting `left` ends it quietly, whatever it is waiting for. */
export async function* subscribe(
  caller: Caller,
  call: Call,
  options: SubscribeOptions,
  left: AbortSignal,
): AsyncGenerator {
  const signal = options.signal ? AbortSignal.any([options.signal, left]) : left;
  try {
    yield* readConnections(await writeSubscription(caller, call, { ...options, signal }), signal);
  } catch (error) {
    if (!left.aborted) throw error;
  }
}

async function writeSubscription(caller: Caller, call: Call, options: SubscribeOptions): Promise<SubscriptionRequest> {
  const { message } = call;
  if (typeof (message as unknown) !== "function")
    throw new TypeError("Expected a message called with its request, like subscribe(WatchOrders())");
  const event = liveEventOf(message);
  if (!event) throw new InvalidRequestError(`${message.name} cannot be subscribed to: its response is no eventsOf`);
  if (message.streamedRow) throw new InvalidRequestError(`${message.name} cannot reconnect: its request is a streamOf`);
  await caller.whenLoaded(message, options);
  const asked = caller.target(message, options);
  // Errors come as JSON, as the events do.
  const target = { ...asked, format: asked.format.json };
  try {
    const request = await caller.protocol.writeCall(target, call, message.method);
    return { caller, message, event, target, request, options };
  } catch (error) {
    throw toInvalidRequestError(message.name, error);
  }
}

async function* readConnections(subscription: SubscriptionRequest, signal: AbortSignal): AsyncGenerator {
  const { reconnect = {}, onReconnect } = subscription.options;
  let { lastEventId = "" } = subscription.options;
  let delayMs = 500;
  for (let failures = 0; ; failures++) {
    const parser = new EventStreamParser(lastEventId);
    const began = performance.now();
    try {
      for await (const event of readConnection(subscription, parser)) {
        failures = 0;
        yield event;
      }
      return;
    } catch (error) {
      if (!reconnect || parser.lastEventId === END_OF_EVENTS_ID || !isTransient(error, reconnect)) throw error;
      if (parser.hasRead && performance.now() - began > STABLE_MS) failures = 0;
      if (failures >= (reconnect.limit ?? Infinity)) throw error;
      lastEventId = parser.lastEventId;
      delayMs = reconnect.delayMs ?? parser.retryMs ?? delayMs;
      onReconnect?.(error);
      // A server that asks for no delay is still not called without pause while it fails.
      const usual = backOff(Math.max(delayMs, 1), failures, reconnect.maxDelayMs ?? Math.max(delayMs, 10_000));
      const asked = error instanceof HttpError ? retryAfterMs(error) : Number.NaN;
      await sleep(Math.min(asked > usual ? asked : usual, LONGEST_WAIT_MS), signal);
    }
  }
}

function isTransient(error: unknown, { statuses = TRANSIENT_STATUSES }: RetryOptions): error is Error {
  if (error instanceof HttpError) return statuses.includes(error.status);
  return error instanceof NetworkError || error instanceof TimeoutError;
}

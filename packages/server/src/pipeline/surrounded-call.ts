// A single HTTP call inside middleware. A whole body leaves after the middleware has returned, and a stream before.
import type { Schema } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { isRaw, isResponse } from "../call/raw-result.js";
import { deferred } from "../types/awaitable.js";
import { cancelPayload, type Payload } from "../types/payload.js";
import type { UntypedMiddleware } from "../types/middleware.js";
import { writeError } from "../write/error.js";
import { writeEvents } from "../write/events.js";
import { writeResult } from "../write/result.js";
import { runMiddleware } from "./middleware.js";
import { SurroundedStream } from "./surrounded-stream.js";

export async function answerInsideMiddleware(
  chain: readonly UntypedMiddleware[],
  request: unknown,
  ctx: CallContext,
  handle: () => unknown,
): Promise<Payload> {
  let payload: Payload;
  let isAbandoned = false;
  const streaming = deferred<Payload>();

  const finished: Promise<unknown> = runMiddleware(chain, ctx, { request }, async () => {
    const result: unknown = await handle();
    const { liveEvent } = ctx.exchange;
    if (liveEvent && !isRaw(result)) return streamEvents(liveEvent, result);
    const written = await writeResult(result, ctx);
    // A middleware may have given up on the call, as a timeout does.
    if (isAbandoned) return cancelPayload(written);
    payload = written;
    if (!(written instanceof ReadableStream) || (isRaw(result) && !isResponse(result))) return;
    const stream = new SurroundedStream(written, ctx, () => finished);
    payload = stream.body;
    const whole = isResponse(result) ? await stream.wholeIfReady() : undefined;
    if (whole) return void (payload = whole);
    streaming.resolve(stream.open());
    await stream.ended;
  });

  /** The end of the events settles `next`, and the subscriber is told how the middleware then ended. */
  async function streamEvents(event: Schema, result: unknown): Promise<void> {
    let sending: Promise<void> | undefined;
    await writeEvents(event, result, ctx, (sent) => ((sending = sent), finished));
    if (sending) streaming.resolve(undefined);
    await sending;
  }

  try {
    const outcome = await Promise.race([finished, streaming.promise]);
    if (!isResponse(outcome)) return payload;
    isAbandoned = true;
    cancelPayload(payload);
    return await writeError(outcome, ctx);
  } catch (error) {
    isAbandoned = true;
    cancelPayload(payload);
    throw error;
  }
}

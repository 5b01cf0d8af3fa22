// Turns what the pipeline does into spans, each under the right parent.
import { ServiceError } from "@aerogram/contract";
import { context, propagation, type Span, type Context as TraceContext, trace } from "@opentelemetry/api";
import type { Context, MessageContext } from "../types/context.js";
import { itemKey } from "../types/item-key.js";
import type { LiveResponse } from "../types/live-response.js";
import type { ItemObserver, ObservedBatch, Observer } from "../types/observer.js";
import type { HostResponse } from "../types/transport.js";
import { BatchTrace, type Thrown } from "./batch-trace.js";
import type { Recorder } from "./recorder.js";
import { tracedBody } from "./traced-body.js";

/** As nginx logs a caller who left before the response. */
const CALLER_LEFT = 499;

interface RequestTrace {
  /** The trace's context, with the request's span in it. */
  readonly active: TraceContext;
  readonly thrown: Thrown;
  items?: BatchTrace;
}

const CurrentTrace = itemKey<RequestTrace>("trace");

export class TelemetryObserver implements Observer {
  constructor(
    private readonly recorder: Recorder,
    private readonly maxItemSpans: number,
  ) {}

  async request(
    ctx: MessageContext,
    answer: () => Promise<HostResponse | undefined>,
  ): Promise<HostResponse | undefined> {
    const { name } = ctx.message;
    const measured = ctx.batch ? "batch" : "request";
    const parent = callerContextOf(ctx);
    const start = performance.now();
    const span = this.recorder.startSpan(name, measured, parent, start);
    if (span.isRecording()) setServerAddress(span, ctx.origin);
    const state: RequestTrace = { active: trace.setSpan(parent, span), thrown: new Map() };
    ctx.set(CurrentTrace, state);

    // A request to a message always has a response.
    const response = (await context.with(state.active, answer))!;
    const status = hasCallerLeft(ctx, state.thrown.get(undefined)) ? CALLER_LEFT : response.status;
    if (state.items) {
      const { results, failures } = state.items.batch;
      span.setAttributes({ "aerogram.batch.size": results.length, "aerogram.batch.failed": failures.size });
      await state.items.finish(status, state.thrown);
    }
    const finish = (brokeOff: boolean) => {
      const thrown = state.thrown.get(undefined);
      this.recorder.finish(name, measured, span, { start, end: performance.now(), status, brokeOff, thrown });
    };
    if ("events" in response) {
      // A failure is sent as an event, and the stream then ends as any other does.
      const hasFailed = () => state.thrown.has(undefined) && statusOfError(ctx, state.thrown.get(undefined)) >= 500;
      (response as LiveResponse).events.onEnd(() => finish(hasFailed()));
      return response;
    }
    if (response.body instanceof ReadableStream)
      return { ...response, body: tracedBody(response.body, state.active, finish) };
    finish(false);
    return response;
  }

  async inProcessCall(ctx: MessageContext, call: () => Promise<unknown>): Promise<unknown> {
    const { name } = ctx.message;
    const parent = trace.getActiveSpan() ? context.active() : callerContextOf(ctx);
    const start = performance.now();
    const span = this.recorder.startSpan(name, "in-process", parent, start);
    const finish = (status: number, thrown?: unknown) =>
      this.recorder.finish(name, "in-process", span, { start, end: performance.now(), status, thrown });
    try {
      const response = await context.with(trace.setSpan(parent, span), call);
      finish(response === undefined ? 204 : 200);
      return response;
    } catch (error) {
      finish(statusOfError(ctx, error), error);
      throw error;
    }
  }

  batch(ctx: Context, batch: ObservedBatch, isGroup: boolean): ItemObserver | undefined {
    const state = ctx.get(CurrentTrace);
    // The plugin may have been added since the request began.
    if (!state) return undefined;
    const { recorder, maxItemSpans } = this;
    const messageName = ctx.message!.name;
    const items = new BatchTrace(batch, { recorder, messageName, parent: state.active, maxItemSpans, isGroup });
    state.items = items;
    return (index, handle) => items.surroundItem(index, handle);
  }

  thrown(ctx: Context, error: unknown): void {
    ctx.get(CurrentTrace)?.thrown.set(ctx.batch?.index, error);
  }
}

/**
 * The active span, such as the HTTP instrumentation's, unless the caller's headers name another trace. Without that
 * instrumentation, the active span may be one that was open when the server began to listen.
 */
function callerContextOf({ headers }: Context): TraceContext {
  const caller = propagation.extract(context.active(), headers);
  const local = trace.getActiveSpan();
  return local && local.spanContext().traceId === trace.getSpanContext(caller)?.traceId
    ? trace.setSpan(caller, local)
    : caller;
}

function setServerAddress(span: Span, origin: string): void {
  if (!URL.canParse(origin)) return;
  const { protocol, hostname, port } = new URL(origin);
  span.setAttributes({ "server.address": hostname, "server.port": Number(port || (protocol === "https:" ? 443 : 80)) });
}

function statusOfError(ctx: Context, error: unknown): number {
  return error instanceof ServiceError ? error.status : hasCallerLeft(ctx, error) ? CALLER_LEFT : 500;
}

function hasCallerLeft(ctx: Context, thrown: unknown): boolean {
  return (thrown as Error | undefined)?.name === "AbortError" && ctx.signal.aborted;
}

// The names and attributes of spans and metrics, by version 1.45 of the semantic conventions.
import { ServiceError } from "@aerogram/contract";
import {
  type Attributes,
  type Context as TraceContext,
  type Histogram,
  type MeterProvider,
  metrics,
  type Span,
  SpanKind,
  SpanStatusCode,
  type Tracer,
  type TracerProvider,
  trace,
} from "@opentelemetry/api";

const SCOPE = "@aerogram/server";
const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10];

/** What is measured: a call, by the way it came in, or a whole batch. */
export type Measured = "request" | "batch-item" | "in-process" | "batch";

/** A call or a batch that is over. Its times are those of `performance.now()`. */
export interface Measurement {
  readonly start: number;
  readonly end: number;
  /** The HTTP status, or what it would have been. */
  readonly status: number;
  /** Whether the host failed after it had sent that status. */
  readonly brokeOff?: boolean;
  readonly thrown?: unknown;
}

interface Histograms {
  readonly provider: MeterProvider;
  readonly call: Histogram;
  readonly batch: Histogram;
}

export class Recorder {
  readonly #tracer: Tracer;
  readonly #meterProvider: MeterProvider | undefined;
  #histograms: Histograms | undefined;

  constructor(tracerProvider: TracerProvider | undefined, meterProvider: MeterProvider | undefined) {
    this.#tracer = (tracerProvider ?? trace).getTracer(SCOPE);
    this.#meterProvider = meterProvider;
  }

  startSpan(messageName: string, measured: Measured, parent: TraceContext, startTime: number): Span {
    const kind = measured === "request" || measured === "batch" ? SpanKind.SERVER : SpanKind.INTERNAL;
    const name = measured === "batch" ? `${messageName}[]` : messageName;
    return this.#tracer.startSpan(name, { kind, startTime, attributes: attributesOf(messageName, measured) }, parent);
  }

  /** Records the duration, and ends the span if there is one. */
  finish(messageName: string, measured: Measured, span: Span | undefined, measurement: Measurement): void {
    const { start, end, status, brokeOff, thrown } = measurement;
    // A 4xx is the caller's mistake, and no error of the host.
    const errorType = brokeOff ? "broken_response" : status >= 500 ? String(status) : undefined;
    const attributes = attributesOf(messageName, measured);
    attributes["rpc.status_code"] = String(status);
    if (errorType) attributes["error.type"] = errorType;
    this.#histogramOf(measured).record((end - start) / 1000, attributes);
    if (!span) return;

    span.setAttributes(attributes);
    // Handlers can make up any number of codes, so they stay out of the metrics.
    if (thrown instanceof ServiceError) span.setAttribute("aerogram.error.code", thrown.errorCode);
    if (errorType) {
      const exception = thrown instanceof Error || typeof thrown === "string" ? thrown : undefined;
      if (exception) span.recordException(exception, end);
      span.setStatus({ code: SpanStatusCode.ERROR, message: thrown instanceof Error ? thrown.message : undefined });
    }
    span.end(end);
  }

  /** Unlike a tracer, a meter that is taken before the SDK has started never records anything. */
  #histogramOf(measured: Measured): Histogram {
    const provider = this.#meterProvider ?? metrics.getMeterProvider();
    if (this.#histograms?.provider !== provider) this.#histograms = createHistograms(provider);
    return measured === "batch" ? this.#histograms.batch : this.#histograms.call;
  }
}

function attributesOf(messageName: string, measured: Measured): Attributes {
  return { "rpc.system.name": "aerogram", "rpc.method": messageName, "aerogram.kind": measured };
}

function createHistograms(provider: MeterProvider): Histograms {
  const meter = provider.getMeter(SCOPE);
  const seconds = (name: string, description: string) =>
    meter.createHistogram(name, { description, unit: "s", advice: { explicitBucketBoundaries: SECONDS } });
  return {
    provider,
    call: seconds("rpc.server.call.duration", "Measures the duration of an incoming Remote Procedure Call (RPC)."),
    batch: seconds("aerogram.batch.duration", "Measures the duration of a whole batch of calls."),
  };
}

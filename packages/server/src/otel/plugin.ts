import type { MeterProvider, TracerProvider } from "@opentelemetry/api";
import type { Plugin } from "../plugins/plugin.js";
import { TelemetryObserver } from "./observer.js";
import { Recorder } from "./recorder.js";

/** Options of `openTelemetry`. */
export interface OpenTelemetryOptions {
  /** Defaults to the global one. */
  tracerProvider?: TracerProvider | undefined;
  /** Defaults to the global one. */
  meterProvider?: MeterProvider | undefined;
  /** How many items of one batch get a span. As many more get one if they fail. Default 100. */
  maxItemSpans?: number | undefined;
}

/**
 * Records a span and a duration for each call, by OpenTelemetry's conventions for RPC.
 *
 * @example
 * const host = new AppHost({ plugins: [openTelemetry()] });
 */
export function openTelemetry(options: OpenTelemetryOptions = {}): Plugin {
  const { tracerProvider, meterProvider, maxItemSpans = 100 } = options;
  if (!(maxItemSpans >= 0)) throw new RangeError(`maxItemSpans must be 0 or more, not ${maxItemSpans}`);
  const observer = new TelemetryObserver(new Recorder(tracerProvider, meterProvider), maxItemSpans);
  return { name: "openTelemetry", setup: (host) => host.observe(observer) };
}

import { TimeSlice } from "@aerogram/text";
import { context, type Span, type Context as TraceContext, trace } from "@opentelemetry/api";
import { type Awaitable, isPromise } from "../types/awaitable.js";
import type { ObservedBatch } from "../types/observer.js";
import type { Recorder } from "./recorder.js";

/** What the items of a batch have thrown, by index. What the request itself has thrown has no index. */
export type Thrown = Map<number | undefined, unknown>;

interface BatchTraceOptions {
  readonly recorder: Recorder;
  readonly messageName: string;
  /** The context of the batch's own span. */
  readonly parent: TraceContext;
  readonly maxItemSpans: number;
  /** Whether one handler gets all the items, so that each takes as long as the group. */
  readonly isGroup: boolean;
}

/** The items of one batch. They are recorded at its end, since writing the response can still fail them. */
export class BatchTrace {
  readonly #start = performance.now();
  /** Only items that were handled by themselves have times. */
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  readonly #spans = new Map<number, Span>();

  constructor(
    readonly batch: ObservedBatch,
    private readonly options: BatchTraceOptions,
  ) {}

  surroundItem(index: number, handle: () => Awaitable<void>): Awaitable<void> {
    const { parent, maxItemSpans } = this.options;
    const start = (this.#starts[index] = performance.now());
    const stop = () => void (this.#ends[index] = performance.now());
    const span = this.#spans.size < maxItemSpans ? this.#startSpan(index, start) : undefined;
    if (span) this.#spans.set(index, span);
    try {
      const pending = span ? context.with(trace.setSpan(parent, span), handle) : handle();
      if (isPromise(pending)) pending.then(stop, stop);
      return pending;
    } finally {
      stop();
    }
  }

  /** Records each item that ran or was refused. `status` is that of the whole response. */
  async finish(status: number, thrown: Thrown): Promise<void> {
    const { recorder, messageName, maxItemSpans, isGroup } = this.options;
    const { results, failures } = this.batch;
    const now = performance.now();
    const failedAsWhole = status >= 400 && !failures.size;
    let spansLeft = maxItemSpans - this.#spans.size;
    let failureSpansLeft = maxItemSpans;
    const slice = new TimeSlice();
    for (const [index, result] of results.entries()) {
      if (slice.isOver) await slice.next();
      const failure = failures.get(index);
      if (!failure && !isGroup && this.#starts[index] === undefined) continue;
      const start = this.#starts[index] ?? this.#start;
      let span = this.#spans.get(index);
      if (!span && (spansLeft-- > 0 || (failure && failureSpansLeft-- > 0))) span = this.#startSpan(index, start);
      recorder.finish(messageName, "batch-item", span, {
        start,
        end: this.#ends[index] ?? (isGroup ? now : start),
        status: failure?.status ?? (failedAsWhole ? status : result === undefined || result === null ? 204 : 200),
        thrown: thrown.get(index) ?? failure,
      });
    }
  }

  #startSpan(index: number, start: number): Span {
    const { recorder, messageName, parent } = this.options;
    return recorder.startSpan(messageName, "batch-item", parent, start).setAttribute("aerogram.batch.index", index);
  }
}

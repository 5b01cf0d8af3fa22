import { setMaxListeners } from "node:events";
import { BATCH_COMPLETED_HEADER, type ServiceError } from "@aerogram/contract";
import { TimeSlice, toPlain } from "@aerogram/text";
import { CallContext } from "../call/call-context.js";
import { runErrorFilters } from "../call/error-filters.js";
import { rawResponseError } from "../call/errors.js";
import { isRaw, isResponse } from "../call/raw-result.js";
import type { FilterChains } from "../registry/filters.js";
import type { HostOperation } from "../registry/operation.js";
import { type Awaitable, isPromise } from "../types/awaitable.js";
import type { UntypedMiddleware } from "../types/middleware.js";
import { gatherRows } from "../write/lazy.js";
import { BatchSize } from "./batch-size.js";
import { middlewareOf } from "./middleware.js";

/** One batch in progress: its requests, and the result or failure of each so far. */
export class BatchRun {
  readonly results: unknown[];
  readonly failures = new Map<number, ServiceError>();
  /** Whether each item gets its own outcome, instead of the first error ending the batch. */
  readonly settle: boolean;
  /** Whether all items pass the request filters before any handler runs. If not, none waits for the others. */
  readonly filtersFirst: boolean;
  /** What surrounds each item or, for a `handleBatch`, the group. */
  readonly middleware: readonly UntypedMiddleware[] | undefined;
  /** Every loop over the items lets other requests in when this is over. */
  readonly slice = new TimeSlice();
  readonly size: BatchSize;
  #succeeded = 0;
  readonly #keptContexts: CallContext[] = [];

  constructor(
    readonly operation: HostOperation,
    readonly chains: FilterChains,
    readonly ctx: CallContext,
    readonly requests: readonly unknown[],
  ) {
    this.results = requests.map(() => undefined);
    this.size = new BatchSize(ctx.exchange, operation.message.response);
    this.settle = ctx.batch?.settle === true;
    this.middleware = middlewareOf(operation.batch ?? operation.single, ctx);
    this.filtersFirst = !this.settle || operation.batch !== undefined;
  }

  /** Whether an error has ended the whole batch. */
  get stopped(): boolean {
    return !this.settle && this.failures.size > 0;
  }

  /** Returns the item's context: the one that was kept for it, or else a new one. */
  itemContext(index: number): CallContext {
    const { ctx, operation, settle } = this;
    return this.#keptContexts[index] ?? new CallContext(ctx.exchange, operation.message, { index, settle }, ctx);
  }

  /** Like `itemContext`, but keeps it for the item's later steps. A batch without filters keeps none. */
  keepItemContext(index: number): CallContext {
    return (this.#keptContexts[index] = this.itemContext(index));
  }

  /**
   * Runs a step for each item that has not failed, in order, and fails the items for which it throws. Items that
   * settle overlap, up to `limits.batchConcurrency`. A step that returns no promise is not awaited.
   */
  async forEachItem(step: (batch: BatchRun, index: number) => Awaitable<void>): Promise<void> {
    const { failures, ctx, slice } = this;
    const count = this.requests.length;
    let next = 0;
    const work = async () => {
      while (next < count && !this.stopped) {
        if (slice.isOver) {
          await slice.next();
          if (ctx.signal.aborted) return;
          continue;
        }
        const index = next++;
        if (failures.size && failures.has(index)) continue;
        try {
          const pending = step(this, index);
          if (!isPromise(pending)) continue;
          await pending;
        } catch (error) {
          await this.fail(index, error);
        }
        if (ctx.signal.aborted) return;
      }
    };
    const workers = this.settle ? Math.min(ctx.exchange.host.limits.batchConcurrency, count) : 1;
    // Items that run side by side listen to one signal, which is no leak.
    if (workers > 1) setMaxListeners(0, ctx.signal);
    await Promise.all(Array.from({ length: workers }, work));
    // The caller has left, so the items that have not begun do not run.
    if (next < count && !this.stopped) ctx.signal.throwIfAborted();
  }

  /** Records an item's result, once it has resolved and its lazy lists have been read. Throws for a raw one. */
  succeed(index: number, result: unknown): Awaitable<void> {
    if (isPromise(result)) return result.then((resolved) => this.succeed(index, resolved));
    if (isRaw(result)) throw rawResponseError(result, "a batch");
    const { response } = this.operation.message;
    const gathered = response && gatherRows(response, result, this.ctx.exchange);
    if (isPromise(gathered)) return this.succeed(index, gathered);
    this.results[index] = gathered;
    this.#succeeded++;
    // A group's responses have all been made by now.
    if (!this.operation.batch) this.size.add(gathered);
  }

  /** An item's result as middleware needs it before it returns: read whole, and checked against its schema. */
  async checked(pending: unknown): Promise<unknown> {
    const result: unknown = await pending;
    if (isRaw(result)) throw rawResponseError(result, "a batch");
    const { response } = this.operation.message;
    if (!response || result === undefined || result === null) return result;
    const { exchange } = this.ctx;
    const whole: unknown = await gatherRows(response, result, exchange);
    toPlain(response, whole, exchange.host.formats.options);
    return whole;
  }

  /** Records an item's failure, as the error filters leave it. */
  async fail(index: number, thrown: unknown): Promise<void> {
    const error = await runErrorFilters(thrown, this.itemContext(index));
    this.failures.set(index, isResponse(error) ? rawResponseError(error, "a batch") : error);
  }

  /** Tells the caller how many items succeeded. A batch that is refused before any handler runs does not. */
  setCompletedHeader(): void {
    this.ctx.setHeader(BATCH_COMPLETED_HEADER, String(this.#succeeded));
  }
}

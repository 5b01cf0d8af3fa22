import { setMaxListeners } from "node:events";
import { BATCH_COMPLETED_HEADER, type ServiceError } from "@aerogram/contract";
import { type Codec, encodeInSlices, json, type Schema, TimeSlice } from "@aerogram/text";
import { CallContext } from "../call/call-context.js";
import { runErrorFilters } from "../call/error-filters.js";
import { rawResponseError } from "../call/errors.js";
import { isRaw, isResponse } from "../call/raw-result.js";
import type { FilterChains } from "../registry/filters.js";
import type { HostOperation } from "../registry/operation.js";
import { type Awaitable, isPromise } from "../types/awaitable.js";
import type { UntypedMiddleware } from "../types/middleware.js";
import { gatherRows, hasLists } from "../write/lazy.js";
import { BatchSize } from "./batch-size.js";
import { runResponseFilters } from "./invoke.js";
import { middlewareOf } from "./middleware.js";

const COMPLETED = BATCH_COMPLETED_HEADER.toLowerCase();
const ONLY_CHECK = { discard: true };

/** What is done with each item. It has two halves so that an asynchronous handler costs one `await` and no more. */
export interface ItemStep {
  start(batch: BatchRun, index: number, ctx: CallContext): unknown;
  /** Takes what `start` has returned, once that has resolved. */
  finish(batch: BatchRun, index: number, ctx: CallContext, result: unknown): Awaitable<void>;
}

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
  /** The response's schema, if it has lists, which a handler may return lazily. */
  readonly #withLists: Schema | undefined;
  /** The item that `forEachItem` comes to next. */
  #next = 0;
  #succeeded = 0;
  #responseCodec: Codec | undefined;
  readonly #keptContexts: CallContext[] = [];

  constructor(
    readonly operation: HostOperation,
    readonly chains: FilterChains,
    readonly ctx: CallContext,
    readonly requests: unknown[],
  ) {
    // `map` makes another kind of array once it is optimised, and the engine then discards the code that reads it.
    this.results = Array<unknown>(requests.length).fill(undefined);
    const { response } = operation.message;
    this.size = new BatchSize(ctx.exchange, response);
    this.#withLists = response && hasLists(response) ? response : undefined;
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

  /** Returns an item's request and lets go of it, so that the collector need not keep those that are done. */
  takeRequest(index: number): unknown {
    const request = this.requests[index];
    this.requests[index] = undefined;
    return request;
  }

  /** Keeps an item's context for a later pass over the items. */
  keepItemContext(index: number, ctx: CallContext): void {
    this.#keptContexts[index] = ctx;
  }

  /**
   * Takes a step with each item that has not failed, in order, and fails the items for which it throws. Items that
   * settle overlap, up to `limits.batchConcurrency`.
   */
  async forEachItem(step: ItemStep): Promise<void> {
    const { exchange } = this.ctx;
    this.#next = 0;
    const workers = [this.#work(step)];
    const most = this.settle ? Math.min(exchange.host.limits.batchConcurrency, this.requests.length) : 1;
    // Items that run side by side listen to one signal, which is no leak.
    if (most > 1 && this.#hasNext) setMaxListeners(0, exchange.signal);
    while (workers.length < most && this.#hasNext) workers.push(this.#work(step));
    await (workers.length > 1 ? Promise.all(workers) : workers[0]);
    // The caller has left, so the items that have not begun do not run.
    if (this.#hasNext) exchange.signal.throwIfAborted();
  }

  get #hasNext(): boolean {
    return this.#next < this.requests.length && !this.stopped;
  }

  /** Takes one item after another, and awaits only what is a promise. */
  async #work(step: ItemStep): Promise<void> {
    const { failures, slice } = this;
    // Making the signal takes as long as twenty items, so a batch that never waits has none.
    let signal: AbortSignal | undefined;
    const hasCallerLeft = () => (signal ??= this.ctx.signal).aborted;
    while (this.#hasNext) {
      if (slice.isOver) {
        await slice.next();
        if (hasCallerLeft()) return;
        continue;
      }
      const index = this.#next++;
      if (failures.size && failures.has(index)) continue;
      const ctx = this.itemContext(index);
      try {
        const started = step.start(this, index, ctx);
        const hasToWait = isPromise(started);
        const finishing = step.finish(this, index, ctx, hasToWait ? await started : started);
        if (finishing) await finishing;
        else if (!hasToWait) continue;
      } catch (error) {
        await this.fail(index, error, ctx);
      }
      if (hasCallerLeft()) return;
    }
  }

  /** Records an item's result, once it has resolved and its lazy lists have been read. Throws for a raw one. */
  succeed(index: number, result: unknown): Awaitable<void> {
    if (isPromise(result)) return result.then((resolved) => this.succeed(index, resolved));
    if (isRaw(result)) throw rawResponseError(result, "a batch");
    const gathered = this.#withLists ? gatherRows(this.#withLists, result, this.ctx.exchange) : result;
    if (isPromise(gathered)) return this.succeed(index, gathered);
    if (this.operation.message.response) this.results[index] = gathered;
    this.#succeeded++;
    // A group's responses have all been made by now.
    if (!this.operation.batch) this.size.add(gathered);
  }

  readonly filterAndCheck = (result: unknown, ctx: CallContext): unknown =>
    this.checked(runResponseFilters(this.chains.response, result, ctx));

  /** An item's result as middleware needs it before it returns: read whole, and checked against its schema. */
  checked(result: unknown): unknown {
    if (isPromise(result)) return result.then((resolved) => this.checked(resolved));
    if (isRaw(result)) throw rawResponseError(result, "a batch");
    const { response } = this.operation.message;
    if (!response || result === undefined || result === null) return result;
    const { exchange } = this.ctx;
    const whole = this.#withLists ? gatherRows(response, result, exchange) : result;
    if (isPromise(whole)) return this.checked(whole);
    // Writing it is the quickest way to check it.
    this.#responseCodec ??= json.codec(response, exchange.host.formats.options);
    const written = encodeInSlices(this.#responseCodec, whole, ONLY_CHECK);
    return written instanceof Promise ? written.then(() => whole) : whole;
  }

  /** Records an item's failure, as the error filters leave it. */
  async fail(index: number, thrown: unknown, ctx = this.itemContext(index)): Promise<void> {
    const error = await runErrorFilters(thrown, ctx);
    this.failures.set(index, isResponse(error) ? rawResponseError(error, "a batch") : error);
  }

  /** Tells the caller how many items succeeded. A batch that is refused before any handler runs does not. */
  setCompletedHeader(): void {
    this.ctx.exchange.responseHeaders.values[COMPLETED] = String(this.#succeeded);
  }
}

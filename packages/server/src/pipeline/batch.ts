// The two kinds of batch: one that stops at the first error, and one in which each item settles alone.
import { setMaxListeners } from "node:events";
import { BATCH_COMPLETED_HEADER, BATCH_MODE_HEADER, type MessageInfo, ServiceError } from "@aerogram/contract";
import { CallContext } from "../call/call-context.js";
import { rawResponseError, withBatchIndex } from "../call/errors.js";
import { isRaw, isResponse } from "../call/raw-result.js";
import { readBatch } from "../read/batch.js";
import type { FilterChains } from "../registry/filters.js";
import type { Operation } from "../registry/operation.js";
import { type Awaitable, andThen, isPromise } from "../types/awaitable.js";
import type { Payload } from "../types/payload.js";
import { writeBatchResponse } from "../write/batch.js";
import { writeError } from "../write/error.js";
import { gatherRows } from "../write/lazy.js";
import { runErrorFilters } from "./error-filters.js";
import { runBatchHandler, runFilters, runHandler, runResponseFilters } from "./invoke.js";

export async function answerBatch(operation: Operation, chains: FilterChains, ctx: CallContext): Promise<Payload> {
  const { requests, refusals } = await readBatch(operation, ctx);
  const batch = new Batch(operation, chains, ctx, requests);
  for (const [index, error] of refusals) await batch.fail(index, error);
  await batch.run();

  const { failures, results, settle } = batch;
  if (batch.completed !== undefined) ctx.setHeader(BATCH_COMPLETED_HEADER, String(batch.completed));
  const [stop] = settle ? [] : failures;
  if (stop) return writeError(withBatchIndex(stop[1], stop[0]), ctx);
  const payload = await writeBatchResponse(results, failures, ctx);
  if (settle) ctx.setHeader(BATCH_MODE_HEADER, "settle");
  return payload;
}

/** One batch in progress. */
class Batch {
  readonly results: unknown[];
  readonly failures = new Map<number, ServiceError>();
  readonly settle: boolean;
  /** How many items succeeded. Absent as long as no handler has run. */
  completed: number | undefined;
  readonly #message: MessageInfo;
  /** Kept only where an item is visited twice. */
  readonly #contexts: CallContext[] = [];

  constructor(
    readonly operation: Operation,
    readonly chains: FilterChains,
    readonly ctx: CallContext,
    readonly requests: readonly unknown[],
  ) {
    this.results = requests.map(() => undefined);
    this.settle = ctx.batch?.settle === true;
    this.#message = operation.message;
  }

  async run(): Promise<void> {
    const { operation, settle } = this;
    if (settle && !operation.batch) {
      this.completed = 0;
      return this.#each((index) => this.#screenAndHandle(index));
    }
    if (this.chains.request.length)
      await this.#each((index) => this.#runFilters(index, (this.#contexts[index] = this.#context(index))));
    if (this.#stopped || !this.requests.length) return;
    if (operation.batch)
      return this.#handleTogether([...this.requests.keys()].filter((index) => !this.failures.has(index)));
    this.completed = 0;
    return this.#each((index) => this.#handle(index, this.#context(index)));
  }

  async fail(index: number, thrown: unknown): Promise<void> {
    const explained = await runErrorFilters(thrown, this.#context(index));
    this.failures.set(index, isResponse(explained) ? rawResponseError(explained, "a batch") : explained);
  }

  get #stopped(): boolean {
    return !this.settle && this.failures.size > 0;
  }

  #context(index: number): CallContext {
    return (
      this.#contexts[index] ??
      new CallContext(this.ctx.exchange, this.#message, { index, settle: this.settle }, this.ctx)
    );
  }

  /** Takes the items that have not failed, in order. While steps are synchronous, the first worker does them all. */
  async #each(step: (index: number) => unknown): Promise<void> {
    const { failures, ctx } = this;
    const count = this.requests.length;
    let next = 0;
    const work = async () => {
      while (next < count && !this.#stopped) {
        const index = next++;
        if (failures.size && failures.has(index)) continue;
        try {
          const pending = step(index);
          if (!isPromise(pending)) continue;
          await pending;
        } catch (error) {
          await this.fail(index, error);
        }
        if (ctx.signal.aborted) return;
      }
    };
    const width = this.settle ? Math.min(ctx.exchange.host.limits.batchConcurrency, count) : 1;
    // Items that run side by side listen to one signal, which is no leak.
    if (width > 1) setMaxListeners(0, ctx.signal);
    await Promise.all(Array.from({ length: width }, work));
    // Nobody is left to tell, and the items that have not begun need not run.
    if (next < count && !this.#stopped) ctx.signal.throwIfAborted();
  }

  #runFilters(index: number, ctx: CallContext): Awaitable<void> {
    return andThen(runFilters(this.chains.request, this.requests[index], ctx), refuseEnding);
  }

  #screenAndHandle(index: number): unknown {
    const ctx = this.#context(index);
    const pending = this.chains.request.length ? this.#runFilters(index, (this.#contexts[index] = ctx)) : undefined;
    return pending ? pending.then(() => this.#handle(index, ctx)) : this.#handle(index, ctx);
  }

  #handle(index: number, ctx: CallContext): unknown {
    // Error filters must see what the handler has set.
    if (this.chains.error.length) this.#contexts[index] = ctx;
    return this.#keep(index, runHandler(this.operation, this.chains, this.requests[index], ctx));
  }

  #keep(index: number, result: unknown): unknown {
    if (isPromise(result)) return result.then((late) => this.#keep(index, late));
    if (isRaw(result)) throw rawResponseError(result, "a batch");
    const { response } = this.#message;
    const whole = response && gatherRows(response, result, this.ctx.exchange);
    if (isPromise(whole)) return this.#keep(index, whole);
    this.results[index] = whole;
    this.completed = (this.completed ?? 0) + 1;
    return undefined;
  }

  async #handleTogether(indexes: readonly number[]): Promise<void> {
    if (!indexes.length) return;
    let results: readonly unknown[];
    try {
      results = await runBatchHandler(
        this.operation,
        indexes.map((index) => this.requests[index]),
        this.ctx,
      );
    } catch (error) {
      return this.#failTogether(indexes, error);
    }
    const { chains } = this;
    for (const [at, index] of indexes.entries()) {
      try {
        if (results[at] instanceof ServiceError) throw results[at];
        const pending = this.#keep(
          index,
          chains.response.length ? runResponseFilters(chains.response, results[at], this.#context(index)) : results[at],
        );
        if (isPromise(pending)) await pending;
      } catch (error) {
        await this.fail(index, error);
      }
    }
    this.completed ??= 0;
  }

  async #failTogether(indexes: readonly number[], thrown: unknown): Promise<void> {
    const atomic = this.operation.batch?.atomic;
    if (!this.settle) {
      if (atomic) this.ctx.setHeader(BATCH_COMPLETED_HEADER, "0");
      throw thrown;
    }
    if (atomic && indexes.length > 1 && thrown instanceof ServiceError && thrown.status < 500) {
      this.ctx.signal.throwIfAborted();
      await this.#handleTogether(indexes.slice(0, indexes.length >> 1));
      return this.#handleTogether(indexes.slice(indexes.length >> 1));
    }
    await this.fail(indexes[0]!, thrown);
    const error = withBatchIndex(this.failures.get(indexes[0]!)!, undefined);
    for (const index of indexes) this.failures.set(index, error);
    this.completed ??= 0;
  }
}

function refuseEnding(earlyResponse: Response | undefined): void {
  if (earlyResponse) throw rawResponseError(earlyResponse, "a batch");
}

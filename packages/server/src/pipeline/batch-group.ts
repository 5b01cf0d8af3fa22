// The items of a batch as one group, for a message that has a `handleBatch`.
import { ServiceError } from "@aerogram/contract";
import { rawResponseError, withBatchIndex } from "../call/errors.js";
import { isResponse } from "../call/raw-result.js";
import { type Awaitable, isPromise } from "../types/awaitable.js";
import type { UntypedMiddleware } from "../types/middleware.js";
import type { BatchRun } from "./batch-run.js";
import { runBatchHandler, runResponseFilters } from "./invoke.js";
import { runMiddleware } from "./middleware.js";

/** Calls the batch handler with all the items that have not failed. */
export async function handleGroup(batch: BatchRun): Promise<void> {
  if (batch.stopped) return;
  const indexes = [...batch.requests.keys()].filter((index) => !batch.failures.has(index));
  if (!indexes.length) return;
  await runGroup(batch, indexes);
  batch.setCompletedHeader();
}

async function runGroup(batch: BatchRun, indexes: readonly number[]): Promise<void> {
  const { slice } = batch;
  if (slice.isOver) await slice.next();
  const requests = indexes.map((index) => batch.requests[index]);
  let results: readonly unknown[];
  try {
    results = await (batch.middleware
      ? runInsideMiddleware(batch.middleware, batch, indexes, requests)
      : runBatchHandler(batch.operation, requests, batch.ctx));
  } catch (error) {
    return failGroup(batch, indexes, error);
  }
  for (const [at, index] of indexes.entries()) {
    if (slice.isOver) await slice.next();
    try {
      const pending = recordResult(batch, index, results[at]);
      if (isPromise(pending)) await pending;
    } catch (error) {
      await batch.fail(index, error);
    }
  }
}

function recordResult(batch: BatchRun, index: number, result: unknown): Awaitable<void> {
  if (result instanceof ServiceError) throw result;
  return batch.succeed(index, batch.middleware ? result : filterResult(batch, index, result));
}

function filterResult(batch: BatchRun, index: number, result: unknown): unknown {
  const filters = batch.chains.response;
  return filters.length ? runResponseFilters(filters, result, batch.itemContext(index)) : result;
}

/** Middleware may commit the group's work, so every response is filtered and checked before it returns. */
async function runInsideMiddleware(
  middleware: readonly UntypedMiddleware[],
  batch: BatchRun,
  indexes: readonly number[],
  requests: unknown[],
): Promise<readonly unknown[]> {
  const outcome = await runMiddleware(middleware, batch.ctx, { requests }, async () => {
    const results = [...(await runBatchHandler(batch.operation, requests, batch.ctx))];
    for (const [at, index] of indexes.entries()) {
      if (batch.slice.isOver) await batch.slice.next();
      if (!(results[at] instanceof ServiceError))
        results[at] = await batch.checked(filterResult(batch, index, results[at]));
    }
    return results;
  });
  if (isResponse(outcome)) throw rawResponseError(outcome, "a batch");
  return outcome;
}

/** What the handler throws is the error of the whole batch or, if that settles, of every item in the group. */
async function failGroup(batch: BatchRun, indexes: readonly number[], thrown: unknown): Promise<void> {
  const atomic = batch.operation.batch?.atomic;
  if (!batch.settle) {
    // Only an atomic handler is known to have completed nothing.
    if (atomic) batch.setCompletedHeader();
    throw thrown;
  }
  if (atomic && indexes.length > 1 && thrown instanceof ServiceError && thrown.status < 500) {
    return retryInHalves(batch, indexes);
  }
  await batch.fail(indexes[0]!, thrown);
  const error = withBatchIndex(batch.failures.get(indexes[0]!)!, undefined);
  for (const index of indexes) batch.failures.set(index, error);
}

/** An atomic handler has left nothing behind, so it can be run again until only the items at fault fail. */
async function retryInHalves(batch: BatchRun, indexes: readonly number[]): Promise<void> {
  batch.ctx.signal.throwIfAborted();
  const middle = indexes.length >> 1;
  await runGroup(batch, indexes.slice(0, middle));
  await runGroup(batch, indexes.slice(middle));
}

// The steps that the items of a batch take one by one. An item makes no promise unless a filter or its handler does.

import type { CallContext } from "../call/call-context.js";
import { rawResponseError } from "../call/errors.js";
import { type Awaitable, andThen } from "../types/awaitable.js";
import type { ItemObserver } from "../types/observer.js";
import type { BatchRun, ItemStep } from "./batch-run.js";
import { callHandler, runFilters, runResponseFilters } from "./invoke.js";
import { runMiddleware } from "./middleware.js";

const FILTER: ItemStep = {
  start(batch, index, ctx) {
    batch.keepItemContext(index, ctx);
    return filterItem(batch, index, ctx);
  },
  finish() {},
};
const HANDLE: ItemStep = { start: handleItem, finish: recordItem };
const FILTER_AND_HANDLE: ItemStep = { start: filterAndHandleItem, finish: recordItem };

/** Passes every item through the request filters. */
export function filterItems(batch: BatchRun): Promise<void> {
  return batch.forEachItem(FILTER);
}

/** Calls the message's handler for each item that has not failed. */
export async function handleItems(batch: BatchRun, observeItem: ItemObserver | undefined): Promise<void> {
  const { filtersFirst, chains, requests } = batch;
  if (filtersFirst && (batch.stopped || !requests.length)) return;
  const step = filtersFirst || !chains.request.length ? HANDLE : FILTER_AND_HANDLE;
  await batch.forEachItem(observeItem ? observed(step, observeItem) : step);
  batch.setCompletedHeader();
}

function filterItem(batch: BatchRun, index: number, ctx: CallContext): Awaitable<void> {
  return andThen(runFilters(batch.chains.request, batch.requests[index], ctx), refuseEarlyResponse);
}

function filterAndHandleItem(batch: BatchRun, index: number, ctx: CallContext): unknown {
  return handleItem(batch, index, ctx, filterItem(batch, index, ctx));
}

function handleItem(batch: BatchRun, index: number, ctx: CallContext, before?: Awaitable<void>): unknown {
  const waiting = before ?? batch.size.makeRoom();
  if (waiting) return waiting.then(() => handleItem(batch, index, ctx));
  const { operation, middleware } = batch;
  const request = batch.takeRequest(index);
  if (!middleware) return callHandler(operation, request, ctx);
  return runMiddleware(middleware, ctx, { request }, () => callHandler(operation, request, ctx), batch.filterAndCheck);
}

/** Where there is middleware, the response filters have run inside it. */
function recordItem(batch: BatchRun, index: number, ctx: CallContext, result: unknown): Awaitable<void> {
  return batch.succeed(index, batch.middleware ? result : runResponseFilters(batch.chains.response, result, ctx));
}

function observed(step: ItemStep, observeItem: ItemObserver): ItemStep {
  return {
    start: (batch, index, ctx) =>
      observeItem(index, () =>
        andThen(step.start(batch, index, ctx), (result) => step.finish(batch, index, ctx, result)),
      ),
    finish() {},
  };
}

function refuseEarlyResponse(response: Response | undefined): void {
  if (response) throw rawResponseError(response, "a batch");
}

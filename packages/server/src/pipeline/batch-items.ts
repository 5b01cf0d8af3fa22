// The steps that the items of a batch take one by one. With synchronous filters and handlers, no item makes a promise.

import { rawResponseError } from "../call/errors.js";
import { type Awaitable, andThen } from "../types/awaitable.js";
import type { ItemObserver } from "../types/observer.js";
import type { BatchRun } from "./batch-run.js";
import { runFilters, runHandler } from "./invoke.js";
import { runMiddleware } from "./middleware.js";

/** Passes every item through the request filters. */
export function filterItems(batch: BatchRun): Awaitable<void> {
  return batch.chains.request.length ? batch.forEachItem(filterItem) : undefined;
}

/** Calls the message's handler for each item that has not failed. */
export async function handleItems(batch: BatchRun, observeItem: ItemObserver | undefined): Promise<void> {
  const { filtersFirst, chains, requests } = batch;
  if (filtersFirst && (batch.stopped || !requests.length)) return;
  const step = filtersFirst || !chains.request.length ? handleItem : filterAndHandleItem;
  await batch.forEachItem(observeItem ? (_, index) => observeItem(index, () => step(batch, index)) : step);
  batch.setCompletedHeader();
}

function filterItem(batch: BatchRun, index: number): Awaitable<void> {
  const ctx = batch.keepItemContext(index);
  return andThen(runFilters(batch.chains.request, batch.requests[index], ctx), refuseEarlyResponse);
}

function handleItem(batch: BatchRun, index: number): Awaitable<void> {
  const waiting = batch.size.makeRoom();
  if (waiting) return waiting.then(() => handleItem(batch, index));
  const { operation, chains, requests, middleware } = batch;
  // Error filters must see what the handler has set.
  const ctx = chains.error.length ? batch.keepItemContext(index) : batch.itemContext(index);
  const request = requests[index];
  if (!middleware) return batch.succeed(index, runHandler(operation, chains, request, ctx));
  const handle = () => batch.checked(runHandler(operation, chains, request, ctx));
  return batch.succeed(index, runMiddleware(middleware, ctx, { request }, handle));
}

function filterAndHandleItem(batch: BatchRun, index: number): Awaitable<void> {
  const pending = filterItem(batch, index);
  return pending ? pending.then(() => handleItem(batch, index)) : handleItem(batch, index);
}

function refuseEarlyResponse(response: Response | undefined): void {
  if (response) throw rawResponseError(response, "a batch");
}

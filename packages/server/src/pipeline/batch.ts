import type { CallContext } from "../call/call-context.js";
import { readBatch } from "../read/batch.js";
import type { FilterChains } from "../registry/filters.js";
import type { HostOperation } from "../registry/operation.js";
import type { Payload } from "../types/payload.js";
import { writeBatchResponse } from "../write/batch.js";
import { handleGroup } from "./batch-group.js";
import { filterItems, handleItems } from "./batch-items.js";
import { BatchRun } from "./batch-run.js";

/** Answers a batch. An ordinary one stops at its first error. In one that settles, each item has its own outcome. */
export async function answerBatch(operation: HostOperation, chains: FilterChains, ctx: CallContext): Promise<Payload> {
  const { requests, refusals } = await readBatch(operation, ctx);
  const batch = new BatchRun(operation, chains, ctx, requests);
  for (const [index, error] of refusals) {
    if (batch.slice.isOver) await batch.slice.next();
    await batch.fail(index, error);
  }

  if (batch.filtersFirst && chains.request.length) await filterItems(batch);
  ctx.exchange.handled = !batch.stopped;
  const observeItem = ctx.exchange.host.observer?.batch(ctx, batch, !!operation.batch && !batch.stopped);
  await (operation.batch ? handleGroup(batch) : handleItems(batch, observeItem));

  return writeBatchResponse(batch.results, batch.failures, ctx);
}

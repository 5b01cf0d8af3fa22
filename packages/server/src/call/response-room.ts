// A response's size is known only once its handler has made it. So a call first takes room for one like the last.
import { planOf, type Schema } from "@aerogram/text";
import { heapSizeOf, sizeOutlineOf } from "../registry/heap-size.js";
import { SMALL_HEAP_BYTES } from "../registry/memory-budget.js";
import type { HostOperation } from "../registry/operation.js";
import type { Exchange } from "./exchange.js";

/** Returns a promise if the call has to wait for other requests to end. */
export function makeRoomForResponse(
  { lastResponseBytes }: HostOperation,
  exchange: Exchange,
): Promise<void> | undefined {
  return lastResponseBytes ? exchange.host.memory.holdShare(exchange, lastResponseBytes) : undefined;
}

/** Counts a response that stays on the heap while it is written in slices. */
export function countResponse(schema: Schema, value: unknown, exchange: Exchange): void {
  const { operation } = exchange.route;
  const { memory, limits } = exchange.host;
  if (!operation) return;
  const bytes = heapSizeOf(value, sizeOutlineOf(planOf(schema)), limits.heldBytes, limits.depth);
  memory.overdraw(exchange, Math.max(bytes - operation.lastResponseBytes, 0));
  operation.lastResponseBytes = bytes > SMALL_HEAP_BYTES ? bytes : 0;
}

/** A response that is written at once is not held. */
export function forgetLastResponse({ route: { operation } }: Exchange): void {
  if (operation) operation.lastResponseBytes = 0;
}

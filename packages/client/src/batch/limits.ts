// How large a batch may be, and how one that is too large is split.
import { HttpError } from "../errors/call-errors.js";
import { isKeyError } from "../http/idempotency.js";
import type { BatchLimits } from "../types/options.js";
import type { OutgoingRequest } from "../types/transport.js";

export function resolveBatchLimits({ maxSize = 1000, maxBytes = 1_000_000 }: BatchLimits): Required<BatchLimits> {
  if (!(maxSize >= 1 && maxBytes >= 1)) throw new RangeError("A batch's maxSize and maxBytes must be at least 1");
  return { maxSize, maxBytes };
}

/** Whether the server ran none of the batch, and may take its halves: it is too large, or was halved when last sent. */
export function needsHalving(error: unknown): boolean {
  return (error instanceof HttpError && error.status === 413 && !error.batch) || isKeyError(error, "Reused");
}

/** How many parts a request must be split into to keep within the limit. */
export function partsNeeded({ body }: OutgoingRequest, maxBytes: number): number {
  return Math.ceil((body as Uint8Array).length / maxBytes);
}

export function splitEvenly<T>(items: readonly T[], parts: number): T[][] {
  const size = Math.ceil(items.length / parts);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, part) =>
    items.slice(part * size, (part + 1) * size),
  );
}

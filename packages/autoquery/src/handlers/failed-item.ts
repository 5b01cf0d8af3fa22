// Finds the item at fault in a batch that lands whole or not at all.
import { BATCH_INDEX_KEY, ServiceError } from "@aerogram/contract";
import type { Row } from "../sources/source.js";
import type { BulkWriter, RunTransaction } from "../sources/store.js";
import type { WriteOutcome } from "./write-batch.js";

/** Writes the requests from one position up to another, or throws. */
export type WriteRange = (writer: BulkWriter, from: number, to: number) => Promise<WriteOutcome[]>;

export function atItem(error: ServiceError, index: number): ServiceError {
  const meta = { ...error.meta, [BATCH_INDEX_KEY]: String(index) };
  return new ServiceError(error.status, error.message, { ...error.responseStatus, meta, cause: error });
}

/** Whether this is a caller's mistake in an item that is not known yet. */
export function lacksItem(error: unknown): error is ServiceError {
  return error instanceof ServiceError && error.status < 500 && error.meta?.[BATCH_INDEX_KEY] === undefined;
}

/**
 * A statement for many rows does not say which one it refused. So the batch is run again in large steps, and then item
 * by item from the step that failed. If all pass in their turn, as when one takes a unique value that an earlier one
 * gives up, the batch lands.
 */
export async function writeInTurn(
  transaction: RunTransaction,
  write: WriteRange,
  requests: readonly Row[],
): Promise<WriteOutcome[]> {
  const count = requests.length;
  const largeStep = Math.ceil(Math.sqrt(count));
  let at = 0;

  const run = (singlyFrom: number) =>
    transaction(async (writer) => {
      const outcomes: WriteOutcome[][] = [];
      for (at = 0; at < count; ) {
        const end = at < singlyFrom ? Math.min(at + largeStep, count) : at + 1;
        outcomes.push(await write(writer, at, end));
        at = end;
      }
      return outcomes.flat();
    });

  // Past the last item it is the commit that failed, for a deferred constraint, and no item is known to be at fault.
  const isOfStep = (error: unknown): error is ServiceError => lacksItem(error) && at < count;
  try {
    return await run(count);
  } catch (error) {
    if (!isOfStep(error)) throw error;
  }
  return run(at).catch((error: unknown) => {
    throw isOfStep(error) ? atItem(error, at) : error;
  });
}

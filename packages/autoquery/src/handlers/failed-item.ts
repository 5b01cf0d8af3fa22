// Finds the item at fault in a batch that lands whole or not at all.
import { BATCH_INDEX_KEY, ServiceError } from "@aerogram/contract";
import { refusedRow } from "../sources/refusals.js";
import type { Row } from "../sources/source.js";
import type { BulkWriter } from "../sources/store.js";
import { type BatchWrite, type WriteOutcome, writeBatch } from "./write-batch.js";
import type { WriteRule } from "./write-rules.js";

/** A transaction of the request in progress. */
export type BoundTransaction = <Result>(work: (writer: BulkWriter) => Promise<Result>) => Promise<Result>;

/** Writes requests that stand at `offset` in their batch, or throws the first refusal with its position. */
export async function writeOrThrow(
  writer: BulkWriter,
  batch: BatchWrite,
  requests: readonly Row[],
  offset = 0,
): Promise<WriteOutcome[]> {
  const outcomes = await writeBatch(writer, batch, requests);
  const last = outcomes.at(-1);
  if (last instanceof ServiceError) throw atItem(last, offset + outcomes.length - 1);
  return outcomes;
}

function atItem(error: ServiceError, index: number): ServiceError {
  const meta = { ...error.meta, [BATCH_INDEX_KEY]: String(index) };
  return new ServiceError(error.status, error.message, { ...error.responseStatus, meta, cause: error });
}

/** Whether this is a caller's mistake in an item that is not known yet. */
export function lacksItem(error: unknown): error is ServiceError {
  if (!(error instanceof ServiceError) || error.errorCode === "ReadTooLarge") return false;
  return error.status < 500 && error.meta?.[BATCH_INDEX_KEY] === undefined;
}

/**
 * A statement for many rows does not say which one it refused. So the batch is run again in large steps, and then item
 * by item from the step that failed. If all pass in their turn, as when one takes a unique value that an earlier one
 * gives up, the batch lands.
 */
export async function writeInTurn(
  transaction: BoundTransaction,
  batch: BatchWrite,
  requests: readonly Row[],
): Promise<WriteOutcome[]> {
  const count = requests.length;
  const largeStep = Math.ceil(Math.sqrt(count));
  let at = 0;

  const requestsByRow = new Map<unknown, Row>();
  const rule: WriteRule = async (request, before) => {
    const write = await batch.rule(request, before);
    requestsByRow.set(write.kind === "insert" ? write.row : write.kind === "update" ? write.changes : before, request);
    return write;
  };

  const run = (singlyFrom: number) =>
    transaction(async (writer) => {
      const outcomes: WriteOutcome[][] = [];
      for (at = 0; at < count; ) {
        const end = at < singlyFrom ? Math.min(at + largeStep, count) : at + 1;
        outcomes.push(await writeOrThrow(writer, { ...batch, rule }, requests.slice(at, end), at));
        at = end;
      }
      return outcomes.flat();
    });

  function withItem(error: unknown): unknown {
    if (!lacksItem(error)) return error;
    // Past the last item it is the commit that failed, for a deferred constraint, and only the table can tell why.
    const index = at < count ? at : requests.indexOf(requestsByRow.get(refusedRow(error)) as Row);
    return index < 0 ? error : atItem(error, index);
  }

  try {
    return await run(count);
  } catch (error) {
    if (!lacksItem(error) || at === count) throw withItem(error);
  }
  return run(at).catch((error: unknown) => Promise.reject(withItem(error)));
}

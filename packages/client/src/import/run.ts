// An import from the first row to the last.
import type { Delivery, DeliveryStop } from "./delivery.js";
import { type ImportRecord, idsIn, NOT_SENT } from "./record.js";
import type { FailedRow } from "./rejects.js";
import type { FileBatch, FileRow, RowFailure } from "./rows.js";
import type { FileSpelling } from "./spelling.js";

export interface ImportJob {
  readonly batches: AsyncIterable<FileBatch>;
  readonly record: ImportRecord;
  readonly spelling: FileSpelling;
  readonly delivery: Delivery;
  /** Whether, after a stop, the rows that were not sent go unreported. */
  skipsRest(): boolean;
  /** Gets each batch in order, with its rows that are not accepted. Those of earlier runs come again. */
  onBatch(batch: FileBatch, failed: readonly FailedRow[]): Promise<void>;
}

export async function runImport(job: ImportJob): Promise<{ stop: DeliveryStop | undefined; isFinished: boolean }> {
  const { record, spelling, delivery } = job;
  let hasUnsent = false;

  for await (const batch of withWholeRequests(job)) {
    await spelling.prepare(batch);
    await delivery.deliver(batch);
    const { stop } = delivery;
    // The file is as good as it was, so there is nothing to report of its rows.
    if (stop && !record.hasEffects) break;

    const skipsRest = stop !== undefined && job.skipsRest();
    const unanswered = new Set(record.openRequests.flatMap(({ rows }) => idsIn(rows)));
    const failureOf = ({ id, failure }: FileRow): RowFailure | undefined => {
      if (failure || record.isAccepted(id)) return failure;
      return unanswered.has(id) ? { fate: "unknown", reason: stop?.reason ?? "" } : (record.failureOf(id) ?? NOT_SENT);
    };
    const failed: FailedRow[] = [];
    for (const row of batch.rows) {
      const failure = failureOf(row);
      if (failure?.fate === "unsent") hasUnsent = true;
      if (failure && !(skipsRest && failure.fate === "unsent"))
        failed.push({ row, failure, spelling: spelling.ofRow(batch, row) });
    }
    await job.onBatch(batch, failed);
    if (skipsRest && lastIdOf(batch) >= record.reach) break;
  }
  const isFinished = !delivery.stop && !hasUnsent && !record.openRequests.length;
  return { stop: delivery.stop ?? delivery.trouble, isFinished };
}

/** Joins the batches that an open request spans, as it may once the batch size has changed. */
async function* withWholeRequests({ batches, record }: ImportJob): AsyncIterable<FileBatch> {
  let held: FileBatch | undefined;
  for await (const next of batches) {
    const batch: FileBatch = held ? { ...next, rows: [...held.rows, ...next.rows] } : next;
    const end = lastIdOf(batch);
    const isCut = record.openRequests.some(({ rows }) => (rows[0]?.[0] ?? 0) <= end && end < (rows.at(-1)?.[1] ?? 0));
    held = isCut ? batch : undefined;
    if (!isCut) yield batch;
  }
  if (held) yield held;
}

function lastIdOf({ rows }: FileBatch): number {
  return rows.findLast(({ id }) => id > 0)?.id ?? 0;
}

// An import from the first row to the last. It knows nothing of files, terminals or processes.
import { Delivery, type DeliveryOptions, type DeliveryStop } from "./delivery.js";
import { writeErrorCell } from "./error-cell.js";
import { idsIn, NOT_SENT } from "./record.js";
import type { Fate, FileBatch, FileRow, RowFailure } from "./rows.js";
import type { FileSpelling } from "./spelling.js";

export interface FailedRow {
  readonly row: FileRow;
  /** Its `_error` cell. */
  readonly error: string;
}

export interface ImportJob extends DeliveryOptions {
  readonly batches: AsyncIterable<FileBatch>;
  readonly spelling: FileSpelling;
  /** Gets each batch in order, with its rows that are not accepted. Those of earlier runs come again. */
  onBatch(batch: FileBatch, failed: readonly FailedRow[]): Promise<void>;
}

export interface ImportResult {
  readonly failed: Readonly<Record<Fate, number>>;
  readonly stop: DeliveryStop | undefined;
}

export async function runImport(job: ImportJob): Promise<ImportResult> {
  const { record, spelling, stopSignal } = job;
  const delivery = new Delivery(job);
  const failed = { rejected: 0, unknown: 0, unsent: 0 };

  for await (const batch of withWholeRequests(job)) {
    await spelling.prepare(batch);
    await delivery.deliver(batch);
    const { stop } = delivery;
    // The file is as good as it was, so there is nothing to report of its rows.
    if (stop && !record.hasEffects) return { failed, stop };

    const unanswered = new Set(record.openRequests.flatMap(({ rows }) => idsIn(rows)));
    const failureOf = ({ id, failure }: FileRow): RowFailure | undefined => {
      if (failure || record.isAccepted(id)) return failure;
      if (!unanswered.has(id)) return record.failureOf(id) ?? NOT_SENT;
      return { fate: "unknown", reason: stop?.reason ?? "" };
    };
    const rows = batch.rows.flatMap((row) => {
      const failure = failureOf(row);
      if (!failure || (failure.fate === "unsent" && stopSignal.aborted)) return [];
      failed[failure.fate]++;
      return { row, error: writeErrorCell(failure, spelling.ofRow(batch, row)) };
    });
    await job.onBatch(batch, rows);
    if (stop && stopSignal.aborted && lastIdOf(batch) >= record.reach) break;
  }
  return { failed, stop: delivery.stop ?? delivery.trouble };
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

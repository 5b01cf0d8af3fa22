import type { MessageInfo } from "@aerogram/contract";
import { nextTask } from "#platform";
import { prefetchParts } from "../batch/parts.js";
import type { ServiceClient } from "../client.js";
import { checkFile } from "./batches.js";
import { Delivery } from "./delivery.js";
import type { ImportOptions, ImportReport, ImportSource } from "./options.js";
import { Outage } from "./outage.js";
import { ImportRecord } from "./record.js";
import { RejectedRows } from "./rejects.js";
import { runImport } from "./run.js";
import { RowSender } from "./sender.js";
import { FileSpelling, spellingOfOptions } from "./spelling.js";

/** The import stopped before any row had run, as when the service lacks the message or the file a column. */
export class ImportStoppedError extends Error {
  override name = "ImportStoppedError";
}

/**
 * Sends each row of a CSV file or a workbook as a call, in batches, and reports what became of it. No row is sent twice,
 * unless the host's ledger makes that safe. It throws a `TextError` for a file that cannot be read, an `AbortError` if it is
 * aborted while it checks that, and an `ImportStoppedError`. Each means that it has added nothing.
 */
export async function importFile(
  client: ServiceClient,
  message: MessageInfo | string,
  source: ImportSource,
  options: ImportOptions = {},
): Promise<ImportReport> {
  const {
    batchSize = 1000,
    waitMs = 30_000,
    resendUnknown = false,
    signal = new AbortController().signal,
    ...rest
  } = options;
  const { journal, onProgress, onNotice, onRejected, reword = (text) => text, ...readOptions } = rest;
  if (!Number.isInteger(batchSize) || batchSize < 1) throw new RangeError("batchSize must be a whole number from 1");
  if (!(waitMs >= 0)) throw new RangeError("waitMs must be at least 0");

  const file = await checkFile(source, readOptions, { resendUnknown, transientRows: onRejected !== undefined, signal });
  const given = spellingOfOptions(readOptions);
  const spelling = new FileSpelling(given, file.batches);
  const record = new ImportRecord(journal);
  await record.begin(JSON.stringify(given), resendUnknown);
  if (record.reach) onNotice?.({ kind: "resuming", accepted: record.acceptedCount });

  let [completed, total] = [0, 0];
  if (onProgress) for await (const { rows } of file.batches()) total += rows.length;
  onProgress?.({ completed, total });

  const rejected = new RejectedRows({ onRejected, reword });
  const delivery = new Delivery({
    record,
    batchSize,
    resendUnknown,
    signal,
    circumstances: JSON.stringify([journal?.caller, given]),
    sender: new RowSender(client, typeof message === "string" ? message : message.name, spelling),
    outage: new Outage(waitMs, signal, (reason) => onNotice?.({ kind: "waiting", reason: reword(reason) })),
  });
  const { stop, isFinished } = await runImport({
    batches: prefetchParts(
      () => file.batches(batchSize),
      (batch) => batch,
      nextTask,
    ),
    record,
    spelling,
    delivery,
    // The journal has the place, and the caller wants an end.
    skipsRest: () => signal.aborted && journal !== undefined,
    async onBatch(batch, failed) {
      await rejected.add(batch, failed);
      onProgress?.({ completed: (completed += batch.rows.length), total });
    },
  });
  if (stop && !record.hasEffects) throw new ImportStoppedError(reword(stop.reason));
  return {
    accepted: record.acceptedCount,
    rejected: rejected.rows,
    stopped: stop && { line: stop.line, reason: reword(stop.reason) },
    isFinished,
    ...file.top,
    rejectsFile: () => rejected.toBlob(),
  };
}

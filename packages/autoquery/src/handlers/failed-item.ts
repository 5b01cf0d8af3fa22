import { BATCH_INDEX_KEY, ServiceError } from "@aerogram/contract";
import type { Row, SourceWriter } from "../sources/source.js";

/** Writes some of a batch's requests, and returns the resulting row for each. */
export type BatchWrite = (writer: SourceWriter, requests: readonly Row[]) => Promise<Row[]>;

export type RunTransaction = <Result>(work: (writer: SourceWriter) => Promise<Result>) => Promise<Result>;

const ROLL_BACK = new Error("Only a dry run");

/**
 * Adds to a batch's error the position of the item at fault. A bulk insert does not report it, so the batch is run
 * again in large steps, and then item by item within the step that failed. Both runs are rolled back.
 */
export async function withFailedItemIndex(
  error: ServiceError,
  runTransaction: RunTransaction,
  write: BatchWrite,
  requests: readonly Row[],
): Promise<ServiceError> {
  async function firstFailure(from: number, to: number, step: number): Promise<[number, unknown] | undefined> {
    let at = from;
    const failure: unknown = await runTransaction(async (writer) => {
      await write(writer, requests.slice(0, from));
      for (at = from; at < to; at += step) await write(writer, requests.slice(at, at + step));
      throw ROLL_BACK;
    }).catch((thrown: unknown) => thrown);
    return failure === ROLL_BACK ? undefined : [at, failure];
  }

  const step = Math.ceil(Math.sqrt(requests.length));
  const failedStep = await firstFailure(0, requests.length, step);
  const [index, cause] =
    (failedStep && (await firstFailure(failedStep[0], Math.min(failedStep[0] + step, requests.length), 1))) ?? [];
  // The rows may have changed meanwhile, so that nothing fails any more.
  if (!(cause instanceof ServiceError)) return error;
  const meta = { ...cause.meta, [BATCH_INDEX_KEY]: String(index) };
  return new ServiceError(cause.status, cause.message, { ...cause.responseStatus, meta, cause });
}

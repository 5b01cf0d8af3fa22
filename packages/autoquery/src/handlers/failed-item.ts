import { BATCH_INDEX_KEY, ServiceError } from "@aerogram/contract";
import type { Row, SourceWriter } from "../sources/source.js";

/** Writes some of a batch's requests, and gives the row that answers each. */
export type Write = (writer: SourceWriter, requests: readonly Row[]) => Promise<Row[]>;

export type Transact = <Result>(work: (writer: SourceWriter) => Promise<Result>) => Promise<Result>;

const ROLL_BACK = new Error("Only a rehearsal");

/**
 * Adds to a batch's error the position of the item at fault. A bulk insert does not tell, so the batch is rehearsed:
 * once in large steps, and once more item by item within the step that failed. Nothing is kept.
 */
export async function withCulprit(
  error: ServiceError,
  transact: Transact,
  write: Write,
  requests: readonly Row[],
): Promise<ServiceError> {
  async function firstFailure(from: number, to: number, step: number): Promise<[number, unknown] | undefined> {
    let at = from;
    const failure: unknown = await transact(async (writer) => {
      await write(writer, requests.slice(0, from));
      for (at = from; at < to; at += step) await write(writer, requests.slice(at, at + step));
      throw ROLL_BACK;
    }).catch((thrown: unknown) => thrown);
    return failure === ROLL_BACK ? undefined : [at, failure];
  }

  const step = Math.ceil(Math.sqrt(requests.length));
  const rough = await firstFailure(0, requests.length, step);
  const [index, cause] = (rough && (await firstFailure(rough[0], Math.min(rough[0] + step, requests.length), 1))) ?? [];
  // The rows may have changed meanwhile, so that nothing fails any more.
  if (!(cause instanceof ServiceError)) return error;
  const meta = { ...cause.meta, [BATCH_INDEX_KEY]: String(index) };
  return new ServiceError(cause.status, cause.message, { ...cause.responseStatus, meta, cause });
}

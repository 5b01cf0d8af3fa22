// Rows as a stream of bytes, taken only as fast as it is read.
import { OutputBuffer } from "../bytes/output-buffer.js";
import type { RowSource, RowStream } from "../core/format.js";
import type { Steps } from "../core/steps.js";
import type { Plan } from "../plan/types.js";
import { exceedsStep, holdsContainers } from "../plan/weight.js";
import { DeferredCollections } from "../write/deferred.js";

/** What a printer knows of its rows beforehand. */
export interface RowExtent {
  /** Whether the rows are items of a list, or there is one, which is the whole value. */
  readonly isList: boolean;
  /** How many rows there are, or `Infinity` in a stream. */
  readonly count: number;
}

/** Writes the rows of one format. */
export interface RowPrinter {
  readonly row: Plan;
  /**
   * Returns the steps that are left, if any, which have to be taken before the next row.
   *
   * @param deferred Given with a row that is too large for one step, to take its collections.
   */
  add(row: unknown, deferred?: DeferredCollections): Steps<unknown> | undefined;
  /** Prints the rows that have waited for the last, which `end` would otherwise do in one go. */
  flush?(): Steps;
  /** Runs before rows are sent whose next one may be long in coming. */
  beforePause?(): void;
  end(): void;
}

/** @param deferred Without it, even a large row is written in one step. */
export function addRow(printer: RowPrinter, row: unknown, deferred: DeferredCollections | undefined) {
  return printer.add(row, deferred && exceedsStep(row, printer.row) ? deferred : undefined);
}

const CHUNK = 64 * 1024;
/** Rows that come straight from a reader are so quick that each chunk's way through the streams would show. */
const CHUNK_OF_PARSED_ROWS = 256 * 1024;

export function streamRows(
  rows: RowSource<unknown>,
  printerOf: (output: OutputBuffer) => RowPrinter,
): ReadableStream<Uint8Array> {
  const output = new OutputBuffer();
  const printer = printerOf(output);
  const isAsync = Symbol.asyncIterator in rows;
  const iterator = isAsync ? rows[Symbol.asyncIterator]() : rows[Symbol.iterator]();
  const parsed: Partial<RowStream<unknown>> = isAsync ? (iterator as AsyncIterator<unknown>) : {};
  const chunkBytes = parsed.nextParsed ? CHUNK_OF_PARSED_ROWS : CHUNK;
  const deferred = holdsContainers(printer.row) ? new DeferredCollections(false) : undefined;
  /** What is left of the last row. */
  let rest: Steps<unknown> | undefined;
  let state: "idle" | "waiting" | "cancelled" = "idle";
  const isCancelled = (): boolean => state === "cancelled";

  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    let hasSent = false;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const send = (): void => {
      if (!output.at || isCancelled()) return;
      if (isAsync && !rest) printer.beforePause?.();
      controller.enqueue(output.take());
      hasSent = true;
    };
    try {
      while (output.at < chunkBytes && !hasSent) {
        if (rest) {
          if (rest.next().done) rest = undefined;
          continue;
        }
        // Rows that are ready do not wait for a source that pauses.
        if (isAsync && output.at) timer ??= setTimeout(send);
        state = "waiting";
        const next = isAsync
          ? (parsed.nextParsed?.() ?? (await iterator.next()))
          : (iterator.next() as IteratorResult<unknown>);
        if (isCancelled()) return;
        state = "idle";
        if (next.done) {
          printer.end();
          send();
          return controller.close();
        }
        rest = addRow(printer, next.value, deferred);
      }
      send();
    } catch (error) {
      // A source that threw has closed itself.
      if (state === "idle") await closeQuietly();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  async function closeQuietly(): Promise<void> {
    try {
      await iterator.return?.();
    } catch {
      // The stream has ended already, for a reason of its own.
    }
  }

  function cancel(): Promise<void> | undefined {
    const wasWaiting = state === "waiting";
    state = "cancelled";
    const closed = closeQuietly();
    // A generator closes only once it has given the row that it is working on, which may be never.
    return wasWaiting ? undefined : closed;
  }

  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

import type { RowFields } from "./definition.js";

/** The rows, changes or keys that one call passed. */
export interface RowsWritten {
  readonly kind: "insert" | "update" | "delete";
  readonly rows: readonly RowFields[];
}

/** Past this many rows a transaction's log stops growing, so that a long import does not stay in memory. */
const LOGGED_ROWS = 100_000;

/** The writes of a transaction, any of which may fail its commit. */
export class WriteLog {
  readonly writes: RowsWritten[] = [];
  #rows = 0;

  add(write: RowsWritten): void {
    if (this.#rows < LOGGED_ROWS) this.writes.push(write);
    this.#rows += write.rows.length;
  }
}

import { toCsvLines } from "./cells.js";
import { ERROR_COLUMN, LINE_COLUMN, MAY_HAVE_RUN, writeErrorCell } from "./error-cell.js";
import type { ImportOptions, RejectedFileRow } from "./options.js";
import type { FileBatch, FileRow, RowFailure, SpellingValues } from "./rows.js";

export interface FailedRow {
  readonly row: FileRow;
  readonly failure: RowFailure;
  /** How its cells were read, where a rejects file could not show that. */
  readonly spelling: SpellingValues;
}

/** Gathers the rows that are not accepted, and the text of their file, unless the caller takes them. */
export class RejectedRows {
  readonly rows: RejectedFileRow[] = [];
  readonly #parts: string[] = [];
  #hasHeader = false;
  /** Rows that fail alike share an error, since there may be millions. */
  readonly #errors = new WeakMap<RowFailure, Error>();

  constructor(private readonly options: Pick<ImportOptions, "onRejected" | "reword">) {}

  async add({ headings, separator }: FileBatch, failed: readonly FailedRow[]): Promise<void> {
    if (!failed.length) return;
    const lines = failed.map(({ row, failure, spelling }) => {
      const error = writeErrorCell(this.#errorOf(failure).message, spelling);
      return [String(row.line), error, ...row.cells];
    });
    const csv = toCsvLines(this.#hasHeader ? lines : [[LINE_COLUMN, ERROR_COLUMN, ...headings], ...lines], separator);
    const rows = failed.map(({ row: { line, cells }, failure }) => ({
      line,
      cells: cells.map((cell) => cell ?? ""),
      error: this.#errorOf(failure),
      fate: failure.fate,
    }));
    this.#hasHeader = true;
    if (this.options.onRejected) {
      await this.options.onRejected(rows, csv);
    } else {
      for (const row of rows) this.rows.push(row);
      this.#parts.push(csv);
    }
  }

  toBlob(): Blob {
    // The byte-order mark makes Excel read it as UTF-8.
    return new Blob(this.#parts.length ? ["\ufeff", ...this.#parts] : [], { type: "text/csv" });
  }

  #errorOf(failure: RowFailure): Error {
    let error = this.#errors.get(failure);
    if (error) return error;
    const reason = this.options.reword?.(failure.reason) ?? failure.reason;
    this.#errors.set(failure, (error = new Error(failure.fate === "unknown" ? MAY_HAVE_RUN + reason : reason)));
    return error;
  }
}

import { appendFile, writeFile } from "node:fs/promises";
import { withFileInErrors } from "../common/errors.js";
import { toCsvLines } from "./cells.js";
import { ERROR_COLUMN, LINE_COLUMN } from "./error-cell.js";
import type { FailedRow } from "./import.js";
import type { FileBatch } from "./rows.js";

/** The file of rejected rows, which is made when the first one comes. `-` is standard output. */
export class RejectsFile {
  count = 0;

  constructor(readonly path: string) {}

  async add({ headings, separator }: FileBatch, rows: readonly FailedRow[]): Promise<void> {
    const lines = rows.map(({ row, error }) => [String(row.line), error, ...row.cells]);
    if (!lines.length) return;
    const isFirst = this.count === 0;
    this.count += lines.length;
    const text = toCsvLines(isFirst ? [[LINE_COLUMN, ERROR_COLUMN, ...headings], ...lines] : lines, separator);
    if (this.path === "-") return new Promise((resolve) => process.stdout.write(text, () => resolve()));
    // The byte-order mark makes Excel read it as UTF-8.
    await withFileInErrors(this.path, () =>
      isFirst ? writeFile(this.path, `\ufeff${text}`) : appendFile(this.path, text),
    );
  }
}

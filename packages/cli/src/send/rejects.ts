import { appendFile, writeFile } from "node:fs/promises";
import { withFileInErrors } from "../common/errors.js";
import { type FileBatch, REPORT_COLUMNS } from "./batches.js";
import { toCsvLines } from "./cells.js";

/** The file of rejected rows, which is made when the first one comes. `-` is standard output. */
export class RejectsFile {
  count = 0;

  constructor(readonly path: string) {}

  async add({ rows, headings, separator }: FileBatch): Promise<void> {
    const lines = rows.flatMap(({ line, error, cells }) =>
      error === undefined ? [] : [[String(line), error, ...cells]],
    );
    if (!lines.length) return;
    const isFirst = this.count === 0;
    this.count += lines.length;
    const text = toCsvLines(isFirst ? [[...REPORT_COLUMNS, ...headings], ...lines] : lines, separator);
    if (this.path === "-") return new Promise((resolve) => process.stdout.write(text, () => resolve()));
    // The byte-order mark makes Excel read it as UTF-8.
    await withFileInErrors(this.path, () =>
      isFirst ? writeFile(this.path, `\ufeff${text}`) : appendFile(this.path, text),
    );
  }
}

import { appendFile, writeFile } from "node:fs/promises";
import { concerning } from "../common/failure.js";
import { type Batch, REPORT_COLUMNS } from "./batches.js";
import { printLines } from "./cells.js";

/** The file of rejected rows, which is made when the first one comes. `-` is standard output. */
export class Rejects {
  count = 0;

  constructor(readonly path: string) {}

  async add({ rows, headings, separator }: Batch): Promise<void> {
    const lines = rows.flatMap(({ line, error, cells }) =>
      error === undefined ? [] : [[String(line), error, ...cells]],
    );
    if (!lines.length) return;
    const isFirst = this.count === 0;
    this.count += lines.length;
    const text = printLines(isFirst ? [[...REPORT_COLUMNS, ...headings], ...lines] : lines, separator);
    if (this.path === "-") return new Promise((resolve) => process.stdout.write(text, () => resolve()));
    // The byte-order mark makes Excel read it as UTF-8.
    await concerning(this.path, () => (isFirst ? writeFile(this.path, `\ufeff${text}`) : appendFile(this.path, text)));
  }
}

import { appendFile, writeFile } from "node:fs/promises";
import { withFileInErrors } from "../common/errors.js";

/** The file of rejected rows, which is made when the first one comes. `-` is standard output. */
export class RejectsFile {
  isBegun = false;

  constructor(readonly path: string) {}

  async add(text: string): Promise<void> {
    const isFirst = !this.isBegun;
    this.isBegun = true;
    if (this.path === "-") return new Promise((resolve) => process.stdout.write(text, () => resolve()));
    // The byte-order mark makes Excel read it as UTF-8.
    await withFileInErrors(this.path, () =>
      isFirst ? writeFile(this.path, `\ufeff${text}`) : appendFile(this.path, text),
    );
  }
}

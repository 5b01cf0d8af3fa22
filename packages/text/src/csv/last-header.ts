// A codec is given the same header again and again, and finding it takes longer than reading twenty rows.
import { detach } from "../bytes/detach.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { mayGenerateCode } from "../plan/zod-probes.js";
import type { TableHead } from "../table/header.js";
import { shownText } from "../table/record.js";
import type { CsvDialect } from "./dialect.js";
import type { FastRows } from "./fast/read-rows.js";

/** What follows from a header alone, given the schema and the options. */
export interface HeaderFindings {
  readonly head: TableHead<CsvDialect>;
  readonly fast: FastRows | undefined;
  /** Whether the column at each position may hold a list or an object without quotes. */
  readonly nested: readonly boolean[];
  readonly nestedPositions: readonly number[];
}

/** Without quotes, a line means the same whatever follows it. */
const PLAIN_LINE = /^[\t !#-~]{1,4096}\r?\n$/;

export class LastHeader {
  #line = "";
  #findings: HeaderFindings | undefined = undefined;
  #mayGenerateCode = false;

  /** Moves past the header, if the text begins with the same one as last time. */
  recall(input: InputBuffer): HeaderFindings | undefined {
    if (!this.#findings || input.line !== 1 || !input.text.startsWith(this.#line)) return undefined;
    if (this.#mayGenerateCode !== mayGenerateCode()) return undefined;
    input.at = this.#line.length;
    input.line++;
    return this.#findings;
  }

  /** Keeps the findings if the header was the first line, which the buffer has just passed. */
  keep(input: InputBuffer, findings: HeaderFindings): void {
    const { head } = findings;
    const line = input.line === 2 && head.line === 1 ? input.text.slice(0, input.at) : "";
    if (!head.header || !PLAIN_LINE.test(line)) return;
    this.#findings = findings;
    this.#line = detach(line);
    this.#mayGenerateCode = mayGenerateCode();
  }
}

/** A head that may be kept. The slices in the given one would keep the whole text alive. */
export function detachedHead(head: TableHead<CsvDialect>): TableHead<CsvDialect> {
  const header = head.header && {
    ...head.header,
    cells: head.header.cells.map((cell) => cell && detach(shownText(cell))),
  };
  return { ...head, header, headings: head.headings.map((text) => text && detach(text)) };
}

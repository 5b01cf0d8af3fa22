// A reader skips a row that repeats the header, unless it has quotes around one cell more. So such data is written so.
import type { WriteContext } from "../write/context.js";
import { type CsvDialect, enclose } from "./dialect.js";
import { HeaderLookalike } from "./header-lookalike.js";

export class WrittenHeader {
  readonly lookalike: HeaderLookalike;
  readonly #headings: ReadonlySet<string>;
  readonly #quotedCells: number;

  /** @param cells As they are written, here and below. */
  constructor(
    cells: readonly string[],
    readonly dialect: CsvDialect,
  ) {
    const headings = cells.map((cell) => this.#content(cell));
    this.lookalike = new HeaderLookalike(headings, dialect.separator.charCodeAt(0));
    this.#headings = new Set(headings.filter(Boolean));
    this.#quotedCells = this.#countQuoted(cells);
  }

  setApart(cells: readonly string[], context: WriteContext): readonly string[] {
    const isHeading = (cell: string): boolean => this.#headings.has(this.#content(cell));
    if (this.#headings.size < 2 || !cells.every((cell) => isHeading(cell) || !this.#content(cell))) return cells;
    if (new Set(cells.filter(isHeading)).size < this.#headings.size) return cells;
    let missing = this.#quotedCells + 1 - this.#countQuoted(cells);
    const { quote } = this.dialect;
    const marked = cells.map((cell) =>
      cell && !cell.startsWith(quote) && missing-- > 0 ? enclose(cell, quote) : cell,
    );
    if (missing > 0)
      throw context.error("Unrepresentable", "this row would be taken for the header; set the option exact");
    return marked;
  }

  #content(cell: string): string {
    return cell.startsWith(this.dialect.quote) ? cell.slice(1, -1) : cell;
  }

  #countQuoted(cells: readonly string[]): number {
    return cells.filter((cell) => cell.startsWith(this.dialect.quote)).length;
  }
}

// A reader skips a row that repeats the header, unless it has quotes around one cell more. So such data is written so.
import type { WriteContext } from "../write/context.js";
import { type CsvDialect, enclose } from "./dialect.js";
import { HeaderLookalike } from "./header-lookalike.js";

export class WrittenHeader {
  readonly lookalike: HeaderLookalike;

  /** @param cells As they are written, here and below. */
  constructor(
    readonly cells: readonly string[],
    readonly dialect: CsvDialect,
  ) {
    const headings = cells.map((cell) => this.#content(cell));
    this.lookalike = new HeaderLookalike(headings, dialect.separator.charCodeAt(0));
  }

  setApart(cells: readonly string[], context: WriteContext): readonly string[] {
    const { headings } = this.lookalike;
    if (!headings.includes(this.#content(cells.find(Boolean) ?? ""))) return cells;
    const [filled, own] = [headings.filter(Boolean), cells.map((cell) => this.#content(cell)).filter(Boolean)];
    if (filled.length < 2 || own.sort().join() !== filled.sort().join()) return cells;
    let missing = this.#countQuoted(this.cells) + 1 - this.#countQuoted(cells);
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

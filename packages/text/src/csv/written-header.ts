// A reader skips a row that repeats the header. A row of data that equals it is marked by quoting one more cell.
import { withoutJoinMarks } from "../table/record.js";
import type { WriteContext } from "../write/context.js";
import { type CsvDialect, enclose } from "./dialect.js";
import { HeaderLookalike } from "./header-lookalike.js";

export class WrittenHeader {
  readonly lookalike: HeaderLookalike;

  /** @param cells With their quotes, as are those that `setApart` takes. */
  constructor(
    readonly cells: readonly string[],
    readonly dialect: CsvDialect,
  ) {
    const headings = cells.map((cell) => this.#content(cell));
    this.lookalike = new HeaderLookalike(headings, dialect.separator.charCodeAt(0));
  }

  setApart(cells: readonly string[], context: WriteContext): readonly string[] {
    if (!this.#holdsHeadings(cells)) return cells;
    let missing = this.#countQuoted(this.cells) + 1 - this.#countQuoted(cells);
    const { quote } = this.dialect;
    const marked = cells.map((cell) =>
      cell && !cell.startsWith(quote) && missing-- > 0 ? enclose(cell, quote) : cell,
    );
    if (missing > 0)
      throw context.error("Unrepresentable", "this row would be taken for the header; set the option exact");
    return marked;
  }

  #holdsHeadings(cells: readonly string[]): boolean {
    const last = this.#content(cells.findLast(Boolean) ?? "");
    if (last && !this.lookalike.headings.includes(last)) return false;
    const filledOf = ([first = "", ...others]: readonly string[]): string[] =>
      [withoutJoinMarks(this.#content(first)), ...others.map((cell) => this.#content(cell))].filter(Boolean).sort();
    const headings = filledOf(this.cells);
    return headings.length > 1 && filledOf(cells).join() === headings.join();
  }

  #content(cell: string): string {
    return cell.startsWith(this.dialect.quote) ? cell.slice(1, -1) : cell;
  }

  #countQuoted(cells: readonly string[]): number {
    return cells.filter((cell) => cell.startsWith(this.dialect.quote)).length;
  }
}

// Finds the header by the shape of a table's first rows, since there are no names to look for.
import { excerpt, type TextError, textError } from "../core/errors.js";
import { filledTexts, shownText, type TableRecord } from "../table/record.js";
import { likelyNonRow } from "../table/row-filter.js";
import { commonest, extentOf, headsValues, holdsOnlyNames, looksLikeRow } from "./line-shapes.js";

/** How many lines of titles, groups and units may be as wide as the table. */
const MOST_WIDE_TITLES = 5;

/** Takes the first records that are not blank. Throws unless their shape leaves little doubt. */
export function headerAmong<Line extends TableRecord>(lines: readonly Line[], separator: string | undefined): Line {
  const at = new HeaderGuess(lines, separator).find();
  return lines[at] as Line;
}

class HeaderGuess {
  constructor(
    readonly lines: readonly TableRecord[],
    readonly separator: string | undefined,
  ) {}

  find(): number {
    const at = this.#lastOfHeadings(this.#belowNarrowTitles());
    const [line, below] = [this.#line(at), this.lines.slice(at + 1)];
    const isTitle = extentOf(line) === 1 && line.cells.length > 2 && below.some((row) => extentOf(row) > 2);
    if (isTitle || looksLikeRow(line, below)) {
      const remedy = "for a file without one, set the option columns or headers: false; if this is it, set skipLines";
      throw this.#errorAt(at, `expected a header row; ${remedy}`);
    }
    const table = this.lines.slice(0, at).findIndex((_, index) => this.#beginsTable(index, at));
    if (table >= 0) throw this.#doubt(table, at);
    return at;
  }

  /** The first line that is as wide as the rows, or the one above it if that is a header which lacks a heading. */
  #belowNarrowTitles(): number {
    const { lines } = this;
    const { value: extent } = commonest(lines.map(extentOf));
    const wide = lines.findIndex((line) => extentOf(line) >= extent);
    const isTable = lines.slice(wide).filter(({ cells }) => cells.length > 1).length * 2 > lines.length - wide;
    if (wide < 1 || !isTable) return 0;
    const [above, line, below] = [this.#line(wide - 1), this.#line(wide), lines.slice(wide + 1)];
    if (looksLikeRow(line, below)) return this.#isApart(wide) && filledTexts(above).length < 2 ? wide : wide - 1;
    if (
      this.#isApart(wide) ||
      headsValues(line, below, above.cells.length < line.cells.length ? 1 : 2) ||
      this.#isComment(wide - 1)
    )
      return wide;
    if (filledTexts(above).length > 1) return wide - 1;
    // `name` above `Quill, Ada` may be the header of a single column.
    if (wide === 1 && above.cells.length === 1 && this.separator)
      throw this.#doubt(0, wide, ", or separator if the file has one column");
    return wide;
  }

  /** Looks below a wide line for a better header, one that stands right above the numbers and dates. */
  #lastOfHeadings(first: number): number {
    const { lines } = this;
    const depth = lines.slice(first + 1, first + MOST_WIDE_TITLES + 1).findLastIndex((line, index) => {
      const at = first + 1 + index;
      return (
        holdsOnlyNames(line) &&
        headsValues(line, lines.slice(at + 1), this.#isApart(at) ? 1 : 2) &&
        this.#differsFromAbove(first, at)
      );
    });
    const last = first + 1 + depth;
    for (let at = first; at < last; at++) if (!this.#isTitleOf(at, last)) throw this.#doubt(at, last);
    const next = lines[last + 1];
    const isCutOff = next && (this.#isApart(last + 1) || /^#+ /.test(shownText(this.#line(last).cells[0])));
    if (
      isCutOff &&
      !headsValues(this.#line(last), lines.slice(last + 1), 1) &&
      !looksLikeRow(next, lines.slice(last + 2))
    )
      throw this.#doubt(last, last + 1);
    return last;
  }

  /** A line is no header if it repeats one, or if rows stand right above it. */
  #differsFromAbove(first: number, at: number): boolean {
    const text = filledTexts(this.#line(at)).join();
    const above = this.lines.slice(first, at);
    const hasRows = !above.slice(1).every(holdsOnlyNames);
    return (!hasRows || this.#isApart(at)) && above.every((line) => filledTexts(line).join() !== text);
  }

  #isTitleOf(at: number, header: number): boolean {
    const isProse = (index: number): boolean =>
      this.#line(index)
        .cells.slice(1)
        .every((cell) => /^ \S/.test(shownText(cell)));
    const isSparse = filledTexts(this.#line(at)).length < filledTexts(this.#line(header)).length;
    return (
      this.#isComment(at) ||
      (this.#isApart(header) && isProse(at) && !isProse(header)) ||
      (isSparse && extentOf(this.#line(header)) >= extentOf(this.#line(at)) && this.#line(at).cells[0] !== undefined)
    );
  }

  /** Whether what would be skipped as titles is a table of its own. Banks put pairs of names and values there. */
  #beginsTable(at: number, header: number): boolean {
    const [line, rows] = [this.#line(at), this.lines.slice(at + 1, header)];
    const block = rows.filter((row) => extentOf(row) === extentOf(line));
    return (
      extentOf(line) > 1 &&
      !this.#isComment(at) &&
      !looksLikeRow(line, []) &&
      block.length === rows.length &&
      headsValues(line, block, 2) &&
      extentOf(line) + block.length > 4
    );
  }

  #isComment(at: number): boolean {
    return likelyNonRow(this.#line(at), 0) === "comment";
  }

  /** Whether a blank line stands above this one, in a file that has none between its rows. */
  #isApart(at: number): boolean {
    const hasGap = (index: number): boolean => {
      const [above, line] = [this.lines[index - 1], this.lines[index]];
      if (!above || !line) return false;
      const breaks = this.separator
        ? (above.cells
            .map(shownText)
            .join()
            .match(/\r\n?|\n/g)?.length ?? 0)
        : 0;
      return line.line > above.line + breaks + 1;
    };
    return hasGap(at) && !hasGap(at + 1);
  }

  #doubt(first: number, second: number, remedy = ""): TextError {
    const [above, below] = [this.#line(first).line, this.#line(second).line];
    const skips = `set the option skipLines to ${above - 1} or ${below - 1}${remedy}`;
    const units = "for a header of several lines, set skipLines and columns";
    const option = this.#isComment(first) ? "if it is a comment, set the option comment" : units;
    return this.#errorAt(first, `this may be the header, or the one on line ${below}; ${skips}; ${option}`);
  }

  #errorAt(at: number, message: string): TextError {
    const { line, cells } = this.#line(at);
    return textError("Invalid", message, { line, value: excerpt(Array.from(cells, shownText).join(this.separator)) });
  }

  #line(at: number): TableRecord {
    return this.lines[at] as TableRecord;
  }
}

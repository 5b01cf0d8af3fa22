// Finds the header by the shape of a table's first rows, since there are no names to look for.
import { excerpt, type TextError, textError } from "../core/errors.js";
import { filledTexts, shownText, type TableRecord } from "../table/record.js";
import { likelyNonRow } from "../table/row-filter.js";
import { commonest, extentOf, headsValues, holdsOnlyNames, isProse, looksLikeRow } from "./line-shapes.js";

/** How many lines of titles, groups and units may be as wide as the table. */
const MOST_WIDE_TITLES = 5;

/** Takes the first records that are not blank. Throws unless their shape leaves little doubt. */
export function headerAmong<Line extends TableRecord>(lines: readonly Line[], separator: string | undefined): Line {
  return lines[new HeaderGuess(lines, separator).find()] as Line;
}

/** Lines are known by their index. */
class HeaderGuess {
  constructor(
    readonly lines: readonly TableRecord[],
    readonly separator: string | undefined,
  ) {}

  find(): number {
    const header = this.#belowWideTitles(this.#belowNarrowTitles());
    if (this.#mayBeTitle(header)) throw this.#doubt(header, header + 1);
    if (this.#isTitleOfRows(header) || looksLikeRow(this.#line(header), this.#below(header))) {
      const remedy = "for a file without one, set the option columns or headers: false; if this is it, set skipLines";
      throw this.#errorAt(header, `expected a header row; ${remedy}`);
    }
    for (let at = 0; at < header; at++) if (this.#beginsOtherTable(at, header)) throw this.#doubt(at, header);
    return header;
  }

  /** The first line that is as wide as the rows, or the one above it if that is a header which lacks a heading. */
  #belowNarrowTitles(): number {
    const { lines } = this;
    const { value: extent } = commonest(lines.map(extentOf));
    const wide = lines.findIndex((line) => extentOf(line) >= extent);
    const isTable = lines.slice(wide).filter(({ cells }) => cells.length > 1).length * 2 > lines.length - wide;
    if (wide < 1 || !isTable) return 0;

    const [above, line, below] = [this.#line(wide - 1), this.#line(wide), this.#below(wide)];
    const hasOneCell = filledTexts(above).length < 2;
    if (looksLikeRow(line, below)) return this.#isApart(wide) && hasOneCell ? wide : wide - 1;
    if (this.#isApart(wide) || this.#isComment(wide - 1)) return wide;
    const isHeader = headsValues(line, below, above.cells.length < line.cells.length ? 1 : 2);
    // `name` above `Quill, Ada` may head a single column.
    const mayHeadOneColumn = wide === 1 && above.cells.length === 1 && this.separator !== undefined;
    if (mayHeadOneColumn && (!isHeader || isProse(line)))
      throw this.#doubt(0, wide, "if the file has one column, set the option separator");
    return isHeader || hasOneCell ? wide : wide - 1;
  }

  /** Looks further down for a better header, one that stands right above the numbers and dates. */
  #belowWideTitles(first: number): number {
    let header = Math.min(first + MOST_WIDE_TITLES, this.lines.length - 1);
    while (header > first && !this.#isBetterHeader(header, first)) header--;
    for (let at = first; at < header; at++) if (!this.#isTitleOf(at, header)) throw this.#doubt(at, header);
    return header;
  }

  #isBetterHeader(at: number, first: number): boolean {
    const line = this.#line(at);
    const isApart = this.#isApart(at);
    if (!holdsOnlyNames(line) || !headsValues(line, this.#below(at), isApart ? 1 : 2)) return false;
    const above = this.lines.slice(first, at);
    const isRepeated = above.some((other) => filledTexts(other).join() === filledTexts(line).join());
    return !isRepeated && (isApart || above.slice(1).every(holdsOnlyNames));
  }

  /** Whether a wide line is a comment, a sentence that stands apart, or the names of groups of columns. */
  #isTitleOf(at: number, header: number): boolean {
    const [line, headings] = [this.#line(at), this.#line(header)];
    if (this.#isComment(at) || (this.#isApart(header) && isProse(line) && !isProse(headings))) return true;
    const isSparser = filledTexts(line).length < filledTexts(headings).length && extentOf(line) <= extentOf(headings);
    return isSparser && line.cells[0] !== undefined;
  }

  /** Whether a line is set off like a title, where no column of values shows which line the header is. */
  #mayBeTitle(at: number): boolean {
    const [line, next] = [this.#line(at), this.lines[at + 1]];
    if (!next) return false;
    const isSetOff =
      this.#isApart(at + 1) || /^#+ /.test(shownText(line.cells[0])) || (isProse(line) && !isProse(next));
    return isSetOff && !headsValues(line, this.#below(at), 1) && !looksLikeRow(next, this.#below(at + 1));
  }

  /** A few words, and then only empty cells, are more likely a title than headings. */
  #isTitleOfRows(at: number): boolean {
    const line = this.#line(at);
    const isPadded = extentOf(line) === 1 && this.#below(at).some((row) => extentOf(row) > 2);
    return isPadded && line.cells.length > 2 && /\S \S+ \S/.test(shownText(line.cells[0]));
  }

  /** Whether what would be skipped as titles is a table of its own. Banks put a few names and values there. */
  #beginsOtherTable(at: number, header: number): boolean {
    const [line, rows] = [this.#line(at), this.lines.slice(at + 1, header)];
    const extent = extentOf(line);
    if (extent < 2 || extent + rows.length < 5 || rows.some((row) => extentOf(row) !== extent)) return false;
    return !this.#isComment(at) && !looksLikeRow(line, []) && headsValues(line, rows, 2);
  }

  #isComment(at: number): boolean {
    return likelyNonRow(this.#line(at), 0) === "comment";
  }

  /** Whether a blank line stands above this one, in a file that has none between its rows. */
  #isApart(at: number): boolean {
    return this.#hasGapAbove(at) && !this.#hasGapAbove(at + 1);
  }

  #hasGapAbove(at: number): boolean {
    const [above, line] = [this.lines[at - 1], this.lines[at]];
    if (!above || !line) return false;
    // On a sheet, a line break in a cell begins no new row.
    const text = this.separator ? above.cells.map(shownText).join() : "";
    return line.line > above.line + text.split(/\r\n?|\n/).length;
  }

  #doubt(
    first: number,
    second: number,
    remedy = "for a header of several lines, set skipLines and columns",
  ): TextError {
    const [above, below] = [this.#line(first).line, this.#line(second).line];
    const skips = `set the option skipLines to ${above - 1} or ${below - 1}`;
    const other = this.#isComment(first) ? "if it is a comment, set the option comment" : remedy;
    return this.#errorAt(first, `this may be the header, or the one on line ${below}; ${skips}; ${other}`);
  }

  #errorAt(at: number, message: string): TextError {
    const { line, cells } = this.#line(at);
    return textError("Invalid", message, { line, value: excerpt(Array.from(cells, shownText).join(this.separator)) });
  }

  #line(at: number): TableRecord {
    return this.lines[at] as TableRecord;
  }

  #below(at: number): readonly TableRecord[] {
    return this.lines.slice(at + 1);
  }
}

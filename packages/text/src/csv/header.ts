// Finds where a file's table begins, and what separates its cells.
import { CR, LF } from "../bytes/ascii.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { TextError } from "../core/errors.js";
import { type HeaderCandidate, HeaderSearch, type TableHead } from "../table/header.js";
import type { TableLayout } from "../table/layout.js";
import { type CsvDialect, csvDialectOf, USUAL_SEPARATORS } from "./dialect.js";
import type { CsvOptions } from "./options.js";
import type { CsvReading } from "./reading.js";

const INCOMPLETE = /* @__PURE__ */ Symbol("incomplete");

/** A line as one separator splits it. */
interface SplitLine extends HeaderCandidate<CsvDialect> {
  readonly end: { at: number; line: number };
}

/** Skips the lines before the first row, one at a time, so that it can go on when more text has come. */
export class CsvHeadFinder {
  readonly #search: HeaderSearch;
  readonly #given: readonly string[] | undefined;
  #separators: readonly string[];

  constructor(
    readonly layout: TableLayout,
    readonly options: CsvOptions,
    readonly reading: CsvReading,
  ) {
    const { separator, exact } = options;
    this.#search = new HeaderSearch(layout, options);
    this.#given = this.#search.given;
    this.#separators = separator !== undefined || exact ? [separator ?? ","] : USUAL_SEPARATORS;
  }

  /** Leaves the buffer at the first row. Returns undefined while it needs more text, or if there are only blank lines. */
  find(input: InputBuffer, isLast: boolean): TableHead<CsvDialect> | undefined {
    for (let next = lineEnd(input, isLast); next !== undefined; next = lineEnd(input, isLast)) {
      if (!this.#skipsLine(input, next)) {
        const candidates = this.#split(input, isLast, input.text.slice(input.at, next));
        if (candidates === INCOMPLETE) return undefined;
        const head = this.#search.consider(candidates);
        if (head?.header) Object.assign(input, candidates[0]?.end);
        if (head) return head;
      }
      input.at = next;
      input.line++;
    }
    if (isLast) this.#search.end();
    if (input.exceeds(input.at, input.length, csvDialectOf(this.options).maxCellBytes)) this.#split(input, false, "");
    return undefined;
  }

  #skipsLine(input: InputBuffer, next: number): boolean {
    const { skipLines = 0, exact, separator, comment } = this.options;
    if (input.line <= skipLines || input.bytes[input.at] === CR || input.bytes[input.at] === LF) return true;
    if (comment && input.slice(input.at, next).startsWith(comment)) return true;
    const declared =
      exact || next - input.at > 12
        ? undefined
        : /^(?:sep=([^"\r\n])|"sep=([^"\r\n])")[\r\n]*$/i.exec(input.slice(input.at, next));
    if (!declared || (declared[2] && this.#given)) return false;
    if (separator === undefined) this.#separators = [declared[1] ?? declared[2] ?? ","];
    return true;
  }

  #split(input: InputBuffer, isLast: boolean, firstLine: string): SplitLine[] | typeof INCOMPLETE {
    const { at, line } = input;
    const candidates: SplitLine[] = [];
    let failure: unknown;
    for (const separator of this.#separators) {
      const isSpaced = !this.#given && !this.options.exact && isAlwaysSpaced(firstLine, separator);
      const plain = csvDialectOf(this.options, separator);
      const dialect = isSpaced ? { ...plain, isSpaced } : plain;
      try {
        const record = this.reading.splitterOf(input, dialect, this.options).next(isLast);
        if (!record) return INCOMPLETE;
        const { headings, found } = this.#search.candidateOf(record, dialect);
        candidates.push({ dialect, record, headings, found, end: { at: input.at, line: input.line } });
        // No other separator can do better.
        if (found.size && found.size === this.layout.fields.length && !record.syntaxError) break;
      } catch (error) {
        // Another separator may not meet that quote.
        if (!(error instanceof TextError) || error.code !== "Syntax") throw error;
        failure ??= error;
      } finally {
        Object.assign(input, { at, line });
      }
    }
    if (!candidates.length) throw failure;
    const fitsGiven = ({ record }: SplitLine): number => Number(record.cells.length === this.#given?.length);
    const isSound = ({ record }: SplitLine): number => Number(!record.syntaxError);
    return candidates.sort(
      (a, b) =>
        isSound(b) - isSound(a) ||
        b.found.size - a.found.size ||
        fitsGiven(b) - fitsGiven(a) ||
        this.#widthOf(b) - this.#widthOf(a),
    );
  }

  /** The number of cells breaks a tie between separators only if no heading matched a field. */
  #widthOf({ record, found }: SplitLine): number {
    return found.size ? 0 : record.cells.length;
  }
}

export function isAlwaysSpaced(line: string, separator: string): boolean {
  let at = line.indexOf(separator);
  if (at < 0 || separator.includes(" ")) return false;
  while (at >= 0 && line[at + separator.length] === " ") at = line.indexOf(separator, at + 1);
  return at < 0;
}

/** Where the next line begins, once all of this one is there. */
function lineEnd({ bytes, length, at: start }: InputBuffer, isLast: boolean): number | undefined {
  let at = start;
  while (at < length && bytes[at] !== CR && bytes[at] !== LF) at++;
  if (start >= length || (!isLast && at + (bytes[at] === CR ? 1 : 0) >= length)) return undefined;
  return Math.min(at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1), length);
}

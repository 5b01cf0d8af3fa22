// Finds where a file's table begins, and what separates its cells.
import { CR, LF } from "../bytes/ascii.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { excerpt, TextError, textError } from "../core/errors.js";
import { NameIndex } from "../plan/names.js";
import type { Field } from "../plan/types.js";
import { type CsvDialect, csvDialectOf, removeFormulaGuard, USUAL_SEPARATORS } from "./dialect.js";
import type { CsvLayout } from "./layout.js";
import type { CsvOptions } from "./options.js";
import { type CsvRecord, RecordSplitter } from "./records.js";

const MAX_TITLE_LINES = 100;
const INCOMPLETE = /* @__PURE__ */ Symbol("incomplete");

/** The top of a table. */
export interface TableHead {
  readonly dialect: CsvDialect;
  /** What each column is called, where that is known. */
  readonly headings: readonly (string | undefined)[];
  readonly line: number;
  /** The line above a header that is not the first. */
  readonly title: CsvRecord | undefined;
}

/** A line as one separator splits it. */
interface Candidate {
  readonly dialect: CsvDialect;
  readonly record: CsvRecord;
  readonly end: { at: number; line: number };
  readonly found: Set<number>;
}

/** Returns the position, among the layout's names, of the field that a heading stands for. */
export function headingFinder(
  { fields, names }: CsvLayout,
  { headers }: CsvOptions,
): (heading: string) => number | undefined {
  const custom = headers
    ? new NameIndex(fields.map(({ key, name }) => (Object.hasOwn(headers, key) ? (headers[key] as string) : name)))
    : undefined;
  return (heading) => custom?.find(heading) ?? names.find(heading);
}

/** Skips the lines before the first row, one at a time, so that it can go on when more text has come. */
export class TableHeadFinder {
  readonly #find: (heading: string) => number | undefined;
  readonly #given: readonly string[] | undefined;
  #separators: readonly string[];
  #passed: Candidate[][] = [];

  constructor(
    readonly layout: CsvLayout,
    readonly options: CsvOptions,
  ) {
    const { columns, headers, separator, exact } = options;
    const nameOf = (key: string): string => layout.fields.find((field) => field.key === key)?.name ?? key;
    this.#find = headingFinder(layout, options);
    this.#separators = separator !== undefined || exact ? [separator ?? ","] : USUAL_SEPARATORS;
    if (layout.kind !== "members") this.#given = [];
    else this.#given = columns?.map(nameOf) ?? (headers === false ? layout.fields.map(({ name }) => name) : undefined);
  }

  /** Leaves the buffer at the first row. Returns undefined while it needs more text, or if there are only blank lines. */
  find(input: InputBuffer, isLast: boolean): TableHead | undefined {
    for (let next = lineEnd(input, isLast); next !== undefined; next = lineEnd(input, isLast)) {
      if (!this.#skipsLine(input, next)) {
        const candidates = this.#split(input, isLast, input.text.slice(input.at, next));
        if (candidates === INCOMPLETE) return undefined;
        const head = this.#choose(candidates, input);
        if (head) return head;
        if (this.#passed.push(candidates) >= MAX_TITLE_LINES || this.options.exact) throw this.#noHeader();
      }
      input.at = next;
      input.line++;
    }
    if (isLast && this.#passed.length) throw this.#noHeader();
    if (input.exceeds(input.at, input.length, csvDialectOf(this.options).maxCellBytes)) this.#split(input, false, "");
    return undefined;
  }

  #skipsLine(input: InputBuffer, next: number): boolean {
    const { skipLines = 0, exact, separator } = this.options;
    if (input.line <= skipLines || input.bytes[input.at] === CR || input.bytes[input.at] === LF) return true;
    const declared =
      exact || next - input.at > 12
        ? undefined
        : /^(?:sep=([^"\r\n])|"sep=([^"\r\n])")[\r\n]*$/i.exec(input.slice(input.at, next));
    if (!declared || (declared[2] && this.#given)) return false;
    if (separator === undefined) this.#separators = [declared[1] ?? declared[2] ?? ","];
    return true;
  }

  #split(input: InputBuffer, isLast: boolean, firstLine: string): Candidate[] | typeof INCOMPLETE {
    const { at, line } = input;
    const candidates: Candidate[] = [];
    let failure: unknown;
    for (const separator of this.#separators) {
      const isSpaced = !this.#given && !this.options.exact && isAlwaysSpaced(firstLine, separator);
      const dialect = { ...csvDialectOf(this.options, separator), isSpaced };
      try {
        const record = new RecordSplitter(input, dialect).next(isLast);
        if (!record) return INCOMPLETE;
        const found = new Set(
          this.#given ? [] : record.cells.flatMap((cell) => this.#find(removeFormulaGuard(cell ?? "")) ?? []),
        );
        candidates.push({ dialect, record, end: { at: input.at, line: input.line }, found });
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
    const fitsGiven = ({ record }: Candidate): number => Number(record.cells.length === this.#given?.length);
    const isSound = ({ record }: Candidate): number => Number(!record.syntaxError);
    return candidates.sort(
      (a, b) =>
        isSound(b) - isSound(a) ||
        b.found.size - a.found.size ||
        fitsGiven(b) - fitsGiven(a) ||
        this.#widthOf(b) - this.#widthOf(a),
    );
  }

  /** The number of cells breaks a tie between separators only if no heading matched a field. */
  #widthOf({ record, found }: Candidate): number {
    return found.size ? 0 : record.cells.length;
  }

  #choose([best]: readonly Candidate[], input: InputBuffer): TableHead | undefined {
    if (!best) return undefined;
    const { dialect, record, found } = best;
    if (this.#given) {
      if (this.#repeatsGiven(record)) Object.assign(input, best.end);
      return { dialect, headings: this.#given, line: record.line, title: undefined };
    }
    const { fields, entry } = this.layout;
    const takesAnyHeader = !dialect.forPeople || entry || !fields.length;
    if (this.#missing(best).length || (!found.size && !takesAnyHeader)) return undefined;
    if (dialect.forPeople && record.cells.every((cell) => cell === undefined)) return undefined;
    if (record.syntaxError) throw record.syntaxError;

    Object.assign(input, best.end);
    const title = this.#passed.at(-1)?.find((candidate) => candidate.dialect.separator === dialect.separator)?.record;
    const headings = record.cells.map((cell) => (cell && dialect.forPeople ? removeFormulaGuard(cell) : cell));
    return { dialect, headings, line: record.line, title };
  }

  /** Whether this is the header that the option `columns` writes. */
  #repeatsGiven({ cells }: CsvRecord): boolean {
    const given = this.#given ?? [];
    const isSame = (name: string, cell: string): boolean =>
      cell === name || (this.#find(cell) ?? -1) === this.layout.names.exact(name);
    return (
      this.options.headers !== false &&
      given.some(Boolean) &&
      given.every((name, index) => !name || isSame(name, removeFormulaGuard(cells[index] ?? "")))
    );
  }

  #missing({ found }: Candidate): Field[] {
    const { fields, required } = this.layout;
    return required.filter((field) => !found.has(fields.indexOf(field)));
  }

  /** Names what the line that came closest lacks. */
  #noHeader(): TextError {
    const [closest] = this.#passed
      .flatMap((candidates) => candidates.slice(0, 1))
      .sort((a, b) => b.found.size - a.found.size);
    const { record, dialect, found } = closest as Candidate;
    const place = { line: record.line, value: excerpt(record.cells.join(dialect.separator)) };
    const headingOf = ({ key, name }: Field): string =>
      JSON.stringify((this.options.headers || undefined)?.[key] ?? name);
    if (found.size) {
      const issueOf = (field: Field) => ({
        code: "required",
        message: `the header has no column ${headingOf(field)}`,
        path: [field.key],
        ...place,
      });
      return new TextError("Invalid", this.#missing(closest as Candidate).map(issueOf));
    }
    const expected = excerpt(this.layout.fields.map(headingOf).join(", "));
    return textError(
      "Invalid",
      `expected a header row with the columns ${expected}; for a file without one, set the option columns`,
      place,
    );
  }
}

function isAlwaysSpaced(line: string, separator: string): boolean {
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

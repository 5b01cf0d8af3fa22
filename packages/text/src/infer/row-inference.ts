// Goes through the rows under a header, and keeps only the types that each column may still have.
import * as z from "zod";
import { excerpt, type TextError, textError } from "../core/errors.js";
import { planOf } from "../plan/plan.js";
import { TableGrid } from "../table/grid.js";
import type { TableHead } from "../table/header.js";
import { distinctHeadings, nameOfPosition } from "../table/headings.js";
import { assertReadingOptions } from "../table/option-checks.js";
import type { SpreadsheetOptions } from "../table/options.js";
import { filledTexts, headingOf, shownText, type TableDialect, type TableRecord } from "../table/record.js";
import { isNonRowLabel, likelyNonRow, NON_ROW_REMEDIES, RowFilter, withRemedy } from "../table/row-filter.js";
import { ColumnTypeInference } from "./column-type.js";
import { concludeTypes } from "./conclude-types.js";
import { headerAmong } from "./find-header.js";
import { type InferredSchema, schemaOfColumns } from "./row-schema.js";

const SIGN_OR_DIGIT = /^[-\d]/;
const SUBTOTAL_LABEL = /^\s*(?:sub|sous|zwischen|小)/i;

/** The header or the first row of a table, among its first records that are not blank. */
export function inferredHeader<Line extends TableRecord>(
  lines: readonly Line[],
  { forPeople, separator }: TableDialect,
  options: SpreadsheetOptions,
): Line | undefined {
  const isFirst = !hasHeader(options) || !forPeople || options.skipLines !== undefined;
  return isFirst || !lines.length ? lines[0] : headerAmong(lines, separator);
}

function hasHeader({ columns, headers }: SpreadsheetOptions): boolean {
  return columns === undefined && headers !== false;
}

export class RowInference {
  readonly head: TableHead;
  readonly columns: ColumnTypeInference[];
  /** How many rows there have been. */
  count = 0;
  readonly #table: TableGrid;
  readonly #filter: RowFilter;
  readonly #names: string[];
  /** The first of the last rows, if they all look like a total or a footer. */
  #footer: TableRecord | undefined = undefined;

  /** @param first The header, or the first row of a table without one, which `add` has to be given too. */
  constructor(
    first: TableRecord,
    dialect: TableDialect,
    readonly options: SpreadsheetOptions,
    width = first.cells.length,
  ) {
    assertReadingOptions(options);
    const header = hasHeader(options) ? first : undefined;
    if (header?.syntaxError) throw header.syntaxError;
    const headings = header
      ? Array.from(header.cells, (cell) => headingOf(cell, dialect) ?? "")
      : (options.columns ?? Array.from({ length: width }, (_, position) => nameOfPosition(position)));
    this.#names = header ? distinctHeadings(headings) : [...headings];
    this.head = { dialect, headings: [...this.#names], line: first.line, header };
    // A table of text says which records are blank, and which are not well-formed.
    const texts = this.#names.filter(Boolean).map((heading) => ({ heading, type: z.string() }));
    this.#table = new TableGrid(planOf(schemaOfColumns(texts, options)), this.head, options);
    this.#filter = new RowFilter(this.#table, header, true);
    this.columns = headings.map(() => new ColumnTypeInference(dialect, options));
  }

  /** Whether a record with a cell for each column is a row, as long as `mayBeNonRow` has no doubt. */
  get takesFullRows(): boolean {
    const full = { cells: this.columns.map(() => "x"), line: 0 };
    return this.columns.length > 1 && !this.#filter.needsEveryRecord && !this.#table.syntaxErrorOf(full);
  }

  /** Whether a fast lane may give the next row straight to the columns. */
  get isIdle(): boolean {
    return this.#footer === undefined;
  }

  /** Whether `add` has to see a record whose first cell that is not empty is this one. */
  mayBeNonRow(position: number, cell = ""): boolean {
    if (SIGN_OR_DIGIT.test(cell)) return false;
    const label = cell.trim();
    return !label || !this.columns[position]?.isText || isNonRowLabel(label);
  }

  add(given: TableRecord): void {
    const record = this.#filter.next(given);
    if (!record) return;
    const row = this.count++;
    const syntaxError = this.#table.syntaxErrorOf(record);
    // The read that follows will report it.
    if (syntaxError && this.options.onBadRow) return;
    if (syntaxError) throw withRemedy(syntaxError, record, this.#table);
    this.#watchForNonRow(record);
    while (this.head.dialect.omitsEmptyCells && this.columns.length < record.cells.length) this.#addMarginColumn();
    for (const [position, column] of this.columns.entries()) column.add(record.cells[position], row);
  }

  conclude(): InferredSchema {
    if (this.#footer) throw this.#nonRowError(this.#footer);
    const { header } = this.head;
    const types = concludeTypes(this.columns);
    const named = this.#names.flatMap((heading, position) => {
      const isNamed = (header ? shownText(header.cells[position]) : heading).trim() !== "";
      return isNamed || (header && this.columns[position]?.isFilled)
        ? [{ heading, type: types[position] as z.ZodType }]
        : [];
    });
    return schemaOfColumns(named, this.options);
  }

  /** On a sheet, cells may stand to the right of the header. Their field is nullable, so that the header needs no heading for it. */
  #addMarginColumn(): void {
    const column = new ColumnTypeInference(this.head.dialect, this.options);
    column.add(undefined, 0);
    this.#names.push(nameOfPosition(this.columns.length));
    this.columns.push(column);
  }

  /** A label in a column of numbers or dates would quietly turn it into text, and a total would count twice. */
  #watchForNonRow(record: TableRecord): void {
    const { skipFooter, totals, comment, onBadRow } = this.options;
    const { forPeople, separator } = this.head.dialect;
    const { width } = this.#table;
    if (!forPeople || onBadRow || width < 2 || this.count < 2) return;
    const position = record.cells.findIndex(Boolean);
    if (position < 0) return;
    const kind = SIGN_OR_DIGIT.test(shownText(record.cells[position])) ? undefined : likelyNonRow(record, width);
    const isSettled = kind === "comment" ? comment !== undefined : skipFooter !== undefined || totals !== undefined;
    const isOutOfPlace =
      this.columns[position]?.trial !== undefined || (record.cells.length === 1 && separator !== undefined);
    const isSum =
      kind === "total" && this.columns.some(({ trial }, at) => trial?.type === "number" && record.cells[at]);
    // Among the rows, `Total` may be a category like any other.
    const isSubtotal = isSum && SUBTOTAL_LABEL.test(shownText(record.cells[position]));
    if (isSettled || (!kind && this.#footer && filledTexts(record).length > 1)) this.#footer = undefined;
    else if (!kind) return;
    else if (isSubtotal || (isOutOfPlace && kind !== "footer")) throw this.#nonRowError(record);
    else if (isOutOfPlace || isSum) this.#footer ??= record;
  }

  #nonRowError(record: TableRecord): TextError {
    const kind = likelyNonRow(record, this.#table.width) ?? "footer";
    const keep = kind === "comment" ? 'the option comment to ""' : "the option skipFooter to 0";
    const value = excerpt(filledTexts(record).join(this.head.dialect.separator));
    return textError("Invalid", `${NON_ROW_REMEDIES[kind]}; if it is data, set ${keep}`, { line: record.line, value });
  }
}

/** The reader finds the header by its names, and has to come to the same one. */
export function assertSameHeader({ line }: TableHead, found: TableHead | undefined): void {
  if (found?.line === line) return;
  throw textError("Invalid", `this may be the header, or the one on line ${line}; set the option skipLines`, {
    line: found?.line,
  });
}

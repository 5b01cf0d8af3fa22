// Tells a table's rows from what else people keep among them: a repeated header, totals, comments and a footer.
import { excerpt, TextError, textError } from "../core/errors.js";
import { takesText } from "../plan/inspect.js";
import type { ColumnSlot, TableGrid } from "./grid.js";
import type { SpreadsheetOptions } from "./options.js";
import { filledTexts, shownText, type TableRecord, withoutJoinMarks } from "./record.js";

const TOTAL_LABEL =
  /^(?:(?:grand |sub-?|sous-)?tota+l(?:s|es?|t)?|sum(?:me?a?|a)?|(?:gesamt|zwischen|end)summe|(?:ins)?gesamt(?:ergebnis)?|razem|celkem|toplam|yhteensä|összesen|итого|всего)(?![\p{L}\d])|^(?:[合总總小][計计]|합계)/iu;
const COMMENT_MARK = /^(?:#|\/\/)(?!N\/A|[A-Z/0]+[!?])/;
/** What people write for no value. */
export const MISSING_MARK = /^(?:[-–—.?:]+|#?n\/?a|n\.a\.|nan|nil|none|null|\\N|unknown|missing|tb[acd])$/i;

/** For sources whose cells are split already. */
export function isComment({ cells: [first] }: TableRecord, { comment }: SpreadsheetOptions): boolean {
  return Boolean(comment) && typeof first === "string" && first.startsWith(comment as string);
}

/** Whether a record above the header is blank, or skipped by option. */
export function isPreamble({ line, cells }: TableRecord, { skipLines = 0 }: SpreadsheetOptions): boolean {
  return line <= skipLines || cells.every((cell) => cell === undefined);
}

/** What a record that does not fit the table may be instead, and the option that skips it. */
export function likelyNonRow(record: TableRecord, width: number): "comment" | "total" | "footer" | undefined {
  const [label = "", ...others] = filledTexts(record);
  if (record.cells[0] !== undefined && COMMENT_MARK.test(label)) return "comment";
  if (TOTAL_LABEL.test(label)) return "total";
  const isShort = width < Infinity && (record.cells.length < width || width > 2);
  return isShort && !others.length && record.cells[0] !== undefined && /\p{L}\S? \S|^\(\d+ \p{L}|^`{3}/u.test(label)
    ? "footer"
    : undefined;
}

/** Whether a row's first text is that of a comment or a total. */
export function isNonRowLabel(label: string): boolean {
  return COMMENT_MARK.test(label) || TOTAL_LABEL.test(label);
}

export const NON_ROW_REMEDIES = {
  comment: "if this line is a comment, set the option comment",
  total: "if this row is a total, set the option totals or skipFooter",
  footer: "if this line is a footer, set the option skipFooter",
} as const;

/** What to add to the message about a record that is no good row. */
export function nonRowRemedy(record: TableRecord, { dialect, width }: TableGrid): string {
  const kind = dialect.forPeople ? likelyNonRow(record, width) : undefined;
  return kind ? `; ${NON_ROW_REMEDIES[kind]}` : "";
}

export function withRemedy({ code, issues }: TextError, record: TableRecord, table: TableGrid): TextError {
  return new TextError(
    code,
    issues.map((issue) => ({ ...issue, message: issue.message + nonRowRemedy(record, table) })),
  );
}

export class RowFilter {
  /** Whether every record has to be seen, so that no fast lane can be used. */
  readonly needsEveryRecord: boolean;
  #known: { readonly headings: readonly string[] | undefined } | undefined = undefined;
  readonly #totals: readonly string[];
  /** The last records so far, in a ring. */
  readonly #footer: TableRecord[] = [];
  #count = 0;

  constructor(
    readonly table: TableGrid,
    readonly header: TableRecord | undefined,
    readonly isList: boolean,
  ) {
    const { totals = [], skipFooter, comment } = table.options;
    this.#totals = totals.filter(Boolean).map((label) => label.toLowerCase());
    this.needsEveryRecord = Boolean(totals.length || skipFooter || (comment && !table.dialect.separator));
  }

  /** Takes the next record, and returns the next row if one is now known to be no part of the footer. */
  next(record: TableRecord): TableRecord | undefined {
    if (this.table.isBlank(record) || this.#isEndOfFileMark(record)) return undefined;
    const row = this.#beforeFooter(record);
    return row && !this.#repeatsHeader(row) && !this.#isTotal(row) ? row : undefined;
  }

  /** The header's filled cells, unless a row might well be the same. Most files never get as far as asking. */
  get #headings(): readonly string[] | undefined {
    if (this.#known) return this.#known.headings;
    const { header, table } = this;
    const headings = header && this.isList && table.dialect.forPeople ? headingTexts(header) : [];
    const takesHeading = ({ column: { plan, takesEmptyText }, heading }: ColumnSlot): boolean =>
      takesEmptyText || (plan?.kind === "enum" && takesText(plan, heading));
    const isOneText = headings.length < 2 && table.slots.every(takesHeading);
    this.#known = { headings: isOneText || !/\p{L}/u.test(headings.join()) ? undefined : headings };
    return this.#known.headings;
  }

  #isEndOfFileMark({ cells }: TableRecord): boolean {
    return cells.length === 1 && cells[0] === "\x1a" && this.#headings !== undefined;
  }

  #beforeFooter(record: TableRecord): TableRecord | undefined {
    const { skipFooter } = this.table.options;
    if (!skipFooter) return record;
    // An empty row that the schema would take is no line of a footer.
    if (!filledTexts(record).length) return undefined;
    const at = this.#count++ % skipFooter;
    const due = this.#footer[at];
    this.#footer[at] = record;
    return due;
  }

  #isTotal(record: TableRecord): boolean {
    const label = this.#totals.length ? (filledTexts(record)[0] ?? "").toLowerCase() : "";
    return this.#totals.some((total) => label.startsWith(total) && !/^[\p{L}\d]/u.test(label.slice(total.length)));
  }

  #repeatsHeader(record: TableRecord): boolean {
    const last = record.cells.findLast(Boolean);
    const headings = typeof last === "string" && this.header?.cells.includes(last) && this.#headings;
    if (!headings) return false;
    // That is how our writer marks a row that happens to hold the headings.
    if (record.quotedCells === (this.header?.quotedCells ?? 0) + 1) return false;
    const texts = headingTexts(record);
    if (texts.length !== headings.length) return false;
    if (texts.every((text, index) => text === headings[index])) return true;
    if (texts.toSorted().join() !== headings.toSorted().join()) return false;
    const message = "the header comes again, with its columns in another order; split the file here";
    throw textError("Syntax", message, { line: record.line, value: excerpt(texts.join(this.table.dialect.separator)) });
  }
}

function headingTexts({ cells }: TableRecord): string[] {
  return cells
    .map((cell, position) => (position ? shownText(cell) : withoutJoinMarks(shownText(cell))))
    .filter(Boolean);
}

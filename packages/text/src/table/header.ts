// Finds a table's header among its first records, by the names of the schema's fields.
import { excerpt, TextError, textError } from "../core/errors.js";
import type { Field } from "../plan/types.js";
import { type FieldFinder, fieldFinder } from "./headings.js";
import type { TableLayout } from "./layout.js";
import type { SpreadsheetOptions } from "./options.js";
import { headingOf, shownText, type TableDialect, type TableRecord } from "./record.js";

const MAX_TITLE_LINES = 100;

/** The top of a table. */
export interface TableHead<Dialect extends TableDialect = TableDialect> {
  readonly dialect: Dialect;
  /** What each column is called, where that is known. */
  readonly headings: readonly (string | undefined)[];
  readonly line: number;
  /** The record on that line, unless it is the first row of a table without a header. */
  readonly header: TableRecord | undefined;
  /** The line above a header that is not the first. */
  readonly title?: TableRecord | undefined;
}

/** A record that may be the header. A line of CSV makes one for each separator. */
export interface HeaderCandidate<Dialect extends TableDialect = TableDialect> {
  readonly dialect: Dialect;
  readonly record: TableRecord;
  readonly headings: readonly (string | undefined)[];
  /** The positions of the fields that it names. */
  readonly found: ReadonlySet<number>;
}

export class HeaderSearch {
  /** The headings, if the schema or the options give them in place of a header. */
  readonly given: readonly string[] | undefined;
  readonly #find: FieldFinder;
  readonly #passed: (readonly HeaderCandidate[])[] = [];

  constructor(
    readonly layout: TableLayout,
    readonly options: SpreadsheetOptions,
  ) {
    const { columns, headers } = options;
    const nameOf = (key: string): string => layout.fields.find((field) => field.key === key)?.name ?? key;
    this.#find = fieldFinder(layout, options);
    if (layout.kind !== "fields") this.given = [];
    else this.given = columns?.map(nameOf) ?? (headers === false ? layout.fields.map(({ name }) => name) : undefined);
  }

  candidateOf<Dialect extends TableDialect>(record: TableRecord, dialect: Dialect): HeaderCandidate<Dialect> {
    const headings: (string | undefined)[] = [];
    if (!this.given) for (const cell of record.cells) headings.push(headingOf(cell, dialect));
    const found = new Set<number>();
    for (const index of this.#find(headings)) if (index !== undefined) found.add(index);
    return { dialect, record, headings, found };
  }

  /** Takes the readings of one line, the likeliest first. Returns the head if the table begins there. */
  consider<Dialect extends TableDialect>(
    candidates: readonly HeaderCandidate<Dialect>[],
  ): TableHead<Dialect> | undefined {
    const best = candidates[0] as HeaderCandidate<Dialect>;
    const head = this.#headOf(best);
    if (!head && (this.#passed.push(candidates) >= MAX_TITLE_LINES || !best.dialect.forPeople)) throw this.#noHeader();
    return head;
  }

  /** Throws if there were lines, and none of them was the header. */
  end(): void {
    if (this.#passed.length) throw this.#noHeader();
  }

  #headOf<Dialect extends TableDialect>(candidate: HeaderCandidate<Dialect>): TableHead<Dialect> | undefined {
    const { dialect, record, headings, found } = candidate;
    if (this.given)
      return {
        dialect,
        headings: this.given,
        line: record.line,
        header: this.#repeatsGiven(candidate) ? record : undefined,
      };
    const { fields, entry } = this.layout;
    const takesAnyHeader = !dialect.forPeople || entry || !fields.length;
    if (this.#missing(candidate).length || (!found.size && !takesAnyHeader)) return undefined;
    if (dialect.forPeople && record.cells.every((cell) => cell === undefined)) return undefined;
    if (record.syntaxError) throw record.syntaxError;

    const title = this.#passed.at(-1)?.find((above) => above.dialect.separator === dialect.separator)?.record;
    return { dialect, headings, line: record.line, header: record, title };
  }

  /** Whether this is the header that the option `columns` writes. */
  #repeatsGiven({ record, dialect }: HeaderCandidate): boolean {
    const given = this.given ?? [];
    const isSame = (name: string, cell: string): boolean =>
      cell === name || (this.#find([cell])[0] ?? -1) === this.layout.names.exact(name);
    return (
      this.options.headers !== false &&
      given.some(Boolean) &&
      given.every((name, index) => !name || isSame(name, headingOf(record.cells[index], dialect) ?? ""))
    );
  }

  #missing({ found }: HeaderCandidate): Field[] {
    const { fields, required } = this.layout;
    return required.filter((field) => !found.has(fields.indexOf(field)));
  }

  /** Names what the line that came closest lacks. */
  #noHeader(): TextError {
    const closest = this.#passed
      .flatMap((candidates) => candidates.slice(0, 1))
      .sort((a, b) => b.found.size - a.found.size)[0] as HeaderCandidate;
    const { record, dialect, found } = closest;
    const place = { line: record.line, value: excerpt(Array.from(record.cells, shownText).join(dialect.separator)) };
    const quotedHeading = ({ key, name }: Field): string =>
      JSON.stringify((this.options.headers || undefined)?.[key] ?? name);
    if (found.size) {
      const issueOf = (field: Field) => ({
        code: "required",
        message: `the header has no column ${quotedHeading(field)}`,
        path: [field.key],
        ...place,
      });
      return new TextError("Invalid", this.#missing(closest).map(issueOf));
    }
    const expected = excerpt(this.layout.fields.map(quotedHeading).join(", "));
    return textError(
      "Invalid",
      `expected a header row with the columns ${expected}; for a file without one, set the option columns`,
      place,
    );
  }
}

// Reads a table from a source that has split its cells already, as a workbook has.
import type { RowReader } from "../read/rows.js";
import { HeaderSearch, type TableHead } from "./header.js";
import { tableLayoutOf } from "./layout.js";
import type { SpreadsheetOptions } from "./options.js";
import type { TableDialect, TableRecord } from "./record.js";
import { isComment, isPreamble } from "./row-filter.js";
import { SpreadsheetBody } from "./spreadsheet-body.js";

export class TableReader {
  head: TableHead | undefined = undefined;
  body: SpreadsheetBody | undefined = undefined;
  readonly #search: HeaderSearch;

  constructor(
    readonly reader: RowReader,
    readonly dialect: TableDialect,
    readonly options: SpreadsheetOptions,
  ) {
    this.#search = new HeaderSearch(tableLayoutOf(reader.plan), options);
  }

  /** Takes each record in order, titles included. `bytes` is about how much memory it takes. */
  add(record: TableRecord, bytes: number): void {
    if (isComment(record, this.options)) return;
    if (this.body) return this.body.add(record, bytes);
    if (isPreamble(record, this.options)) return;
    this.head = this.#search.consider([this.#search.candidateOf(record, this.dialect)]);
    if (!this.head) return;
    this.body = new SpreadsheetBody(this.reader, this.head, this.options);
    if (!this.head.header) this.body.add(record, bytes);
  }

  end(): void {
    (this.body ?? this.#search).end();
  }
}

// Reads a table from a source that has split its cells already, as a workbook has.
import { textError } from "../core/errors.js";
import { type RowReader, readTree } from "../read/rows.js";
import { ObjectNode } from "../tree/nodes.js";
import { TableBody } from "./body.js";
import { HeaderSearch, type TableHead } from "./header.js";
import { tableLayoutOf } from "./layout.js";
import type { SpreadsheetOptions } from "./options.js";
import type { TableDialect, TableRecord } from "./record.js";

export class TableReader {
  head: TableHead | undefined = undefined;
  body: TableBody | undefined = undefined;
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
    if (this.body) return this.body.add(record, bytes);
    if (record.line <= (this.options.skipLines ?? 0) || record.cells.every((cell) => cell === undefined)) return;
    this.head = this.#search.consider([this.#search.candidateOf(record, this.dialect)]);
    if (!this.head) return;
    this.body = new TableBody(this.reader, this.head, this.options);
    if (this.head.isRow) this.body.add(record, bytes);
  }

  end(): void {
    (this.body ?? this.#search).end();
  }
}

/** The value of a table that is to have one row, once all of it has been read. */
export function onlyRow({ plan, context, rows, count }: RowReader, head: TableHead | undefined): unknown {
  if (count) return context.valueOrThrow(rows[0]);
  if (head) throw textError("Invalid", "expected a row under the header");
  return readTree(plan, tableLayoutOf(plan).kind === "members" ? new ObjectNode() : undefined, context);
}

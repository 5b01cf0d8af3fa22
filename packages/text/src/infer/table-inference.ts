// Infers the schema of a table from a source that has split its cells already, as a workbook has.
import { textError } from "../core/errors.js";
import { planOf } from "../plan/plan.js";
import { ReadContext } from "../read/context.js";
import { RowReader } from "../read/rows.js";
import type { SpreadsheetOptions } from "../table/options.js";
import { TableReader } from "../table/reader.js";
import type { TableDialect, TableRecord } from "../table/record.js";
import { isComment, isPreamble } from "../table/row-filter.js";
import { isCover } from "./cover.js";
import { extentOf } from "./line-shapes.js";
import { assertSameHeader, inferredHeader, RowInference } from "./row-inference.js";
import type { InferredSchema } from "./row-schema.js";
import { SAMPLE_ROWS } from "./sample.js";

export class TableInference {
  /** The first records, and once the header is known, those up to it. */
  readonly #top: TableRecord[] = [];
  #rows: RowInference | undefined = undefined;

  constructor(
    readonly dialect: TableDialect,
    readonly options: SpreadsheetOptions,
  ) {}

  /** Takes each record in order, titles included. */
  add(record: TableRecord): void {
    if (isComment(record, this.options)) return;
    if (this.#rows) return this.#rows.add(record);
    if (isPreamble(record, this.options) || !extentOf(record)) return;
    if (this.#top.push(record) >= SAMPLE_ROWS) this.#begin();
  }

  /** @param coverName The name of a sheet that may be a cover, since there are others to choose from. */
  conclude(coverName?: string): InferredSchema {
    if (coverName !== undefined && !this.#rows && isCover(coverName, this.#top))
      throw textError(
        "Invalid",
        "this looks like a cover, not a table; if it is the table, name it with the option sheet",
      );
    const rows = this.#rows ?? this.#begin();
    const schema = rows.conclude();
    const options = { ...this.options, onBadRow() {} };
    const reader = new TableReader(new RowReader(planOf(schema), new ReadContext(options)), this.dialect, options);
    for (const record of this.#top) reader.add(record, 0);
    assertSameHeader(rows.head, reader.head);
    return schema;
  }

  #begin(): RowInference {
    const top = this.#top;
    const first = inferredHeader(top, this.dialect, this.options);
    if (!first) throw textError("Invalid", "expected a header row, but there are no cells", { line: 1 });
    const rows = (this.#rows = new RowInference(first, this.dialect, this.options, Math.max(...top.map(extentOf))));
    if (!rows.head.header) rows.add(first);
    for (const record of top.splice(top.indexOf(first) + 1)) rows.add(record);
    return rows;
  }
}

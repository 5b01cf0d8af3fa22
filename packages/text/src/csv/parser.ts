// Feeds the records of a CSV file to the table reader, and its usual rows to the fast lane.
import type { InputBuffer } from "../bytes/input-buffer.js";
import { checkValueCount } from "../codec/value-limit.js";
import type { LegacyEncodings } from "../encoding/transcoder.js";
import type { RowReader } from "../read/rows.js";
import type { RowParser } from "../rows/feeder.js";
import type { TableBody } from "../table/body.js";
import type { ColumnReader } from "../table/column.js";
import { nestedPositionsOf, type TableGrid } from "../table/grid.js";
import type { TableHead } from "../table/header.js";
import { tableLayoutOf } from "../table/layout.js";
import { weightOfCells } from "../table/record.js";
import { LONGEST_OF_STEP } from "../tree/nodes.js";
import type { CsvDialect } from "./dialect.js";
import { fastCsvRows } from "./fast/read-rows.js";
import { CsvHeadFinder } from "./header.js";
import { detachedHead, type HeaderFindings, type LastHeader } from "./last-header.js";
import type { CsvOptions } from "./options.js";
import type { CsvReading } from "./reading.js";
import type { RecordSplitter } from "./records.js";

interface ParserState {
  readonly body: TableBody;
  readonly splitter: RecordSplitter;
  readonly columns: readonly ColumnReader[];
  readonly findings: HeaderFindings;
}

export class CsvParser implements RowParser {
  readonly legacyEncodings: LegacyEncodings | undefined;
  head: TableHead<CsvDialect> | undefined = undefined;
  #headFinder: CsvHeadFinder | undefined = undefined;
  #state: ParserState | undefined = undefined;
  #cells = 0;

  constructor(
    readonly reader: RowReader,
    readonly options: CsvOptions,
    readonly reading: CsvReading,
    readonly lastHeader?: LastHeader,
  ) {
    this.legacyEncodings = reading.encodingsOf?.(options);
  }

  parse(input: InputBuffer, isLast: boolean): void {
    this.#state ??= this.#begin(input, isLast);
    if (!this.#state) return;
    const { body, splitter, columns, findings } = this.#state;
    const { fast, nestedPositions } = findings;
    for (;;) {
      // Between steps, so much is left only of a long row, whose cells the fast lane would read in one go.
      const isLong = this.reader.context.readLongRow && input.length - input.at > 2 * LONGEST_OF_STEP;
      if (body.isIdle && splitter.isUsual && !isLong) fast?.(input, this.reader, columns);
      const start = input.at;
      const record = splitter.next(isLast);
      if (!record) break;
      // The count made before parsing knows only the usual separators, and `sep=` may name another.
      if (!this.reader.isStream) checkValueCount((this.#cells += weightOfCells(record, nestedPositions)), this.options);
      body.add(record, input.at - start);
    }
    if (isLast) body.end();
  }

  #begin(input: InputBuffer, isLast: boolean): ParserState | undefined {
    const known = this.lastHeader?.recall(input);
    const head = (this.head = known?.head ?? this.#findHead(input, isLast));
    if (!head) return undefined;
    const body = this.reading.bodyOf(this.reader, head, this.options);
    const splitter = this.reading.splitterOf(input, head.dialect, this.options, head);
    const findings = known ?? findingsOf(body.table, head);
    if (!known) this.lastHeader?.keep(input, findings);
    splitter.nested = findings.nested;
    // Once it is optimised, `map` makes another kind of array, which would cost the generated code its own optimisation.
    const columns: ColumnReader[] = [];
    for (const { column } of body.table.slots) columns.push(column);
    return { body, splitter, columns, findings };
  }

  #findHead(input: InputBuffer, isLast: boolean): TableHead<CsvDialect> | undefined {
    this.#headFinder ??= new CsvHeadFinder(tableLayoutOf(this.reader.plan), this.options, this.reading);
    const head = this.#headFinder.find(input, isLast);
    return head && this.lastHeader ? detachedHead(head) : head;
  }
}

function findingsOf(table: TableGrid, head: TableHead<CsvDialect>): HeaderFindings {
  const nested: boolean[] = [];
  for (const { position, column } of table.slots) nested[position] = column.holdsNestedText;
  return { head, fast: fastCsvRows(table, head), nested, nestedPositions: nestedPositionsOf(table) };
}

// One pass over a CSV file, which finds its separator and its header, and then the types of its columns.
import * as z from "zod";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { textError } from "../core/errors.js";
import type { Schema } from "../core/format.js";
import { csvDialectOf, USUAL_SEPARATORS } from "../csv/dialect.js";
import { CsvHeadFinder, isAlwaysSpaced } from "../csv/header.js";
import type { CsvOptions } from "../csv/options.js";
import { CsvParser } from "../csv/parser.js";
import type { CsvRecord, RecordSplitter } from "../csv/records.js";
import { SPREADSHEET_READING } from "../csv/spreadsheet-reading.js";
import type { LegacyEncodings } from "../encoding/transcoder.js";
import { planOf } from "../plan/plan.js";
import { ReadContext } from "../read/context.js";
import { RowReader } from "../read/rows.js";
import { feedWhole, type RowParser } from "../rows/feeder.js";
import type { TableHead } from "../table/header.js";
import { tableLayoutOf } from "../table/layout.js";
import { assertSameHeader, inferredHeader, RowInference } from "./row-inference.js";
import type { InferredSchema } from "./row-schema.js";
import { type LineSample, likeliestSample, sampleOf } from "./sample.js";
import { UsualRowInference } from "./fast/usual-rows.js";

interface InferenceState {
  readonly rows: RowInference;
  readonly splitter: RecordSplitter;
  readonly fast: UsualRowInference | undefined;
}

export class CsvInference implements RowParser {
  readonly reader: RowReader;
  readonly legacyEncodings: LegacyEncodings | undefined;
  /** Skips `skipLines`, blank lines, comments and `sep=`. */
  readonly #preamble: CsvHeadFinder;
  /** The file's text as far as the end of its header, or of its first row if it has none. */
  #top = "";
  #state: InferenceState | undefined = undefined;

  constructor(readonly options: CsvOptions) {
    const cells = planOf(z.array(z.string()));
    this.reader = new RowReader(cells, new ReadContext(options));
    this.legacyEncodings = SPREADSHEET_READING.encodingsOf?.(options);
    this.#preamble = new CsvHeadFinder(tableLayoutOf(cells), options, SPREADSHEET_READING);
  }

  /** Undefined until the header has been found. */
  get rows(): RowInference | undefined {
    return this.#state?.rows;
  }

  parse(input: InputBuffer, isLast: boolean): void {
    this.#state ??= this.#begin(input, isLast);
    if (!this.#state) return;
    const { rows, splitter, fast } = this.#state;
    for (;;) {
      if (rows.isIdle && splitter.isUsual) fast?.add(input);
      const record = splitter.next(isLast);
      if (!record) return;
      rows.add(record);
    }
  }

  conclude(): InferredSchema {
    if (!this.#state) throw textError("Invalid", "expected a header row, but there is no text", { line: 1 });
    const { rows, fast } = this.#state;
    fast?.end();
    const schema = rows.conclude();
    this.#confirm(schema, rows.head);
    return schema;
  }

  #begin(input: InputBuffer, isLast: boolean): InferenceState | undefined {
    const { options } = this;
    const sample = this.#sample(input, isLast);
    const first = sample && inferredHeader(sample.lines, sample.dialect, options);
    if (!sample || !first) return undefined;
    const { separator, forPeople } = sample.dialect;
    const hasHeader = options.columns === undefined && options.headers !== false;
    const isSpaced = hasHeader && forPeople && isAlwaysSpaced(input.slice(first.start.at, first.end), separator);
    const dialect = { ...sample.dialect, isSpaced };
    this.#top += input.slice(input.at, first.end);
    Object.assign(input, first.start);
    const header = hasHeader && (SPREADSHEET_READING.splitterOf(input, dialect, options).next(isLast) as CsvRecord);
    const rows = new RowInference(header || first, dialect, options);
    const splitter = SPREADSHEET_READING.splitterOf(input, dialect, options, rows.head);
    return { rows, splitter, fast: UsualRowInference.of(rows, dialect) };
  }

  #sample(input: InputBuffer, isLast: boolean): LineSample | undefined {
    const { options } = this;
    const start = input.at;
    const first = this.#preamble.find(input, isLast);
    this.#top += input.slice(start, input.at);
    if (!first) return undefined;
    const isSettled = options.separator !== undefined || options.exact || /^sep=/im.test(this.#top);
    const dialects = isSettled
      ? [first.dialect]
      : USUAL_SEPARATORS.map((separator) => csvDialectOf(options, separator));
    const samples = dialects.map((dialect) => sampleOf(input, dialect, options, isLast));
    return samples.every((sample) => sample !== undefined) ? likeliestSample(samples) : undefined;
  }

  #confirm(schema: Schema, head: TableHead): void {
    const options = { ...this.options, onBadRow: () => {} };
    const parser = new CsvParser(new RowReader(planOf(schema), new ReadContext(options)), options, SPREADSHEET_READING);
    feedWhole(parser, this.#top);
    assertSameHeader(head, parser.head);
    if (parser.head?.dialect.separator === head.dialect.separator) return;
    const message = "this line does not show what separates the cells; set the option separator";
    throw textError("Invalid", message, { line: head.line });
  }
}

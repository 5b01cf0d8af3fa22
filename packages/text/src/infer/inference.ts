// One skip a CSV file, which keeps only the types that each column may still have.
import * as z from "zod";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { excerpt, textError } from "../core/errors.js";
import type { Schema } from "../core/format.js";
import { csvDialectOf, removeFormulaGuard, USUAL_SEPARATORS } from "../csv/dialect.js";
import { CsvHeadFinder } from "../csv/header.js";
import type { CsvOptions } from "../csv/options.js";
import { CsvParser } from "../csv/parser.js";
import { RecordSplitter } from "../csv/records.js";
import { planOf } from "../plan/plan.js";
import { ReadContext } from "../read/context.js";
import { RowReader } from "../read/rows.js";
import { feedWhole, type RowParser } from "../rows/feeder.js";
import { TableGrid } from "../table/grid.js";
import type { TableHead } from "../table/header.js";
import { tableLayoutOf } from "../table/layout.js";
import { ColumnTypeInference } from "./column-type.js";
import { headerOf, type LineSample, likeliestSample, looksLikeRow, type SampledLine, sampleOf } from "./find-header.js";
import { assertUniqueHeadings, headingError, schemaOfColumns } from "./row-schema.js";

/** The schema of a row whose fields are known only at run time. */
export type InferredSchema = z.ZodObject<Record<string, z.ZodType>>;

interface InferenceState {
  readonly head: TableHead;
  readonly table: TableGrid;
  readonly splitter: RecordSplitter;
  readonly columns: readonly { readonly heading: string; readonly type: ColumnTypeInference; isFilled: boolean }[];
}

export class SchemaInference implements RowParser {
  readonly reader: RowReader;
  readonly guessesEncoding: boolean;
  /** Skips `skipLines`, blank lines and `sep=`. */
  readonly #preamble: CsvHeadFinder;
  /** The file's text as far as the end of its header, or of its first row if it has none. */
  #top = "";
  #body: InferenceState | undefined = undefined;

  constructor(readonly options: CsvOptions) {
    const cells = planOf(z.array(z.string()));
    this.reader = new RowReader(cells, new ReadContext(options));
    this.guessesEncoding = !options.exact;
    this.#preamble = new CsvHeadFinder(tableLayoutOf(cells), options);
  }

  get #hasHeader(): boolean {
    return this.options.columns === undefined && this.options.headers !== false;
  }

  parse(input: InputBuffer, isLast: boolean): void {
    this.#body ??= this.#begin(input, isLast);
    if (!this.#body) return;
    const { table, splitter, columns } = this.#body;
    for (let record = splitter.next(isLast); record; record = splitter.next(isLast)) {
      if (table.isBlank(record)) continue;
      const syntaxError = table.syntaxErrorOf(record);
      // The read that follows will report it.
      if (syntaxError && this.options.onBadRow) continue;
      if (syntaxError) throw syntaxError;
      for (const [position, column] of columns.entries()) {
        const cell = record.cells[position];
        column.type.add(cell);
        column.isFilled ||= Boolean(cell?.trim());
      }
    }
  }

  conclude(): InferredSchema {
    if (!this.#body) throw textError("Invalid", "expected a header row, but there is no text", { line: 1 });
    const { head, columns } = this.#body;
    const blank = this.#hasHeader ? columns.filter(({ heading }) => !heading.trim()) : [];
    const lost = blank.filter(({ isFilled }) => isFilled).map((column) => columns.indexOf(column) + 1);
    if (blank.length > 1 && lost.length) {
      const subject = lost.length > 1 ? `columns ${excerpt(lost.join(", "))} have` : `column ${lost[0]} has`;
      throw headingError(`${subject} no heading`, head.line);
    }
    const members = columns
      .filter(({ heading, isFilled }) => heading.trim() || (isFilled && this.#hasHeader))
      .map(({ heading, type }) => ({ heading, type: type.conclude() }));
    const schema = schemaOfColumns(members, this.options);
    this.#confirm(schema, head);
    return schema;
  }

  #begin(input: InputBuffer, isLast: boolean): InferenceState | undefined {
    const sample = this.#sample(input, isLast);
    const isFirst = !this.#hasHeader || this.options.exact || this.options.skipLines !== undefined;
    const line = sample && (isFirst ? sample.lines[0] : headerOf(sample.lines));
    if (!sample || !line) return undefined;
    if (line.syntaxError && this.#hasHeader) throw line.syntaxError;
    if (!isFirst && looksLikeRow(line)) {
      const remedy = "for a file without one, set the option columns or headers: false; if this is it, set skipLines";
      const value = excerpt(line.cells.join(sample.dialect.separator));
      throw textError("Invalid", `expected a header row; ${remedy}`, { line: line.line, value });
    }
    const { dialect } = sample;
    const headings = this.#headingsOf(line, sample);
    assertUniqueHeadings(headings, line.line);
    this.#top += input.slice(input.at, line.end);
    Object.assign(input, { at: line.start, line: line.line });
    const splitter = new RecordSplitter(input, dialect);
    if (this.#hasHeader) splitter.next(true);

    // A table of text says which records are blank, and which are not well-formed.
    const head = { dialect, headings, line: line.line, title: undefined };
    const texts = headings.filter(Boolean).map((heading) => ({ heading, type: z.string() }));
    const table = new TableGrid(planOf(schemaOfColumns(texts, this.options)), head, this.options);
    const columns = headings.map((heading) => ({
      heading,
      type: new ColumnTypeInference(dialect, this.options),
      isFilled: false,
    }));
    return { head, table, splitter, columns };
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
    const samples = dialects.map((dialect) => sampleOf(input, dialect, isLast));
    return samples.every((sample) => sample !== undefined) ? likeliestSample(samples) : undefined;
  }

  #headingsOf({ cells }: SampledLine, { dialect }: LineSample): readonly string[] {
    if (!this.#hasHeader) return this.options.columns ?? cells.map((_, index) => `column${index + 1}`);
    return cells.map((cell = "") => (dialect.forPeople ? removeFormulaGuard(cell) : cell));
  }

  /** The reader finds the header by its names, and has to come to the same one. */
  #confirm(schema: Schema, { line, dialect }: TableHead): void {
    const options = { ...this.options, onBadRow: () => {} };
    const parser = new CsvParser(new RowReader(planOf(schema), new ReadContext(options)), options);
    feedWhole(parser, this.#top);
    const { head } = parser;
    if (head?.line !== line) {
      const message = `this may be the header, or the one on line ${line}; set the option skipLines`;
      throw textError("Invalid", message, { line: head?.line });
    }
    if (head.dialect.separator !== dialect.separator) {
      throw textError("Invalid", "this line does not show what separates the cells; set the option separator", {
        line,
      });
    }
  }
}

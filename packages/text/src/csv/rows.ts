import type { RowStream, TextSource } from "../core/format.js";
import { ParsedRows } from "../rows/read-stream.js";
import type { CsvParser } from "./parser.js";

/** The rows of a CSV file, and what its top has shown. That is known by the time of the first row, good or bad. */
export interface CsvRowStream<Row> extends RowStream<Row> {
  /** The heading of each column, as the file has it. */
  readonly headings: readonly string[] | undefined;
  /** What stands between the cells. */
  readonly separator: string | undefined;
}

export class CsvRows<Row> extends ParsedRows<Row> implements CsvRowStream<Row> {
  readonly #parser: CsvParser;

  constructor(parser: CsvParser, source: TextSource) {
    super(parser, source);
    this.#parser = parser;
  }

  get headings(): readonly string[] | undefined {
    return this.#parser.head?.headings.map((heading) => heading ?? "");
  }

  get separator(): string | undefined {
    return this.#parser.head?.dialect.separator;
  }
}

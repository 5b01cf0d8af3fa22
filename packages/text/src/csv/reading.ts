// The parts of the reader that differ between CSV for programs and for people. A bundle has only those that it uses.
import type { InputBuffer } from "../bytes/input-buffer.js";
import type { LegacyEncodings } from "../encoding/transcoder.js";
import type { RowReader } from "../read/rows.js";
import { TableBody } from "../table/body.js";
import { TableGrid } from "../table/grid.js";
import type { TableHead } from "../table/header.js";
import type { CsvDialect } from "./dialect.js";
import type { CsvOptions } from "./options.js";
import { RecordSplitter } from "./records.js";

export interface CsvReading {
  encodingsOf?(options: CsvOptions): LegacyEncodings;
  /** @param head The top of the table, once the splitter is to read its rows. */
  splitterOf(input: InputBuffer, dialect: CsvDialect, options: CsvOptions, head?: TableHead): RecordSplitter;
  bodyOf(reader: RowReader, head: TableHead, options: CsvOptions): TableBody;
}

export const PLAIN_READING: CsvReading = {
  splitterOf: (input, dialect) => new RecordSplitter(input, dialect),
  bodyOf: (reader, head, options) => new TableBody(reader, new TableGrid(reader.plan, head, options)),
};

import { codePageDecoder } from "../encoding/legacy/code-pages.js";
import { WesternGuesser } from "../encoding/legacy/guesser.js";
import { SpreadsheetBody } from "../table/spreadsheet-body.js";
import type { CsvReading } from "./reading.js";
import { SpreadsheetSplitter } from "./spreadsheet-splitter.js";

/** Reads what people bring, and follows every option. */
export const SPREADSHEET_READING: CsvReading = {
  encodingsOf: ({ exact }) => ({
    decoderOf: codePageDecoder,
    guesserAfter: exact ? undefined : (before) => new WesternGuesser(before),
  }),
  splitterOf: (input, dialect, options, head) => new SpreadsheetSplitter(input, dialect, options, head),
  bodyOf: (reader, head, options) => new SpreadsheetBody(reader, head, options),
};

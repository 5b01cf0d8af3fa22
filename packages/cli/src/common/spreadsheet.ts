// The two kinds of file whose rows can be read with no schema from the user: CSV and workbooks.
import { type CsvOptions, type RowStream, readCsv, type TextSource } from "@aerogram/text";
import { type InferredSchema, inferSchemaAsync } from "@aerogram/text/infer";
import { inferXlsxSchema, readXlsx, type XlsxOptions } from "@aerogram/text/xlsx";
import { type CsvFlags, csvOptionsOf } from "./csv-flags.js";

export interface SpreadsheetFlags extends CsvFlags {
  sheet?: string;
}

export type SpreadsheetReadOptions = CsvOptions & XlsxOptions;

export interface SpreadsheetRows extends RowStream<Record<string, unknown>> {
  readonly sheet?: string | undefined;
  readonly sheets?: readonly string[] | undefined;
}

export interface SpreadsheetKind {
  infer(source: TextSource, options: SpreadsheetReadOptions): Promise<InferredSchema>;
  read(row: InferredSchema, source: TextSource, options: SpreadsheetReadOptions): SpreadsheetRows;
}

const CSV_FILE: SpreadsheetKind = { infer: inferSchemaAsync, read: readCsv };
const WORKBOOK: SpreadsheetKind = { infer: inferXlsxSchema, read: readXlsx };

/** How a zip begins, and an older Office file, which the workbook reader can explain. */
const WORKBOOK_STARTS = ["504b0304", "d0cf11e0"];

/** Goes by a file's first bytes, since a pipe has no extension. */
export async function spreadsheetKindOf(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<SpreadsheetKind> {
  for await (const chunk of chunks) return WORKBOOK_STARTS.includes(chunk.toString("hex", 0, 4)) ? WORKBOOK : CSV_FILE;
  return CSV_FILE;
}

export function spreadsheetOptionsOf(flags: SpreadsheetFlags): SpreadsheetReadOptions {
  return { ...csvOptionsOf(flags), sheet: flags.sheet };
}

/** Says that a workbook has more than was read, unless the user chose. */
export function otherSheetsNote(
  { sheet, sheets = [] }: Pick<SpreadsheetRows, "sheet" | "sheets">,
  options: XlsxOptions,
): string | undefined {
  if (options.sheet !== undefined || sheets.length < 2) return undefined;
  return `read only the sheet ${JSON.stringify(sheet)}, the first of ${sheets.length}; --sheet chooses another`;
}

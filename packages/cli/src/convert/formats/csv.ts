import { type CsvOptions, csv, readCsv, writeCsv } from "@aerogram/text";
import { guessSchema, inferSchemaAsync } from "@aerogram/text/infer";
import * as z from "zod";
import { csvOptionsOf } from "../../common/csv-flags.js";
import { CommandError } from "../../common/errors.js";
import { textRowOf } from "../../common/text-row.js";
import type { FileFormat, FormatFlags } from "../file-format.js";

const readOptionsOf = (flags: FormatFlags): CsvOptions => ({
  ...csvOptionsOf(flags),
  exact: flags.exact,
  transientRows: true,
});

export const csvFile: FileFormat = {
  format: csv,
  needsColumns: true,
  async inferRow(source, flags) {
    const inferred = await inferSchemaAsync(source, readOptionsOf(flags));
    return flags.text ? textRowOf(inferred, z.string().nullable()) : inferred;
  },
  async guess(open, flags) {
    const guess = flags.text ? undefined : await guessSchema(open, readOptionsOf(flags));
    return guess && { isList: true, row: guess.schema, rows: guess.rows };
  },
  read: (row, source, flags) => ({ isList: true, rows: readCsv(row, source, readOptionsOf(flags)) }),
  async *write({ columns, row, rows }, { exact, bom, output = "" }) {
    if (!columns) throw new CommandError("only rows that are all objects can be written as CSV");
    // An empty list has no header to write.
    if (!columns.length && (await rows.next()).done) return;
    const separator = /\.tsv$/i.test(output) ? "\t" : undefined;
    yield* writeCsv(row, rows, { exact, bom, separator, nullAsEmpty: true });
  },
};

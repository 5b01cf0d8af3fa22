import { type ObjectPlan, planOf, type Schema } from "@aerogram/text";
import { inferXlsxSchema, readXlsx, writeXlsx, xlsx } from "@aerogram/text/xlsx";
import * as z from "zod";
import { CommandError } from "../../common/errors.js";
import { otherSheetsNote, spreadsheetOptionsOf } from "../../common/spreadsheet.js";
import { textRowOf } from "../../common/text-row.js";
import type { FileFormat } from "../file-format.js";

export const xlsxFile: FileFormat = {
  format: xlsx,
  // It reads the first, and says what to do about the others.
  inputExtensions: ["xlsm", "xls", "xlsb", "ods", "numbers"],
  needsColumns: true,
  async inferRow(source, flags) {
    const inferred = await inferXlsxSchema(source, spreadsheetOptionsOf(flags));
    return flags.text ? textRowOf(inferred, z.string().nullable()) : inferred;
  },
  read(row, source, flags) {
    const rows = readXlsx(row, source, spreadsheetOptionsOf(flags));
    return { isList: true, rows, note: () => otherSheetsNote(rows, flags) };
  },
  async *write({ columns, row, rows }, { sheet }) {
    if (!columns) throw new CommandError("only rows that are all objects can be written as a workbook");
    yield* writeXlsx(row, withLongIntegersAsText(row, rows), { sheet, nullAsEmpty: true });
  },
};

/** In a column of mixed types the library refuses them, since as text they would read back as another type. */
async function* withLongIntegersAsText(schema: Schema, rows: AsyncIterable<unknown>): AsyncIterable<unknown> {
  const mixed = (planOf(schema) as ObjectPlan).fields.filter(({ plan }) => plan.kind === "unknown");
  for await (const row of rows as AsyncIterable<Record<string, unknown>>) {
    for (const { key } of mixed) {
      const value = row[key];
      const isLong = (typeof value === "bigint" || typeof value === "number") && /^-?\d{16,}$/.test(String(value));
      if (isLong) row[key] = String(value);
    }
    yield row;
  }
}

import { planOf, type Schema, wire } from "@aerogram/text";
import * as z from "zod";
import type { ProgressBar } from "../common/progress.js";
import { Anything, type SourceColumn } from "./columns.js";
import type { FileFormat, FormatFlags, InputDocument, OutputChunks } from "./file-format.js";
import { asyncIteratorOf, watchedRows } from "./rows.js";

/** Written by this schema, text is marked as such wherever a reader without a schema would take it for a number. */
const MarkedText = z.union([z.string(), z.number()]).nullish();

/** A schema would move such a key to the front, or not hold it. Then all fields go by position. */
const UNFIT_KEY = /^(?:\d+|__proto__|)$/;

export function writeDocument(
  document: InputDocument,
  to: FileFormat,
  flags: FormatFlags,
  progress: ProgressBar,
): OutputChunks {
  const { columns } = document;
  const isRekeyed = to.respellsKeys || columns?.some(({ key }) => UNFIT_KEY.test(key));
  const keys = columns?.map(({ key }, index) => (isRekeyed ? `#${index}` : key)) ?? [];
  const rows = asyncIteratorOf(columns && isRekeyed ? rekeyed(document.rows, columns, keys) : document.rows);
  const row = columns ? rowSchemaOf(columns, keys, to) : Anything;
  return to.write({ ...document, row, rows: watchedRows(rows, () => progress.rows++, rows.return?.bind(rows)) }, flags);
}

/** The names are aliases, so that any name is kept exactly. */
function rowSchemaOf(columns: readonly SourceColumn[], keys: readonly string[], { marksText }: FileFormat): Schema {
  const fields = columns.map(({ name, schema }, index) => {
    const plan = planOf(schema);
    const marked = marksText && plan.kind === "string" && plan.format !== "decimal";
    return [keys[index], wire(marked ? MarkedText : schema, { name })];
  });
  return wire(z.object(Object.fromEntries(fields)), { type: "Row" });
}

async function* rekeyed(
  rows: InputDocument["rows"],
  columns: readonly SourceColumn[],
  keys: readonly string[],
): AsyncIterable<unknown> {
  for await (const row of rows as AsyncIterable<Record<string, unknown>>) {
    const copy: Record<string, unknown> = {};
    columns.forEach(({ key }, index) => {
      if (Object.hasOwn(row, key)) copy[keys[index] as string] = row[key];
    });
    yield copy;
  }
}

import { planOf, type Schema, wire } from "@aerogram/text";
import * as z from "zod";
import type { ProgressBar } from "../common/progress.js";
import type { SourceColumn } from "./columns.js";
import type { FileFormat, FormatFlags, InputDocument, OutputChunks } from "./file-format.js";

/** Written by this schema, text is marked as such wherever a reader without a schema would take it for a number. */
const MarkedText = z.union([z.string(), z.number()]).nullish();

export function writeDocument(
  document: InputDocument,
  to: FileFormat,
  flags: FormatFlags,
  progress: ProgressBar,
): OutputChunks {
  const row = document.columns ? rowSchemaOf(document.columns, to) : z.unknown();
  return to.write({ ...document, row, rows: rowsByPosition(document, progress) }, flags);
}

/** Fields go by position, with their names as aliases, so that any name is kept exactly. */
function rowSchemaOf(columns: readonly SourceColumn[], { marksText }: FileFormat): Schema {
  const fields = columns.map(({ name, schema }, index) => {
    const plan = planOf(schema);
    const marked = marksText && plan.kind === "string" && plan.format !== "decimal";
    return [keyAt(index), wire(marked ? MarkedText : schema, { name })];
  });
  return wire(z.object(Object.fromEntries(fields)), { type: "Row" });
}

const keyAt = (index: number): string => `#${index}`;

/** Rekeys each row for `rowSchemaOf`, and counts it. */
async function* rowsByPosition({ rows, columns }: InputDocument, progress: ProgressBar): AsyncGenerator {
  const fields = columns?.map(({ key }, index) => [key, keyAt(index)] as const);
  for await (const row of rows as AsyncIterable<Record<string, unknown>>) {
    progress.rows++;
    const rekeyed: Record<string, unknown> = {};
    for (const [key, position] of fields ?? []) if (Object.hasOwn(row, key)) rekeyed[position] = row[key];
    yield fields ? rekeyed : row;
  }
}

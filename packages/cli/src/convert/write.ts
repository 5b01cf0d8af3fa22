import {
  type CsvOptions,
  listOf,
  planOf,
  type Schema,
  toJson,
  toJsv,
  wire,
  writeCsv,
  writeJsonl,
  writeJsonRows,
} from "@aerogram/text";
import { toXml } from "@aerogram/text/xml";
import * as z from "zod";
import { CommandError } from "../common/errors.js";
import type { ProgressBar } from "../common/progress.js";
import type { SourceColumn } from "./columns.js";
import type { Document, FormatName } from "./read.js";

const ROWS_PER_PIECE = 500;
const KEEP_NULLS = { includeNullValues: true };
const XML = { ...KEEP_NULLS, excludeTypeInfo: true, namespace: "http://schemas.datacontract.org/2004/07/" };

// Each piece declares only the prefixes that it uses, so the one root has to declare all that any might.
const XML_OPENING = `<?xml version="1.0" encoding="utf-8"?><ArrayOfRow xmlns="${XML.namespace}" ${[
  'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"',
  'xmlns:xs="http://www.w3.org/2001/XMLSchema"',
  'xmlns:a="http://schemas.microsoft.com/2003/10/Serialization/Arrays"',
].join(" ")}>`;

/** Written by this schema, text is marked as such wherever a reader without a schema would take it for a number. */
const MarkedText = z.union([z.string(), z.number()]).nullish();

export async function* writeDocument(
  { isList, columns, rows: source }: Document,
  format: FormatName,
  csvOptions: CsvOptions,
  progress: ProgressBar,
): AsyncIterable<Uint8Array | string> {
  if (format === "csv" && !columns) throw new CommandError("only rows that are all objects can be written as CSV");
  const row = columns ? rowSchemaOf(columns, format) : z.unknown();
  const rows = counted(source, columns, progress);

  if (format === "csv") {
    if (columns?.length || (await rows.next()).done === false)
      yield* writeCsv(row, rows, { ...csvOptions, nullAsEmpty: true });
  } else if (format === "jsonl") {
    yield* writeJsonl(row, rows, KEEP_NULLS);
  } else if (!isList) {
    const { value } = await rows.next();
    yield `${format === "xml" ? toXml(row, value, XML) : (format === "json" ? toJson : toJsv)(row, value, KEEP_NULLS)}\n`;
  } else if (format === "json") {
    yield* writeJsonRows(row, rows, KEEP_NULLS);
    yield "\n";
  } else if (format === "jsv") {
    yield* inPieces(rows, ["[", ",", "]\n"], (piece) => toJsv(listOf(row), piece, KEEP_NULLS).slice(1, -1));
  } else {
    const itemsOf = (piece: unknown[]): string =>
      toXml(listOf(row), piece, XML).replace(/^<[^>]*><[^>]*>|<[^<]*$/g, "");
    yield* inPieces(rows, [XML_OPENING, "", "</ArrayOfRow>\n"], itemsOf);
  }
}

/** Fields go by position, with their names as aliases, so that any name is kept exactly. */
function rowSchemaOf(columns: readonly SourceColumn[], format: FormatName): Schema {
  const members = columns.map(({ name, schema }, index) => {
    const plan = planOf(schema);
    const marked = (format === "jsv" || format === "xml") && plan.kind === "string" && plan.format !== "decimal";
    return [keyAt(index), wire(marked ? MarkedText : schema, { name })];
  });
  return wire(z.object(Object.fromEntries(members)), { type: "Row" });
}

const keyAt = (index: number): string => `#${index}`;

async function* counted(rows: Document["rows"], columns: Document["columns"], progress: ProgressBar): AsyncGenerator {
  const members = columns?.map(({ key }, index) => [key, keyAt(index)] as const);
  for await (const row of rows as AsyncIterable<Record<string, unknown>>) {
    progress.rows++;
    const placed: Record<string, unknown> = {};
    for (const [key, position] of members ?? []) if (Object.hasOwn(row, key)) placed[position] = row[key];
    yield members ? placed : row;
  }
}

async function* inPieces(
  rows: AsyncIterable<unknown>,
  [opening, between, closing]: readonly [string, string, string],
  write: (piece: unknown[]) => string,
): AsyncIterable<string> {
  const piece: unknown[] = [];
  let before = opening;
  for await (const row of rows) {
    // Two rows stay behind, since JSV cannot write a list of one null.
    if (piece.push(row) < ROWS_PER_PIECE + 2) continue;
    yield before + write(piece.splice(0, ROWS_PER_PIECE));
    before = between;
  }
  yield before + (piece.length ? write(piece) : "") + closing;
}

// Reads any of the formats, with no schema to go by.
import { buffer } from "node:stream/consumers";
import {
  type CsvOptions,
  fromJson,
  fromJsv,
  type ObjectPlan,
  planOf,
  readCsv,
  readJsonl,
  readJsonRows,
  type Schema,
} from "@aerogram/text";
import { inferSchemaAsync } from "@aerogram/text/infer";
import { fromXml } from "@aerogram/text/xml";
import * as z from "zod";
import type { ReadInput } from "../common/input.js";
import { textRowOf } from "../common/text-row.js";
import { type SourceColumn, collectColumns } from "./columns.js";
import { JSV_LIST, readInPieces, XML_LIST } from "./pieces.js";

export const FORMATS = ["csv", "json", "jsonl", "jsv", "xml"] as const;
export type FormatName = (typeof FORMATS)[number];

/** A list of rows, or one value that is no list. */
export interface Content {
  readonly isList: boolean;
  readonly rows: AsyncIterable<unknown> | Iterable<unknown>;
}

export interface Document extends Content {
  /** The fields of the rows, where they are known and every row is an object. */
  readonly columns: readonly SourceColumn[] | undefined;
}

interface Job {
  readonly from: FormatName;
  readonly to: FormatName;
  readonly text: boolean;
  readonly options: CsvOptions;
}

const HEAD_BYTES = 64 * 1024;
const Anything = z.unknown();

/** Whether a format has to know every row's fields before it writes the first. */
export function needsColumns(format: FormatName): boolean {
  return format === "csv" || format === "xml";
}

export async function readDocument(read: ReadInput, { from, to, text, options }: Job): Promise<Document> {
  if (from === "csv") {
    const inferred = await inferSchemaAsync(read("Scanning"), options);
    const row: Schema = text ? textRowOf(inferred, z.string().nullable()) : inferred;
    const columns = (planOf(row) as ObjectPlan).fields.map(({ key, name, plan }) => ({
      key,
      name,
      schema: plan.schema,
    }));
    return { isList: true, columns, rows: readCsv(row, read("Converting"), options) };
  }
  const columns = needsColumns(to)
    ? await collectColumns((await readContent(read("Scanning"), from, options)).rows)
    : undefined;
  return { ...(await readContent(read("Converting"), from, options)), columns };
}

async function readContent(
  source: AsyncIterable<Buffer>,
  format: Exclude<FormatName, "csv">,
  options: CsvOptions,
): Promise<Content> {
  if (format === "jsonl") return { isList: true, rows: readJsonl(Anything, source, options) };
  const { head, chunks } = await peek(source);
  const text = head.toString("latin1").replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, "");
  if (head.length < HEAD_BYTES && !text.trim()) throw new Error("there is no text");
  const decode = { json: fromJson, jsv: fromJsv, xml: fromXml }[format];
  const isList = format === "xml" ? XML_LIST.begins(text) : /^\s*\[/.test(text);
  if (!isList) return { isList, rows: [decode(Anything, await buffer(chunks), options)] };
  if (format === "json") return { isList, rows: readJsonRows(Anything, chunks, options) };

  const decodeList = (bytes: Buffer): unknown[] => decode(z.array(Anything), bytes, options);
  // Cutting goes by ASCII bytes, which in other encodings may be parts of other characters.
  const cuttable = !options.encoding && !head.includes(0);
  const syntax = format === "xml" ? XML_LIST : JSV_LIST;
  return { isList, rows: cuttable ? readInPieces(chunks, syntax, decodeList) : decodeList(await buffer(chunks)) };
}

/** The first bytes of a source, and the whole of it. */
async function peek(source: AsyncIterable<Buffer>): Promise<{ head: Buffer; chunks: AsyncIterable<Buffer> }> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncIterable<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, chunks: chunks() };
}

// Opens what a caller gives as often as it is needed, with the reader for its kind.
import { type CsvOptions, type RowStream, readCsv, type Schema, type TextSource } from "@aerogram/text";
import { inferSchemaAsync } from "@aerogram/text/infer";
import { abortError } from "../http/deadline.js";
import type { ImportSource } from "./options.js";

export interface SourceRowStream extends RowStream<unknown> {
  readonly headings: readonly string[] | undefined;
  readonly separator?: string | undefined;
  readonly sheet?: string | undefined;
  readonly sheets?: readonly string[] | undefined;
}

export interface OpenedSource {
  /** Whether its cells have types. Then text needs no guard against formulas, and a number's point is never in doubt. */
  readonly isTyped: boolean;
  /** Reads the whole file, unless the signal is aborted. */
  infer(options: CsvOptions, signal: AbortSignal): Promise<Schema>;
  read(row: Schema, options: CsvOptions): SourceRowStream;
}

/** How a zip begins, and an older Office file, which the workbook reader can explain. */
const WORKBOOK_SIGNATURES = ["80,75,3,4", "208,207,17,224"];

export async function openSource(source: ImportSource): Promise<OpenedSource> {
  const open = await reopenerOf(source);
  const workbooks = (await isWorkbook(open())) ? await import("@aerogram/text/xlsx") : undefined;
  return {
    isTyped: workbooks !== undefined,
    infer: (options, signal) => (workbooks?.inferXlsxSchema ?? inferSchemaAsync)(untilAborted(open(), signal), options),
    read: (row, options) => (workbooks?.readXlsx ?? readCsv)(row, open(), options),
  };
}

async function reopenerOf(source: ImportSource): Promise<() => TextSource> {
  if (typeof source === "function") return source;
  if (typeof source === "string")
    throw new TypeError("importFile takes a File, a Blob, a stream or bytes, not a string");
  if ("stream" in source) return () => source.stream();
  const chunks: (Uint8Array | string)[] = [];
  // A source may use its buffer again.
  for await (const chunk of chunksIn(source)) chunks.push(typeof chunk === "string" ? chunk : new Uint8Array(chunk));
  return () => chunks;
}

/** Goes by the first bytes, since a stream has no name. */
async function isWorkbook(source: TextSource): Promise<boolean> {
  const start: number[] = [];
  for await (const chunk of chunksIn(source))
    if (typeof chunk === "string" || start.push(...chunk.subarray(0, 4 - start.length)) === 4) break;
  return WORKBOOK_SIGNATURES.includes(start.join());
}

async function* untilAborted(source: TextSource, signal: AbortSignal): AsyncIterable<Uint8Array | string> {
  for await (const chunk of chunksIn(source)) {
    if (signal.aborted) throw abortError(signal);
    yield chunk;
  }
}

async function* chunksIn(source: TextSource): AsyncIterable<Uint8Array | string> {
  if (source instanceof Uint8Array) return yield source;
  if (!("getReader" in source)) return yield* source;
  // Not every browser can iterate a stream.
  const reader = source.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

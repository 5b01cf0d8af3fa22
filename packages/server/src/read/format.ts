// Chooses the format in which a request's body is read.
import { ServiceError } from "@aerogram/contract";
import type { CallContext } from "../call/call-context.js";
import type { BoundFormat } from "../registry/bound-format.js";
import { hasCodec } from "../registry/formats.js";
import type { ParsedContentType } from "../registry/negotiation.js";
import { tableOptionsOf } from "../registry/table-parameters.js";
import type { ContentType } from "../types/content-type.js";
import { firstCharacter, looksBinary } from "./sniff.js";

export const URL_ENCODED = "application/x-www-form-urlencoded";
export const MULTIPART = "multipart/form-data";
/** The media types that browsers and tools send when they do not know the real one. */
const VAGUE_TYPES = new Set(["", "text/plain", "application/octet-stream", URL_ENCODED]);
/** What they call a `.csv` or `.tsv` file, depending on the system. */
const TABLE_TYPES = /^(?:application\/(?:vnd\.ms-excel|(?:x-)?csv)|text\/(?:x-csv|(?:comma|tab)-separated-values))$/;
const WORKBOOK_TYPES = /spreadsheetml|opendocument\.spreadsheet|ms-excel\.sheet/;

/** The format in which to read a document that begins with `head`. */
export function formatForReading(
  ctx: CallContext,
  parsedType: ParsedContentType,
  header: string,
  head: Uint8Array,
  expectsRows: boolean,
): BoundFormat {
  const type = parsedType.type ?? guessType(ctx, parsedType, head, expectsRows);
  const format = ctx.exchange.host.formats.bind(type, header, ctx);
  const stated = type.rowsOnly ? tableOptionsOf(header) : undefined;
  const encoding = type.binary ? undefined : parsedType.charset;
  return stated || encoding ? format.with({ ...stated, ...(encoding && { encoding }) }) : format;
}

function guessType(
  ctx: CallContext,
  { mediaType }: ParsedContentType,
  head: Uint8Array,
  expectsRows: boolean,
): ContentType {
  const { route, host } = ctx.exchange;
  const isTable = TABLE_TYPES.test(mediaType);
  if (!isTable && !VAGUE_TYPES.has(mediaType)) {
    const known = host.formats.codecs().map((type) => type.mediaType);
    const advice = WORKBOOK_TYPES.test(mediaType)
      ? "The body is a workbook: save it as CSV"
      : `A body of type ${mediaType} cannot be read`;
    throw new ServiceError(415, `${advice}. The types taken are ${known.join(", ")}`, {
      errorCode: "UnsupportedMediaType",
    });
  }
  const named = route.predefined ? (route.suffix ?? route.prefix) : undefined;
  return hasCodec(named) ? named : sniffType(ctx, head, expectsRows || isTable);
}

/** Tells a binary format from text, and rows from JSON, by the first bytes. */
export function sniffType(ctx: CallContext, head: Uint8Array, mayBeRows: boolean): ContentType {
  const { formats } = ctx.exchange.host;
  const binary = mayBeRows && looksBinary(head) && formats.codecs().find((type) => type.binary && type.rowsOnly);
  if (binary) return binary;
  return (mayBeRows && !/[[{]/.test(firstCharacter(head)) ? formats.unlabelledRows : undefined) ?? formats.fallback;
}

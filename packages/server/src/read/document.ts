// What a request's body holds, and in which format.
import { ServiceError } from "@aerogram/contract";
import { fromPlain, type Schema, TextError } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import type { ParamPairs } from "../call/params.js";
import type { BoundFormat } from "../registry/bound-format.js";
import { isBuiltIn } from "../registry/built-in.js";
import { hasCodec } from "../registry/formats.js";
import type { ParsedContentType } from "../registry/negotiation.js";
import type { Awaitable } from "../types/awaitable.js";
import type { ContentType } from "../types/content-type.js";
import type { UploadedFile } from "../types/context.js";
import { type Form, fieldsOfParsed, readMultipart, readUrlEncoded } from "./form.js";
import { fromCustomFormatError } from "./invalid.js";
import { firstCharacter, looksLikeForm, opensObject } from "./sniff.js";

/** A document in some format: its bytes, or the plain data that other middleware has made of them. */
export class RequestDocument {
  constructor(
    readonly format: BoundFormat,
    readonly source: Uint8Array | object,
  ) {}

  /** Whether it is an object in JSON or JSV, rather than a list. */
  get isObject(): boolean {
    const { source } = this;
    return source instanceof Uint8Array ? opensObject(source, this.format.type) : !Array.isArray(source);
  }

  get isList(): boolean {
    return this.source instanceof Uint8Array ? firstCharacter(this.source) === "[" : Array.isArray(this.source);
  }

  decode(schema: Schema, format = this.format): unknown {
    const { source } = this;
    if (!(source instanceof Uint8Array)) return fromPlain(schema, source, format.options);
    const codec = codecForReading(format, schema);
    try {
      return codec.decode(source);
    } catch (error) {
      throw isBuiltIn(format.type) ? error : fromCustomFormatError(error, format.type.name);
    }
  }
}

/** A body, which may have the fields of a form, a document, or both. */
export interface BodyParts {
  readonly fields?: ParamPairs | undefined;
  readonly document?: RequestDocument | undefined;
}

export const URL_ENCODED = "application/x-www-form-urlencoded";
export const MULTIPART = "multipart/form-data";
/** What browsers and tools say when they have no idea, or have not been told. */
const VAGUE_TYPES = new Set(["", "text/plain", "application/octet-stream", "application/vnd.ms-excel", URL_ENCODED]);
const WORKBOOK_TYPES = /spreadsheetml|opendocument\.spreadsheet|ms-excel\.sheet/;

/** Takes a whole body. Where rows are expected, a form's file is the document, and unlabelled text may be CSV. */
export function splitBody(
  ctx: CallContext,
  source: RequestDocument["source"],
  expectsRows: boolean,
): Awaitable<BodyParts> {
  const { exchange } = ctx;
  const { contentType: parsedType, host } = exchange;
  const isForm = parsedType.mediaType === URL_ENCODED || parsedType.mediaType === MULTIPART;
  if (!(source instanceof Uint8Array)) {
    const fields = isForm ? fieldsOfParsed(source) : undefined;
    return fields
      ? { fields }
      : { document: new RequestDocument(host.formats.bind(host.formats.fallback, "", ctx), source) };
  }
  const bytes = source;
  // No rows, in JSON Lines, is no text at all.
  if (!bytes.length && !(expectsRows && parsedType.type?.rowsOnly && ctx.method !== "GET")) return {};
  const header = exchange.header("content-type") ?? "";
  if (parsedType.mediaType === MULTIPART)
    return readMultipart(bytes, header, host.limits.formFields).then((form) => partsOfForm(form, ctx, expectsRows));
  if (isForm && looksLikeForm(bytes)) return readUrlEncoded(bytes, host.limits.formFields);
  // `express.text()` has decoded the text already.
  const recoded = parsedType.charset !== undefined && typeof exchange.request.parsedBody === "string";
  return {
    document: new RequestDocument(
      formatForReading(ctx, recoded ? { ...parsedType, charset: undefined } : parsedType, header, bytes, expectsRows),
      bytes,
    ),
  };
}

/** The format in which to read a document that begins with `head`. */
export function formatForReading(
  ctx: CallContext,
  parsedType: ParsedContentType,
  header: string,
  head: Uint8Array,
  expectsRows: boolean,
): BoundFormat {
  const format = ctx.exchange.host.formats.bind(
    parsedType.type ?? guessType(ctx, parsedType, head, expectsRows),
    header,
    ctx,
  );
  return parsedType.charset ? format.with({ encoding: parsedType.charset }) : format;
}

function partsOfForm({ fields, files }: Form, ctx: CallContext, expectsRows: boolean): BodyParts {
  const { exchange } = ctx;
  const { operation, batch } = exchange.route;
  exchange.files = files;
  const member = batch ? undefined : (operation?.bodyField ?? operation?.rowsField);
  for (const { field, bytes } of files) {
    if (operation?.field(field)?.plan.kind === "bytes") fields.push([field, Buffer.from(bytes).toString("base64")]);
  }
  const file =
    files.find(({ field }) => member && operation?.field(field) === member) ??
    files.find(({ field }) => batch || !operation?.field(field));
  return { fields, document: expectsRows && file ? documentOfFile(file, ctx) : undefined };
}

/** Browsers label a file by what the user's machine has installed, so its name and its first bytes count too. */
function documentOfFile({ filename, contentType, bytes }: UploadedFile, ctx: CallContext): RequestDocument {
  const { formats } = ctx.exchange.host;
  const parsedType = formats.negotiation.parseContentType(contentType);
  const type = parsedType.type ?? formats.get(filename.split(".").at(-1) ?? "") ?? sniffType(ctx, bytes, true);
  return new RequestDocument(formatForReading(ctx, { ...parsedType, type }, contentType, bytes, true), bytes);
}

function guessType(
  ctx: CallContext,
  { mediaType }: ParsedContentType,
  head: Uint8Array,
  expectsRows: boolean,
): ContentType {
  const { route, host } = ctx.exchange;
  if (!VAGUE_TYPES.has(mediaType)) {
    const known = host.formats
      .list()
      .filter(hasCodec)
      .map((type) => type.mediaType);
    const advice = WORKBOOK_TYPES.test(mediaType)
      ? "The body is a workbook: save it as CSV"
      : `A body of type ${mediaType} cannot be read`;
    throw new ServiceError(415, `${advice}. The types taken are ${known.join(", ")}`, {
      errorCode: "UnsupportedMediaType",
    });
  }
  const named = route.predefined ? (route.suffix ?? route.prefix) : undefined;
  return hasCodec(named) ? named : sniffType(ctx, head, expectsRows || mediaType === "application/vnd.ms-excel");
}

function sniffType(ctx: CallContext, head: Uint8Array, mayBeRows: boolean): ContentType {
  const { formats } = ctx.exchange.host;
  return (mayBeRows && !/[[{]/.test(firstCharacter(head)) ? formats.unlabelledRows : undefined) ?? formats.fallback;
}

function codecForReading(format: BoundFormat, schema: Schema) {
  try {
    return format.codec(schema);
  } catch (error) {
    if (!(error instanceof TextError) || error.code !== "Unsupported") throw error;
    throw new ServiceError(415, `This request cannot be sent as ${format.type.name}: ${error.message}`, {
      errorCode: "UnsupportedMediaType",
    });
  }
}

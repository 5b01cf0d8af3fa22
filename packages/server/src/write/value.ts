// Writes a value in the format that the caller asked for, or in JSON if that format would change it.
import { ENVELOPE_HEADER, ServiceError } from "@aerogram/contract";
import { encodeInSlices, rowsField, type Schema, TextError, toQuery } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import type { BoundFormat } from "../registry/bound-format.js";
import { contentTypeOf, hasCodec, isBinary } from "../registry/formats.js";
import { type Awaitable, andThen, isPromise } from "../types/awaitable.js";
import type { ContentType, ContentTypeOrView } from "../types/content-type.js";
import { downloadHeader } from "./attachment.js";
import { formatForWriting } from "./format.js";

/** Proxies commonly allow 4 kB for all the headers of a response. */
const MAX_ENVELOPE_LENGTH = 2048;

export function writeValue(
  schema: Schema,
  value: unknown,
  ctx: CallContext,
  error?: ServiceError,
): Awaitable<Uint8Array> {
  const type = ctx.exchange.responseType;
  if (hasCodec(type)) return withFallbackFormat(ctx, (each) => encode(each, schema, value, ctx));
  return andThen(type.render({ schema, value, error }, ctx), (page) => {
    setContentType(ctx, type, contentTypeOf(type));
    return typeof page === "string" ? Buffer.from(page) : page;
  });
}

export function writeInFallbackFormat(schema: Schema, value: unknown, ctx: CallContext): Awaitable<Uint8Array> {
  return encode(ctx.exchange.host.formats.fallback, schema, value, ctx);
}

/** Errors must be readable, so they are not written in a binary format. */
export function avoidBinaryFormat({ exchange }: CallContext): void {
  if (isBinary(exchange.responseType)) exchange.responseType = exchange.host.formats.fallback;
}

/** Tries the caller's format, which must have a codec, and then the fallback. */
export function withFallbackFormat<Result>(
  ctx: CallContext,
  write: (type: ContentType) => Awaitable<Result>,
): Awaitable<Result> {
  const { responseType, host } = ctx.exchange;
  const fallBack = (error: unknown) => {
    if (responseType === host.formats.fallback || !cannotCarry(error)) throw error;
    return write(host.formats.fallback);
  };
  try {
    const written = write(responseType as ContentType);
    return isPromise(written) ? written.then(undefined, fallBack) : written;
  } catch (error) {
    return fallBack(error);
  }
}

/**
 * The fields beside the rows, for a format that carries only rows. Throws if a caller who takes JSON would lose them.
 */
export function envelopeHeaderOf(
  { type, options }: BoundFormat,
  schema: Schema,
  value: unknown,
  ctx: CallContext,
): string | undefined {
  const rows = type.rowsOnly ? rowsField(schema) : undefined;
  if (!rows) return undefined;
  try {
    const envelope = toQuery(schema, value, { dates: options.dates, omit: [rows.key] });
    if (envelope.length <= MAX_ENVELOPE_LENGTH) return envelope;
    throw new TextError("Unrepresentable", [{ code: "Unrepresentable", message: "too long for a header", path: [] }]);
  } catch (error) {
    if (!cannotCarry(error) || ctx.exchange.takesJson) throw error;
    return undefined;
  }
}

/** Sets the format and headers of a body. The status and the `Content-Type` that a handler has set stay. */
export function setContentType(
  ctx: CallContext,
  type: ContentTypeOrView,
  contentType: string,
  envelope?: string,
): void {
  ctx.status ??= 200;
  ctx.format = type.name;
  const headers = ctx.exchange.responseHeaders.values;
  headers["content-type"] ??= contentType;
  if (hasCodec(type) && type.download && ctx.status < 300)
    headers["content-disposition"] ??= downloadHeader(ctx, type.name);
  if (envelope) ctx.setHeader(ENVELOPE_HEADER, envelope);
}

function encode(type: ContentType, schema: Schema, value: unknown, ctx: CallContext): Awaitable<Uint8Array> {
  const format = formatForWriting(type, ctx);
  const envelope = envelopeHeaderOf(format, schema, value, ctx);
  return andThen(encodeWithinLimit(format, schema, value, ctx), (bytes: unknown) => {
    if (!(bytes instanceof Uint8Array))
      throw new TypeError(`The codec of the format ${type.name} must encode to a Uint8Array`);
    setContentType(ctx, type, format.contentType, envelope);
    return bytes;
  });
}

/** It goes on if the caller leaves, since middleware would take an error for that of the call. */
function encodeWithinLimit(
  format: BoundFormat,
  schema: Schema,
  value: unknown,
  ctx: CallContext,
): Awaitable<Uint8Array> {
  const maxBytes = ctx.exchange.host.limits.responseBytes;
  try {
    const bytes = encodeInSlices(format.codec(schema), value, {
      maxBytes,
      pooled: ctx.exchange.request.takesPooledBytes,
    });
    return bytes instanceof Promise ? bytes.catch((error: unknown) => throwForCaller(error, maxBytes)) : bytes;
  } catch (error) {
    return throwForCaller(error, maxBytes);
  }
}

function throwForCaller(error: unknown, maxBytes: number): never {
  if (!(error instanceof TextError) || error.code !== "TextTooLong") throw error;
  const message = `The response has more than the ${maxBytes} bytes that limits.responseBytes allows`;
  throw new ServiceError(406, message, { errorCode: "ResponseTooLarge" });
}

function cannotCarry(error: unknown): boolean {
  return error instanceof TextError && (error.code === "Unrepresentable" || error.code === "Unsupported");
}

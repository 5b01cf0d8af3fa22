// Turns what a handler returned into a status, headers and a body.
import { ENVELOPE_HEADER } from "@aerogram/contract";
import { planOf, type Schema } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { isRaw } from "../call/raw-result.js";
import { countResponse, forgetLastResponse } from "../call/response-room.js";
import { hasCodec } from "../registry/formats.js";
import { rawBodyKindOf } from "../registry/plan-traits.js";
import { type Awaitable, andThen, isPromise } from "../types/awaitable.js";
import type { Payload } from "../types/payload.js";
import { writeEvents } from "./events.js";
import { fileOfResult, protectDownload } from "./file.js";
import { gatherRows, hasLists, isLazyList, lazyRowsOf } from "./lazy.js";
import { spellsNull } from "./null.js";
import { writeRaw } from "./raw.js";
import { writeLazyRows } from "./rows.js";
import { writeInFallbackFormat, writeValue } from "./value.js";

export function writeResult(result: unknown, ctx: CallContext): Awaitable<Payload> {
  if (ctx.exchange.route.operation?.returnsFile && !ctx.responseSchema) return writeFile(result, ctx);
  if (isRaw(result)) return writeRaw(result, ctx);
  const { liveEvent } = ctx.exchange;
  if (liveEvent) return writeEvents(liveEvent, result, ctx);
  const schema = ctx.responseSchema ?? ctx.message?.response;
  const plan = schema && planOf(schema);
  const rawKind = plan && rawBodyKindOf(plan);
  if (!plan || rawKind === "bytes") {
    if (result instanceof Uint8Array || (isLazyList(result) && Symbol.asyncIterator in result))
      return writeRaw(result as AsyncIterable<Uint8Array>, ctx);
  }
  if (result === null && schema && spellsNull(schema))
    return rawKind ? writeInsteadOfRaw(schema, result, ctx) : writeInFallbackFormat(schema, result, ctx);
  if (!schema || result === undefined || result === null) return writeNothing(ctx);
  if (rawKind && hasCodec(ctx.exchange.responseType)) {
    // `z.coerce` and `z.preprocess` take other types too.
    const isText = rawKind === "text" && typeof result === "string";
    return isText ? writeText(schema, result, ctx) : writeInsteadOfRaw(schema, result, ctx);
  }

  if (!hasLists(schema)) return writeCounted(schema, result, ctx);
  const lazy = lazyRowsOf(schema, result);
  if (lazy) return writeLazyRows(schema, result, lazy, ctx);
  return andThen(gatherRows(schema, result, ctx.exchange), (whole) => writeCounted(schema, whole, ctx));
}

function writeCounted(schema: Schema, value: unknown, ctx: CallContext): Awaitable<Payload> {
  const written = writeValue(schema, value, ctx);
  if (isPromise(written)) countResponse(schema, value, ctx.exchange);
  else forgetLastResponse(ctx.exchange);
  return written;
}

function writeFile(result: unknown, ctx: CallContext): Awaitable<Payload> {
  const file = fileOfResult(ctx.message!.response!, result, ctx);
  if (!file) return writeNothing(ctx);
  protectDownload(file, ctx);
  return writeRaw(file, ctx);
}

export function writeNothing(ctx: CallContext): Payload {
  ctx.status ??= 204;
  ctx.format = undefined;
  return undefined;
}

/** ServiceStack's clients take a string response as the body's text, unquoted. */
function writeText(schema: Schema, text: string, ctx: CallContext): Awaitable<Payload> {
  if (!/\p{Cs}|^\ufeff/u.test(text)) {
    ctx.exchange.responseHeaders.values["content-type"] ??= "text/plain; charset=utf-8";
    return writeRaw(Buffer.from(text), ctx);
  }
  // UTF-8 cannot carry half a surrogate pair, and decoders drop a leading mark.
  return writeInsteadOfRaw(schema, text, ctx);
}

/** Writes JSON where a client expects raw text or bytes. The empty header tells it so. */
function writeInsteadOfRaw(schema: Schema, value: unknown, ctx: CallContext): Awaitable<Payload> {
  ctx.setHeader(ENVELOPE_HEADER, "");
  return writeInFallbackFormat(schema, value, ctx);
}

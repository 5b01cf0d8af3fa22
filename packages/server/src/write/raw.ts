// Responses that no format writes: a `Response`, a `Blob`, bytes, or a stream of them.

import type { CallContext } from "../call/call-context.js";
import { isRaw, isResponse } from "../call/raw-result.js";
import type { Awaitable } from "../types/awaitable.js";
import type { Payload } from "../types/payload.js";
import { attachmentHeader } from "./attachment.js";
import { chunksOf, primeSource, streamBody } from "./stream.js";

const CONNECTION_HEADERS = /^(connection|keep-alive|transfer-encoding)$/;

export function writeRaw(
  raw: Response | Blob | Uint8Array | AsyncIterable<Uint8Array>,
  ctx: CallContext,
): Awaitable<Payload> {
  if (isResponse(raw)) return setRawHeaders(fromResponse(raw, ctx), ctx);
  if (isRaw(raw)) return setRawHeaders(fromBlob(raw, ctx), ctx);
  if (raw instanceof Uint8Array) return setRawHeaders(raw, ctx);
  return primeSource(raw, ctx.signal).then((source) => setRawHeaders(streamBody(source, ctx), ctx));
}

function setRawHeaders(payload: Payload, ctx: CallContext): Payload {
  const headers = ctx.exchange.responseHeaders.values;
  ctx.status ??= 200;
  ctx.format = undefined;
  if (!payload) return undefined;
  headers["content-type"] ??= "application/octet-stream";
  headers["x-content-type-options"] ??= "nosniff";
  if (ctx.filename && ctx.status < 300) headers["content-disposition"] ??= attachmentHeader(ctx.filename);
  return payload;
}

function fromResponse({ status, headers, body, url }: Response, ctx: CallContext): Payload {
  for (const [name, value] of headers) {
    // `fetch` has decompressed what it received, and left these two as they were.
    const stale = url && (name === "content-encoding" || name === "content-length");
    if (!stale && !CONNECTION_HEADERS.test(name)) ctx.setHeader(name, value);
  }
  if (status !== 200) ctx.status = status;
  return body ? streamBody(chunksOf(body), ctx) : undefined;
}

function fromBlob(blob: Blob, ctx: CallContext): Payload {
  if (blob.type && !ctx.responseHeader("content-type")) ctx.setHeader("content-type", blob.type);
  ctx.setHeader("content-length", String(blob.size));
  ctx.filename ??= (blob as Partial<File>).name;
  return streamBody(chunksOf(blob.stream()), ctx);
}

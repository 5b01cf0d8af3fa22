import type { Schema } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { meterStream } from "../call/metered-read.js";
import { hasCodec } from "../registry/formats.js";
import { sizeEstimator } from "../registry/heap-size.js";
import type { ContentType } from "../types/content-type.js";
import type { Payload } from "../types/payload.js";
import { formatForWriting } from "./format.js";
import { gatherRows, type LazyRows } from "./lazy.js";
import { chunksOf, primeSource, streamBody } from "./stream.js";
import { envelopeHeaderOf, setContentType, withFallbackFormat, writeValue } from "./value.js";

/** Streams rows if the format can, and gathers them if not. */
export async function writeLazyRows(
  schema: Schema,
  value: unknown,
  { row, rows, key }: LazyRows,
  ctx: CallContext,
): Promise<Payload> {
  const room = meterStream(ctx.exchange);
  const source = await primeSource(rows, ctx.signal).catch((error: unknown) => {
    room.free();
    throw error;
  });

  const stream = (type: ContentType): Payload => {
    if (!type.writeRows || (key !== undefined && !type.rowsOnly)) return undefined;
    const format = formatForWriting(type, ctx);
    const envelope = envelopeHeaderOf(format, schema, value, ctx);
    const bytes = type.writeRows(row, source, format.options);
    setContentType(ctx, type, format.contentType, envelope);
    return streamBody(chunksOf(bytes), ctx, source, room);
  };

  try {
    room.countRow(sizeEstimator(row)(source.peek()));
    const streamed = hasCodec(ctx.exchange.responseType) ? await withFallbackFormat(ctx, stream) : undefined;
    if (streamed) return streamed;
    const whole = await gatherRows(
      schema,
      key === undefined ? source : { ...(value as object), [key]: source },
      ctx.exchange,
    );
    room.free();
    return await writeValue(schema, whole, ctx);
  } catch (error) {
    room.free();
    await source.return();
    throw error;
  }
}

import type { Schema } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { formatForWriting } from "../pipeline/negotiate.js";
import { hasCodec } from "../registry/formats.js";
import type { ContentType } from "../types/content-type.js";
import { gather, type LazyRows } from "./lazy.js";
import type { Payload } from "./result.js";
import { bodyOf, chunksOf, prime } from "./stream.js";
import { envelopeOf, label, orJson, writeValue } from "./value.js";

/** Streams rows if the format can, and gathers them if not. */
export async function writeRows(
  schema: Schema,
  value: unknown,
  { row, rows, key }: LazyRows,
  ctx: CallContext,
): Promise<Payload> {
  const source = await prime(rows, ctx.signal);

  const stream = (type: ContentType): Payload => {
    if (!type.writeRows || (key !== undefined && !type.rowsOnly)) return undefined;
    const format = formatForWriting(type, ctx);
    const envelope = envelopeOf(format, schema, value, ctx);
    const bytes = type.writeRows(row, source, format.options);
    label(ctx, type.name, format.contentType, envelope);
    return bodyOf(chunksOf(bytes), ctx, source);
  };

  try {
    const streamed = hasCodec(ctx.exchange.responseType) ? orJson(ctx, stream) : undefined;
    if (streamed) return streamed;
    const whole = await gather(
      schema,
      key === undefined ? source : { ...(value as object), [key]: source },
      ctx.exchange,
    );
    return await writeValue(schema, whole, ctx);
  } catch (error) {
    await source.return();
    throw error;
  }
}

import type { Format, RowSource, Schema, TextOptions, TextSource } from "@aerogram/text";

/** A format for a client. Without `readRows` and `writeRows`, its streams travel as JSON. */
export interface ClientFormat extends Format {
  readRows?(row: Schema, source: TextSource, options?: TextOptions): AsyncIterable<unknown>;
  writeRows?(row: Schema, rows: RowSource<unknown>, options?: TextOptions): ReadableStream<Uint8Array>;
}

import type { Output, RowSource, Schema, Writable } from "@aerogram/text";
import * as z from "zod/mini";
import type { $ZodType } from "zod/v4/core";

/** A list on the wire, which a caller passes as any iterable and a handler receives as an async one. */
export interface StreamSchema<Row extends Schema = Schema>
  extends $ZodType<AsyncIterable<Output<Row>>, RowSource<Writable<Row>>> {
  readonly streamedRow: Row;
}

/**
 * Rows that a handler takes one by one while they arrive. It is the whole `request`, or the field that `body` names.
 * A response needs no such mark: a handler may answer any list with an async iterable.
 */
export function streamOf<Row extends Schema>(row: Row): StreamSchema<Row> {
  return Object.assign(z.array(row), { streamedRow: row }) as unknown as StreamSchema<Row>;
}

/** The row of the `streamOf` that is a request, or its `body` field. */
export function streamedRowOf(request: Schema, body: string | undefined): Schema | undefined {
  const list = body === undefined ? request : (request as { shape?: Record<string, Schema> }).shape?.[body];
  return (list as Partial<StreamSchema> | undefined)?.streamedRow;
}

// A file of its own, which mini/query leaves unused. Else esbuild would put all of @aerogram/text in its first load.
import { type Schema, toPlain } from "@aerogram/text";

/** A request as the data of a key, by the full writer. */
export function fullKeyData(schema: Schema, request: unknown): unknown {
  return toPlain(schema, request);
}

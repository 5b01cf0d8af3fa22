// In a file that mini/query does not use. Otherwise esbuild would put all of @aerogram/text in that page's first load.
import { type Schema, toPlain } from "@aerogram/text";

/** A request as the data of a key, by the full writer. */
export function fullKeyData(schema: Schema, request: unknown): unknown {
  return toPlain(schema, request);
}

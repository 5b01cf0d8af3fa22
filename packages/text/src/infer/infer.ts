import type { TextSource } from "../core/format.js";
import { NO_OPTIONS } from "../core/options.js";
import type { CsvOptions } from "../csv/options.js";
import { feedWhole } from "../rows/feeder.js";
import { ParsedRows } from "../rows/read-stream.js";
import { CsvInference } from "./csv-inference.js";
import type { InferredSchema } from "./row-schema.js";

/**
 * The schema of a CSV file's rows, with which `fromCsv` and `readCsv` read that file under the same options.
 * A column is text unless another type loses nothing of any cell. Throws a `TextError` if the file is no table.
 */
export function inferSchema(input: string | Uint8Array, options: CsvOptions = NO_OPTIONS): InferredSchema {
  const inference = new CsvInference(options);
  feedWhole(inference, input);
  return inference.conclude();
}

/** Like `inferSchema`, in one pass over a whole stream and in bounded memory. */
export async function inferSchemaAsync(source: TextSource, options: CsvOptions = NO_OPTIONS): Promise<InferredSchema> {
  const inference = new CsvInference(options);
  // The inference yields no rows, so asking for the first one reads the source to its end.
  await new ParsedRows(inference, source).next();
  return inference.conclude();
}

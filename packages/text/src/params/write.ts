// A value as the parameters of a query or a form.
import type { Schema, Writable } from "../core/format.js";
import { NO_OPTIONS } from "../core/options.js";
import { writeFlat } from "../flat/write.js";
import { type ParamsOptions, writeParams } from "./fields.js";

/** A name and a text for each field that has a value, not yet escaped. A string is itself, and all else is JSV. */
export function toParams<S extends Schema>(
  schema: S,
  value: Writable<S>,
  options: ParamsOptions = NO_OPTIONS,
): [name: string, text: string][] {
  return writeParams(writeFlat, schema, value, options);
}

/** Writes a query string or a form's body, without the `?`. */
export function toQuery<S extends Schema>(schema: S, value: Writable<S>, options?: ParamsOptions): string {
  return toParams(schema, value, options)
    .map(([name, text]) => `${encodeURIComponent(name)}=${encodeURIComponent(text)}`)
    .join("&");
}

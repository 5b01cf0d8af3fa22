// Whole JSON documents. Kept out of format.ts, so that a page can load the row streams only when it needs them.
import { withFastLane, withSteps } from "#fast-nested";
import { type Coder, writeText } from "../codec/coder.js";
import { NESTED_WEIGHTS, withValueLimit } from "../codec/value-limit.js";
import type { Output, Schema, Writable } from "../core/format.js";
import { type JsonOptions, NO_OPTIONS } from "../core/options.js";
import { decodeText } from "../encoding/decode.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";
import { readJsonText, writeJsonText } from "./general.js";
import { JSON_SYNTAX } from "./syntax.js";

export function jsonCoder(plan: Plan, options: JsonOptions): Coder {
  const general: Coder = {
    write: (value) => writeJsonText(plan, value, options),
    read: (input) => readJsonText(plan, decodeText(input, options), options),
  };
  const coder = withValueLimit(withFastLane(general, plan, JSON_SYNTAX, options), NESTED_WEIGHTS, options);
  return withSteps(coder, plan, JSON_SYNTAX, options);
}

/** Writes the fields that the schema declares as JSON. */
export function toJson<S extends Schema>(schema: S, value: Writable<S>, options: JsonOptions = NO_OPTIONS): string {
  return writeText(jsonCoder(planOf(schema), options), value);
}

/** Reads JSON and validates it. Throws a `TextError` that names the place and the cause. */
export function fromJson<S extends Schema>(
  schema: S,
  input: string | Uint8Array,
  options: JsonOptions = NO_OPTIONS,
): Output<S> {
  return jsonCoder(planOf(schema), options).read(input) as Output<S>;
}

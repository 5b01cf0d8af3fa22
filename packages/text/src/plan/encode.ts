// Turns the program's value into the one on the wire. A codec is given its output, and all other steps their input.
import { $ZodNever, type $ZodCheck, type ParsePayload } from "zod/v4/core";
import { cached } from "../core/cache.js";
import type { Schema } from "../core/format.js";
import { emptyValuesOf } from "./wrappers.js";
import { finder, rewriter, withParts } from "./rewrite.js";
import type { Plan } from "./types.js";
import { checksOnly, defOf } from "./zod.js";

/** Stands for a value whose codec reported an issue, or returned a promise. */
export const NOT_ENCODED: unique symbol = /* @__PURE__ */ Symbol("not encoded");

const BACKWARD = { direction: "backward", async: false, skipChecks: true } as const;

const hasCodec = /* @__PURE__ */ finder((def) => def.reverseTransform !== undefined);
const hasTransform = /* @__PURE__ */ finder((def) => def.type === "transform");

/** A schema that tests for the type of another's output when it is run backwards, and converts nothing. */
const outputTypeOf = /* @__PURE__ */ rewriter(
  /* @__PURE__ */ finder((def) => /^(pipe|transform|custom)$/.test(def.type)),
  (schema, rewrite) => {
    const def = defOf(schema);
    if (def.type === "pipe") return rewrite(def.out);
    if (def.type === "transform") return new $ZodNever({ type: "never" });
    if (def.type !== "custom") return withParts(schema, rewrite);
    // The type of `z.instanceof` and `z.custom` is a check, and would be skipped.
    const type = checksOnly();
    type._zod.parse = type._zod.run = (payload) => {
      void (schema as unknown as $ZodCheck<unknown>)._zod.check(payload);
      return payload;
    };
    return type;
  },
);

function runBackward(schema: Schema, value: unknown): ParsePayload | undefined {
  const result = schema._zod.run({ value, issues: [] }, BACKWARD);
  if (!(result instanceof Promise)) return result.issues.length ? undefined : result;
  result.catch(() => {});
  return undefined;
}

/** The way back through one pipe. */
interface Encoder {
  /** Returns the value as zod would pass it on, if it has the type of the pipe's output. Checks have no say. */
  match(value: unknown): ParsePayload | undefined;
  encode(value: unknown, matched: ParsePayload): unknown;
}

const encoderOf = /* @__PURE__ */ cached((pipe: Schema): Encoder | undefined => {
  const def = defOf(pipe);
  const encode = def.reverseTransform as ((value: unknown, payload: ParsePayload) => unknown) | undefined;
  const output = outputTypeOf(def.out);
  const isNested = hasCodec(def.out);
  // A pipe that begins with a one-way transform is one-way itself, for any value that could be its input.
  const input = !encode && hasTransform(def.in) ? inputTypeOf(def.in) : undefined;
  const match: Encoder["match"] = (value) =>
    input && runBackward(input, value) ? undefined : runBackward(output, value);
  if (!encode && !isNested) {
    return defOf(def.out).coerce && defOf(def.in).type === "string" ? { match, encode: textToCoerce } : undefined;
  }
  return {
    match,
    encode(value, matched) {
      const payload = isNested ? runBackward(def.out, value) : matched;
      if (!payload) return NOT_ENCODED;
      const encoded = encode ? encode(payload.value, payload) : payload.value;
      if (encoded instanceof Promise) encoded.catch(() => {});
      return encoded instanceof Promise || payload.issues.length ? NOT_ENCODED : encoded;
    },
  };
});

function inputTypeOf(schema: Schema): Schema {
  const def = defOf(schema);
  return def.type === "pipe" ? inputTypeOf(def.in) : outputTypeOf(schema);
}

/** The text from which `z.string().pipe(z.coerce…)` makes a value. */
function textToCoerce(value: unknown): unknown {
  return value instanceof Date ? value.toISOString() : value === false ? "" : String(value);
}

/** Null and undefined belong to the wrappers where those allow them, and else may be a codec's output. */
function isLeftToWrappers(plan: Plan, value: unknown): boolean {
  return value === null ? plan.nullable : value === undefined && plan.optional;
}

/** Whether `toWireValue` would encode a value. It does not run the codec. */
export function isCodecOutput(plan: Plan, value: unknown): boolean {
  return !isLeftToWrappers(plan, value) && plan.zodParts.pipes.some((pipe) => encoderOf(pipe)?.match(value));
}

/** Encodes a value that has the type of a codec's output. Any other can only be an input, and is returned as it is. */
export function toWireValue(plan: Plan, given: unknown): unknown {
  if (isLeftToWrappers(plan, given)) return given;
  let value = given;
  for (const pipe of plan.zodParts.pipes) {
    const encoder = encoderOf(pipe);
    const matched = encoder?.match(value);
    if (encoder && matched) value = encoder.encode(value, matched);
    if (value === NOT_ENCODED) break;
  }
  return value;
}

/** What a `z.coerce` type makes of its input, before its checks. Coercing that again changes nothing. */
export function coerced(plan: Plan, value: unknown): unknown {
  const result = plan.zodParts.core._zod.parse({ value, issues: [] }, { async: false }) as ParsePayload;
  return result.issues.length ? value : result.value;
}

/** Whether a schema has a `.catch()` around something that takes undefined as it is. */
export function catchesOnlyNull(schema: Schema): boolean {
  const def = defOf(schema);
  if (def.type === "catch" && emptyValuesOf(def.innerType).optional) return true;
  const inner = def.type === "pipe" ? def.in : (def.innerType as Schema | undefined);
  return inner !== undefined && catchesOnlyNull(inner);
}

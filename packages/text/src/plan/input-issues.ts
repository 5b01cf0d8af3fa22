// All that zod finds wrong with a value that could not be written. A writer stops at the first value of a wrong type.
import { type $ZodIssue, type ParsePayload, safeParse } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import { isPlainObject } from "../core/properties.js";
import { rewriter, withParts } from "./rewrite.js";
import { isAsync } from "./trial.js";
import { isOptional, takesEmpty } from "./wrappers.js";
import { defOf, type ZodDef } from "./zod.js";

/**
 * zod's issues for a value as a caller may give it: null and an absent value stand for each other, and a codec takes its
 * output. Refinements and transforms that are asynchronous, or that throw, are left to whoever reads the value.
 */
export function inputIssues(schema: Schema, value: unknown): $ZodIssue[] {
  return safeParse(lenient(schema), value).error?.issues ?? [];
}

function copyOf(schema: Schema): Schema {
  const { type, checks } = defOf(schema);
  // A pipe is given up as a whole, since a step after one that is left out would get the wrong value.
  return withParts(schema, type === "pipe" ? copyOf : lenient, {
    checks: checks?.filter((check) => !isAsync(check._zod.def)),
  });
}

const lenient: (schema: Schema) => Schema = /* @__PURE__ */ rewriter(
  () => true,
  (schema) => {
    const copy = copyOf(schema);
    const run = copy._zod.run.bind(copy._zod);
    copy._zod.run = (payload, context) => {
      payload.value = withAllowedEmpty(schema, payload.value);
      try {
        const result = runAsCodecOutput(schema, payload.value) ?? run(payload, { ...context, async: true });
        if (!(result instanceof Promise)) return result;
        result.catch(() => {});
      } catch {
        // The code may need what only a host has.
      }
      return { value: payload.value, issues: [...payload.issues] };
    };
    return copy;
  },
);

function withAllowedEmpty(schema: Schema, value: unknown): unknown {
  const { shape } = defOf(schema) as Partial<ZodDef>;
  if (shape && isPlainObject(value)) {
    // zod asks for the key of a field that is not optional, whatever the field makes of an absent value.
    const required = Object.keys(shape).filter((key) => !isOptional(shape[key]!));
    return { ...Object.fromEntries(required.map((key) => [key, undefined])), ...value };
  }
  if (value != null || takesEmpty(schema, value)) return value;
  const other = value === null ? undefined : null;
  return takesEmpty(schema, other) ? other : value;
}

/** Returns nothing unless the schema is a codec, and the value has the type of its output. */
function runAsCodecOutput(schema: Schema, value: unknown): ParsePayload | undefined {
  const { reverseTransform, out } = defOf(schema);
  if (!reverseTransform) return undefined;
  const result = lenient(out)._zod.run({ value, issues: [] }, {}) as ParsePayload;
  return result.issues.some(({ code, path }) => code === "invalid_type" && !path?.length) ? undefined : result;
}

// States zod's checks as data, where that can be done exactly.
import type { Schema } from "../core/format.js";
import type { Check } from "./types.js";
import { type CheckDef, defOf } from "./zod.js";

export interface StatedChecks {
  checks: Check[];
  /** Whether they are all of the schema's checks. */
  complete: boolean;
  /** zod's name for the kind of string or number, such as `email` or `int32`. */
  format: string | undefined;
  integer: boolean;
}

const INTEGER_RANGES: Record<string, [number, number] | []> = {
  safeint: [],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1],
};

// Formats that zod checks by their pattern alone.
const PATTERN_FORMATS = ["regex", "email", "uuid", "guid", "date", "time", "datetime", "lowercase", "uppercase"];

export function checksOf(schema: Schema): StatedChecks {
  const def = defOf(schema);
  const stated: StatedChecks = { checks: [], complete: true, format: undefined, integer: false };
  // `z.int()` and `z.email()` are checks themselves.
  const all = [...(def.check ? [def] : []), ...(def.checks ?? []).map((check) => check._zod.def)];
  for (const check of all) {
    const checks = checksAsData(check);
    if (checks) stated.checks.push(...checks);
    else stated.complete = false;
    if (check.format !== "regex") stated.format ??= check.format;
    if (check.check === "number_format" && INTEGER_RANGES[check.format as string]) stated.integer = true;
  }
  return stated;
}

export function checksAsData(check: CheckDef): Check[] | undefined {
  switch (check.check) {
    case "greater_than":
    case "less_than": {
      const kind = check.check === "greater_than" ? "min" : "max";
      return [{ kind, value: check.value as number, inclusive: check.inclusive === true }];
    }
    case "min_length":
      return [{ kind: "minLength", value: check.minimum as number }];
    case "max_length":
      return [{ kind: "maxLength", value: check.maximum as number }];
    case "length_equals":
      return (["minLength", "maxLength"] as const).map((kind) => ({ kind, value: check.length as number }));
    case "number_format":
      return INTEGER_RANGES[check.format as string]?.map((value, index) => ({
        kind: index ? "max" : "min",
        value,
        inclusive: true,
      }));
    case "string_format": {
      const { pattern, format = "" } = check;
      const stateless = pattern && !pattern.global && !pattern.sticky;
      return stateless && PATTERN_FORMATS.includes(format) ? [{ kind: "pattern", value: pattern }] : undefined;
    }
    default:
      return undefined;
  }
}

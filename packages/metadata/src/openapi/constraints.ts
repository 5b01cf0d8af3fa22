// A shape's checks as the keywords of JSON Schema.
import type { Check } from "@aerogram/text";
import type { ValueShape } from "../model/shape.js";

/** What JSON Schema can limit in each kind. It cannot compare what JSON holds as text, such as a date or a bigint. */
const LIMITED: Record<ValueShape["kind"], "length" | "items" | "value" | undefined> = {
  string: "length",
  number: "value",
  integer: "value",
  array: "items",
  decimal: undefined,
  duration: undefined,
  bigint: undefined,
  boolean: undefined,
  date: undefined,
  bytes: undefined,
  file: undefined,
  ref: undefined,
  enum: undefined,
  object: undefined,
  set: undefined,
  tuple: undefined,
  record: undefined,
  map: undefined,
  union: undefined,
  unknown: undefined,
};

export function constraintsOf({ kind, checks = [] }: ValueShape): object {
  const schema: Record<string, unknown> = {};
  const more: object[] = [];
  for (const check of checks) {
    const keyword = keywordOf(kind, check);
    if (!keyword) continue;
    const value = check.kind === "pattern" ? check.value.source : check.value;
    const known = schema[keyword];
    if (known === undefined) schema[keyword] = value;
    else if (check.kind === "pattern") more.push({ pattern: value });
    else schema[keyword] = (check.kind.startsWith("min") ? Math.max : Math.min)(Number(known), Number(value));
  }
  return more.length ? { ...schema, allOf: more } : schema;
}

function keywordOf(kind: ValueShape["kind"], check: Check): string | undefined {
  const limited = LIMITED[kind];
  switch (check.kind) {
    case "pattern":
      return isPortable(check.value) ? "pattern" : undefined;
    case "minLength":
    case "maxLength":
      if (limited === "items") return check.kind.replace("Length", "Items");
      return limited === "length" ? check.kind : undefined;
    case "min":
    case "max":
      if (limited !== "value" || !Number.isFinite(check.value)) return undefined;
      if (check.kind === "min") return check.inclusive ? "minimum" : "exclusiveMinimum";
      return check.inclusive ? "maximum" : "exclusiveMaximum";
  }
}

/** JSON Schema's patterns have the flag `u`, and no other. */
function isPortable({ source, flags }: RegExp): boolean {
  try {
    return /^u?$/.test(flags) && Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}

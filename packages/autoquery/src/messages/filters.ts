// The filters that a column has, and the values that each takes.
import { foldName, type Schema, wire } from "@aerogram/text";
import * as z from "zod/mini";
import { type Column, isUuid, NUMBER_KIND, type ValueType } from "./columns.js";

/** A filter is named by a column and one of these. */
const DECLARED_SUFFIXES = [
  "",
  "NotEqualTo",
  "In",
  "GreaterThan",
  "GreaterThanOrEqualTo",
  "LessThan",
  "LessThanOrEqualTo",
  "Between",
  "StartsWith",
  "Contains",
  "EndsWith",
  "Like",
  "IsNull",
  "IsNotNull",
] as const;

export type FilterSuffix = (typeof DECLARED_SUFFIXES)[number] | "HasAll" | "HasAny";

export interface ColumnFilter {
  readonly column: Column;
  readonly suffix: FilterSuffix;
}

/** Parameters with a meaning of their own. A column of such a name is matched with `In`. */
export const RESERVED_PARAMETERS = [
  "skip",
  "take",
  "orderBy",
  "orderByDesc",
  "fields",
  "include",
  "meta",
  "format",
  "jsconfig",
];

const MAX_PATTERN_LENGTH = 500;

/** The filters that a query's request declares, by key. No filter takes the name of another column. */
export function declaredFilters(columns: readonly Column[]): Map<string, ColumnFilter> {
  const filters = new Map<string, ColumnFilter>();
  const taken = new Set(RESERVED_PARAMETERS.map(foldName));
  for (const suffix of DECLARED_SUFFIXES) {
    const names: string[] = [];
    for (const column of columns) {
      const spellings = [foldName(column.key + suffix), foldName(column.name + suffix)];
      if (spellings.some((each) => taken.has(each)) || !filterValueSchema({ column, suffix })) continue;
      if (!column.nullable && suffix.startsWith("Is")) continue;
      filters.set(column.key + suffix, { column, suffix });
      names.push(...spellings);
    }
    for (const name of names) taken.add(name);
  }
  return filters;
}

/** The schema of a filter's value, without the column's own checks. Undefined if the filter does not apply. */
export function filterValueSchema({ column, suffix }: ColumnFilter): Schema | undefined {
  const { type } = column;
  if (suffix === "IsNull" || suffix === "IsNotNull") return z.boolean();
  if (type === "other") return undefined;
  const bound = type === "integer" && column.plan.kind === "number" ? { ...column, type: "real" as const } : column;
  switch (suffix) {
    case "":
    case "NotEqualTo":
      return scalarSchemaOf(column);
    case "In":
      return z.array(scalarSchemaOf(column));
    case "Between":
      return type === "boolean" ? undefined : z.array(scalarSchemaOf(bound)).check(z.length(2, "expected two values"));
    case "StartsWith":
    case "Contains":
    case "EndsWith":
    case "Like":
      return type === "text" ? patternSchema() : undefined;
    case "HasAll":
    case "HasAny":
      return NUMBER_KIND[type] === "whole" ? SCALAR_SCHEMAS[type]() : undefined;
    case "GreaterThan":
    case "GreaterThanOrEqualTo":
    case "LessThan":
    case "LessThanOrEqualTo":
      return type === "boolean" ? undefined : scalarSchemaOf(bound);
  }
}

export function patternSchema(): Schema {
  return z.string().check(z.maxLength(MAX_PATTERN_LENGTH));
}

const SCALAR_SCHEMAS: Record<ValueType, () => Schema> = {
  text: () => z.string(),
  decimal: () => wire(z.string(), { as: "decimal" }),
  integer: () => z.int(),
  bigint: () => z.int64(),
  real: () => z.number(),
  boolean: () => z.boolean(),
  date: () => z.date(),
  other: () => z.never(),
};

function scalarSchemaOf(column: Column): Schema {
  const { plan, type } = column;
  if (plan.kind === "enum") {
    const named = plan.members.flatMap(({ name, value }) => (name === undefined ? [] : [[name, value]]));
    return named.length ? z.enum(Object.fromEntries(named)) : z.literal(plan.members.map(({ value }) => value));
  }
  if (isUuid(column)) return z.guid();
  // Any text can be a bound, as "24:00" is. The format lets a time travel as .NET spells it.
  if (plan.kind === "string" && plan.format === "time") return z.stringFormat("time", /^/);
  return plan.kind === "number" && plan.format
    ? wire(SCALAR_SCHEMAS[type](), { as: plan.format })
    : SCALAR_SCHEMAS[type]();
}

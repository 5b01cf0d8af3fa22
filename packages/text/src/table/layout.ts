// How the values of a plan lie in rows and columns.
import { cached } from "../core/cache.js";
import { isRequired, leavesOf } from "../plan/inspect.js";
import { isDictionary, nodeTypeOf } from "../plan/kinds.js";
import { NameIndex } from "../plan/names.js";
import type { Field, Plan } from "../plan/types.js";

export interface TableLayout {
  /** `fields` stand under a header. Without one, a row is a list of `items`, or each cell is one of the `scalars`. */
  readonly kind: "fields" | "items" | "scalars";
  /** The declared fields of all variants, each name once. */
  readonly fields: readonly Field[];
  /** The fields that every row needs a column for. */
  readonly required: readonly Field[];
  /** What other columns hold, if rows have entries beside their declared fields. */
  readonly entry: Plan | undefined;
  /** The keys of those entries, if they are not plain strings. */
  readonly key: Plan | undefined;
  /** Finds the fields in `fields`, and after them the ignored ones. */
  readonly names: NameIndex;
}

export const tableLayoutOf = /* @__PURE__ */ cached((row: Plan): TableLayout => {
  const leaves = leavesOf(row);
  const objects = leaves.filter((leaf) => leaf.kind === "object");
  const hasHeader = objects.length === leaves.length || isDictionary(row);
  const kind = hasHeader ? "fields" : nodeTypeOf(row) === "list" ? "items" : "scalars";

  const all = hasHeader ? objects.flatMap((object) => object.fields) : [];
  const fields = all.filter(
    (field, index) => row.kind === "object" || all.findIndex(({ name }) => name === field.name) === index,
  );
  const ignored = objects
    .flatMap((object) => object.ignored)
    .filter(({ name }) => !fields.some((field) => field.name === name));
  const needs = (name: string): boolean =>
    objects.every((object) => object.fields.some((field) => field.name === name && isRequired(field.plan)));
  return {
    kind,
    fields,
    // `z.preprocess` may make a field out of other columns.
    required: row.zodParts.preprocess ? [] : fields.filter(({ name }) => needs(name)),
    entry: isDictionary(row) ? row.value : hasHeader ? objects.find(({ rest }) => rest)?.rest : undefined,
    key: row.kind === "map" ? row.key : undefined,
    names: new NameIndex([...fields, ...ignored].map(({ name }) => name)),
  };
});

/** The plan of a column's cells, unless the variants of a union differ about their type. */
export function columnPlan(row: Plan, field: Field): Plan | undefined {
  const typeOf = (plan: Plan): string =>
    `${plan.kind} ${"format" in plan ? plan.format : ""} ${"integer" in plan && plan.integer}`;
  if (row.kind !== "union") return field.plan;
  const rivals = leavesOf(row).flatMap((leaf) =>
    leaf.kind === "object" ? leaf.fields.filter(({ name }) => name === field.name) : [],
  );
  return field.plan.kind !== "enum" && rivals.every(({ plan }) => typeOf(plan) === typeOf(field.plan))
    ? field.plan
    : undefined;
}

/** Whether a row may have nothing in any cell. If not, a row of separators alone is a blank line. */
export function mayBeEmpty(row: Plan): boolean {
  return leavesOf(row).some((leaf) => leaf.kind !== "object" || !leaf.fields.some(({ plan }) => isRequired(plan)));
}

// The requests and responses of a resource, made from the fields of its row.
import { asPatch, type ObjectPlan, planOf, type Schema, wire } from "@aerogram/text";
import * as z from "zod/mini";
import type { Column } from "./columns.js";
import { declaredFilters, filterValueSchema } from "./filters.js";

type SchemasByField = Record<string, Schema>;

export function zodShapeOf(
  columns: readonly Column[],
  member = (column: Column): Schema => column.plan.schema,
): SchemasByField {
  return Object.fromEntries(columns.map((column) => [column.key, member(column)]));
}

export function queryRequest(columns: readonly Column[]): Schema {
  const count = z.optional(z.int().check(z.gte(0)));
  const described = (description: string): Schema => z.optional(z.string()).register(z.globalRegistry, { description });
  const filters = [...declaredFilters(columns)].map(([key, filter]) => {
    const schema = z.optional(filterValueSchema(filter) as Schema);
    const name = filter.column.name + filter.suffix;
    return [key, name === key ? schema : wire(schema, { name })];
  });
  const request = z.object({
    skip: count,
    take: count,
    orderBy: described("Columns to sort by, with commas between. A leading - reverses one."),
    orderByDesc: described("Like orderBy, but descending."),
    fields: described("The columns to return, with commas between. May start with DISTINCT."),
    include: described("Total, and aggregates such as Sum(price) as revenue."),
    meta: z.optional(z.record(z.string(), z.string())),
    ...Object.fromEntries(filters),
  });
  // Undeclared parameters are kept for the handler, which reads other spellings of filters and refuses the rest.
  return z.catchall(request, z.catch(z.nullable(z.union([z.string(), z.array(z.string())])), null));
}

export function queryResponse(name: string, columns: readonly Column[]): Schema {
  // `fields` may leave out any field. None is both nullable and optional, which a CSV cell could not tell apart.
  const member = (column: Column): Schema =>
    column.plan.nullable ? z.nullable(z.nonoptional(withoutDefault(column))) : z.optional(withoutDefault(column));
  const row = wire(z.object(zodShapeOf(columns, member)), { type: `${name}Result` });
  const meta = z.optional(z.record(z.string(), z.string()));
  return wire(z.object({ offset: z.int(), total: z.int(), results: z.array(row), meta }), { rows: "results" });
}

/** Every field takes null, so that null for a required one is refused instead of being read as absent. */
export function patchShape(columns: readonly Column[]): SchemasByField {
  return zodShapeOf(columns, (column) => z.nullish(withoutDefault(column)));
}

function withoutDefault({ plan }: Column): Schema {
  if (!plan.defaultValue) return plan.schema;
  const { fields } = planOf(asPatch(z.object({ member: plan.schema }))) as ObjectPlan;
  return fields[0]?.plan.schema ?? plan.schema;
}

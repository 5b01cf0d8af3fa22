// The requests and responses of a resource, made from the fields of its row.
import { asOutput, asPatch, type ObjectPlan, type Plan, planOf, type Schema, wire } from "@aerogram/text";
import * as z from "zod/mini";
import type { Column } from "./columns.js";
import { declaredFilters, filterValueSchema, patternSchema } from "./filters.js";
import { hasParameter, type ResourceColumns } from "./resource-columns.js";

/** The messages that are about one row. */
export type KeyedAction = "get" | "create" | "update" | "patch" | "save" | "delete";

type SchemasByField = Record<string, Schema>;

export function queryRequest(name: string, columns: ResourceColumns): Schema {
  const count = z.optional(z.int().check(z.gte(0)));
  const described = (description: string, schema: Schema = z.string()): Schema =>
    z.optional(schema).register(z.globalRegistry, { description });
  const filters = filterShape(columns.visible);
  const alternative = wire(withOtherSpellings(filters), { type: `${name}Filter` });
  const searched = columns.searched.map((column) => column.name).join(", ");
  return withOtherSpellings({
    skip: count,
    take: count,
    orderBy: described("Columns to sort by, with commas between. A leading - reverses one."),
    orderByDesc: described("Like orderBy, but descending."),
    fields: described("The columns to return, with commas between. May start with DISTINCT."),
    include: described("Total, and aggregates such as Sum(price) as revenue."),
    meta: z.optional(z.record(z.string(), z.string())),
    ...filters,
    ...(hasParameter(columns, "search") && {
      search: described(`Text to find, in any letter case, in one of: ${searched}.`, patternSchema()),
    }),
    ...(hasParameter(columns, "or") && {
      or: described("Sets of filters, of which a row must pass at least one.", z.array(alternative)),
    }),
  });
}

function filterShape(columns: readonly Column[]): SchemasByField {
  const filters = [...declaredFilters(columns)].map(([key, filter]) => {
    const schema = z.optional(filterValueSchema(filter) as Schema);
    const name = filter.column.name + filter.suffix;
    return [key, name === key ? schema : wire(schema, { name })];
  });
  return Object.fromEntries(filters);
}

/** Undeclared parameters are kept for the handler, which reads other spellings of filters and refuses the rest. */
function withOtherSpellings(shape: SchemasByField): Schema {
  return z.catchall(z.object(shape), z.catch(z.nullable(z.union([z.string(), z.array(z.string())])), null));
}

export function queryResponse(name: string, columns: readonly Column[]): Schema {
  // `fields` may leave out any field. None is both nullable and optional, which a CSV cell could not tell apart.
  const member = ({ plan }: Column): Schema =>
    plan.nullable ? z.nullable(z.nonoptional(withoutDefault(plan))) : z.optional(withoutDefault(plan));
  const row = wire(z.object(shapeOf(columns, member)), { type: `${name}Result` });
  const meta = z.optional(z.record(z.string(), z.string()));
  return wire(z.object({ offset: z.int(), total: z.int(), results: z.array(row), meta }), { rows: "results" });
}

export function rowResponse(row: Schema, { all, visible }: ResourceColumns): Schema {
  return visible.length < all.length ? z.object(shapeOf(visible, ({ plan }) => plan.schema)) : asOutput(row);
}

export function keyedRequest(action: KeyedAction, columns: ResourceColumns, strict: boolean): Schema {
  return (strict ? z.strictObject : z.object)(keyedShape(action, columns));
}

function keyedShape(action: KeyedAction, columns: ResourceColumns): SchemasByField {
  const { visible, writable, visibleKeys, assignedKeys } = columns;
  const key = shapeOf(visibleKeys, ({ input }) => z.nonoptional(input.schema));
  const version = columns.version ? [columns.version] : [];
  const given = visible.filter((each) =>
    visibleKeys.includes(each) ? !assignedKeys.includes(each) : writable.includes(each),
  );
  switch (action) {
    case "get":
      return key;
    case "create":
      return shapeOf(given);
    case "update":
      return { ...key, ...shapeOf(writable), ...shapeOf(version, required) };
    case "patch":
      return {
        ...key,
        // Every field takes null, so that null for a required one is refused instead of being read as absent.
        ...shapeOf(writable, ({ input }) => z.nullish(withoutDefault(input))),
        ...shapeOf(version, required),
        ...(hasParameter(columns, "reset") && { reset: z.optional(z.array(z.string())) }),
      };
    case "save":
      return { ...shapeOf(assignedKeys, optional), ...shapeOf(given), ...shapeOf(version, optional) };
    case "delete":
      return { ...key, ...shapeOf(version, optional) };
  }
}

function shapeOf(columns: readonly Column[], member = (column: Column): Schema => column.input.schema): SchemasByField {
  return Object.fromEntries(columns.map((column) => [column.key, member(column)]));
}

function required({ input }: Column): Schema {
  return z.nonoptional(withoutDefault(input));
}

function optional({ input }: Column): Schema {
  return z.optional(withoutDefault(input));
}

function withoutDefault(plan: Plan): Schema {
  if (!plan.defaultValue) return plan.schema;
  const { fields } = planOf(asPatch(z.object({ member: plan.schema }))) as ObjectPlan;
  return fields[0]?.plan.schema ?? plan.schema;
}

import { type Method, type MessageDefinition, type MessageInfo, message } from "@aerogram/contract";
import { foldName, type ObjectPlan, type Output, planOf, type Schema } from "@aerogram/text";
import * as z from "zod/mini";
import { type Column, NUMBER_KIND, toColumn } from "./columns.js";
import { patchShape, queryRequest, queryResponse, zodShapeOf } from "./schemas.js";
import type { Operation, Resource, ResourceInfo, ResourceOptions } from "./types.js";

/**
 * Declares a query message over a row, and any of get, create, update, patch and delete. `autoQuery` serves them.
 *
 * @example
 * const Products = resource("Product", Product, { route: "/products", key: "sku", patch: { auth: true } });
 * await client.send(Products.query({ priceLessThan: 10, orderBy: "-price" }));
 */
export function resource<S extends Schema, const Options extends ResourceOptions<keyof Output<S> & string> = {}>(
  name: string,
  row: S,
  options?: Options,
): Resource<S, Options>;
export function resource(name: string, row: Schema, options: ResourceOptions = {}): ResourceInfo {
  const { plural = `${name}s`, route, generated = false, hidden = [], readOnly = [] } = options;
  const refuse = (reason: string): never => {
    throw new TypeError(`The resource ${name} ${reason}`);
  };
  const plan = planOf(row);
  if (plan.kind !== "object" || plan.converted) return refuse("needs a z.object for its row");
  const { visible, key, writable } = resourceColumnsOf({ row, key: options.key, hidden, readOnly });
  const known = fieldsOf(plan).map((field) => field.key);
  const unknownField = [options.key ?? [], hidden, readOnly].flat().find((member) => !known.includes(member));
  if (unknownField !== undefined) refuse(`names "${unknownField}", which is no member of its row`);
  if (key && (key.nullable || key.type === "other" || hidden.includes(key.key))) {
    refuse(`needs a required, visible scalar for its key, and "${key.key}" is not`);
  }
  if (generated && !(key && NUMBER_KIND[key.type] === "whole")) refuse("can generate only an integer key");

  const object = plan.strict ? z.strictObject : z.object;
  const response = hidden.length ? z.object(zodShapeOf(visible)) : row;
  const define = (
    title: string,
    method: Method,
    path: string,
    operation: true | Operation,
    definition: MessageDefinition,
  ) => {
    const routes = route === undefined ? [] : [`${method} ${route.replace(/\/$/, "") + path || "/"}`];
    return message(title, {
      method,
      route: routes,
      tags: [plural],
      ...definition,
      ...(operation !== true && operation),
    });
  };
  const defineKeyed = (
    verb: "Get" | "Update" | "Patch" | "Delete",
    method: Method,
    definition: MessageDefinition,
    rest = {},
  ) => {
    const operation = options[verb.toLowerCase() as Lowercase<typeof verb>];
    if (!operation) return undefined;
    if (!key) return refuse(`needs a key for its ${verb} message`);
    const request = object({ ...zodShapeOf([key], ({ plan }) => z.nonoptional(plan.schema)), ...rest });
    return define(verb + name, method, `/{${key.name}}`, operation, { request, ...definition });
  };
  const create = (operation: true | Operation): MessageInfo => {
    if (!key) return refuse("needs a key for its Create message");
    const keyGiven = !generated && !readOnly.includes(key.key);
    const request = object(
      zodShapeOf(visible.filter((column) => (column === key ? keyGiven : writable.includes(column)))),
    );
    return define(`Create${name}`, "POST", "", operation, { request, response, errors: { Duplicate: 409 } });
  };
  const reset = hasReset(visible) ? { reset: z.optional(z.array(z.string())) } : {};
  const changes = { response, errors: { NotFound: 404, Duplicate: 409 } };

  return {
    name,
    row,
    key: options.key,
    generated,
    hidden,
    readOnly,
    query: define(`Query${plural}`, "GET", "", options.query ?? true, {
      request: queryRequest(visible),
      response: queryResponse(name, visible),
    }),
    get: defineKeyed("Get", "GET", { response, errors: { NotFound: 404 } }),
    create: options.create && create(options.create),
    update: defineKeyed("Update", "PUT", changes, zodShapeOf(writable)),
    patch: defineKeyed("Patch", "PATCH", changes, { ...patchShape(writable), ...reset }),
    delete: defineKeyed("Delete", "DELETE", { errors: { NotFound: 404 } }),
  };
}

/** The columns of a resource, by what callers may do with them. */
export interface ResourceColumns {
  readonly all: readonly Column[];
  readonly visible: readonly Column[];
  /** Those that update and patch write. */
  readonly writable: readonly Column[];
  readonly key: Column | undefined;
}

export function resourceColumnsOf({
  row,
  key,
  hidden,
  readOnly,
}: Pick<ResourceInfo, "row" | "key" | "hidden" | "readOnly">): ResourceColumns {
  const all = fieldsOf(planOf(row) as ObjectPlan).map(toColumn);
  const visible = all.filter((column) => !hidden.includes(column.key));
  const writable = visible.filter((column) => column.key !== key && !readOnly.includes(column.key));
  return { all, visible, writable, key: all.find((column) => column.key === key) };
}

/** Whether a patch's `reset` lists fields to clear, as it does unless the row has a field of that name. */
export function hasReset(visible: readonly Column[]): boolean {
  return !visible.some(({ key, name }) => foldName(key) === "reset" || foldName(name) === "reset");
}

function fieldsOf({ fields, flattened }: ObjectPlan) {
  return flattened ? [...fields, flattened] : fields;
}

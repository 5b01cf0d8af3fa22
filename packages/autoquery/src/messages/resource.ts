import { type MessageDefinition, type MessageInfo, type Method, message } from "@aerogram/contract";
import { type Output, planOf, type Schema } from "@aerogram/text";
import { declarationFault } from "./declaration.js";
import { resourceColumnsOf } from "./resource-columns.js";
import { type KeyedAction, keyedRequest, queryRequest, queryResponse, rowResponse } from "./schemas.js";
import type { Operation, Resource, ResourceInfo, ResourceOptions } from "./types.js";

/**
 * Declares a query message over a row, and any of get, create, update, patch, save and delete. `autoQuery` serves them.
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
  const { plural = `${name}s`, route, generated = false, hidden = [], readOnly = [], version, search } = options;
  const refuse = (reason: string): never => {
    throw new TypeError(`The resource ${name} ${reason}`);
  };
  const plan = planOf(row);
  if (plan.kind !== "object" || plan.converted) return refuse("needs a z.object for its row");
  const roles = { row, keys: [options.key ?? []].flat(), generated, hidden, readOnly, version, search };
  const columns = resourceColumnsOf(roles);
  const fault = declarationFault(roles, columns);
  if (fault) refuse(fault);

  function define(title: string, method: Method, path: string, operation: true | Operation, rest: MessageDefinition) {
    const routes = route === undefined ? [] : [`${method} ${route.replace(/\/$/, "") + path || "/"}`];
    return message(title, { method, route: routes, tags: [plural], ...rest, ...(operation !== true && operation) });
  }

  const defineKeyed = (
    verb: Capitalize<KeyedAction>,
    method: Method,
    path: string,
    rest: MessageDefinition,
  ): MessageInfo | undefined => {
    const action = verb.toLowerCase() as KeyedAction;
    const operation = options[action];
    if (!operation) return undefined;
    if (!columns.keys.length) refuse(`needs a key for its ${verb} message`);
    const request = keyedRequest(action, columns, plan.strict);
    return define(verb + name, method, path, operation, { request, ...rest });
  };

  const rowPath = columns.visibleKeys.map((key) => `/{${key.name}}`).join("");
  const response = rowResponse(row, columns);
  const stale = version !== undefined && { OptimisticConcurrencyException: 409 };
  const changing = { response, errors: { NotFound: 404, Duplicate: 409, ...stale } };

  return {
    name,
    ...roles,
    key: roles.keys.length === 1 ? roles.keys[0] : undefined,
    query: define(`Query${plural}`, "GET", "", options.query ?? true, {
      request: queryRequest(name, columns),
      response: queryResponse(name, columns.visible),
    }),
    get: defineKeyed("Get", "GET", rowPath, { response, errors: { NotFound: 404 } }),
    create: defineKeyed("Create", "POST", "", { response, errors: { Duplicate: 409 } }),
    update: defineKeyed("Update", "PUT", rowPath, changing),
    patch: defineKeyed("Patch", "PATCH", rowPath, changing),
    // Not PUT, which clients repeat after a failure: a row without its generated key would be inserted twice.
    save: defineKeyed("Save", "POST", "/save", changing),
    delete: defineKeyed("Delete", "DELETE", rowPath, { errors: { NotFound: 404, ...stale } }),
  };
}

// How a request names its row.
import { ServiceError } from "@aerogram/contract";
import { checkFilterValue } from "../query/conditions.js";
import { quoted } from "../query/errors.js";
import { scalarOf } from "../sources/compare.js";
import type { Row } from "../sources/source.js";
import type { Scope } from "./scope.js";
import type { ServedResource } from "./served-resource.js";

/** Makes the function that returns an object with the fields of a request's key, unless the request has no key. */
export function keyReader({ resource, columns }: ServedResource, scope: Scope): (request: Row) => Row | undefined {
  const hidden = columns.keys.filter((column) => !columns.visibleKeys.includes(column));
  const fromScope = hidden.map(({ key }): [string, unknown] => {
    if (scope.values[key] != null) return [key, scope.values[key]];
    throw new TypeError(`The scope of ${resource.name} must give "${key}", which is a hidden part of its key`);
  });
  const hiddenPart = Object.fromEntries(fromScope);

  return (request) => {
    for (const column of columns.visibleKeys) {
      if (request[column.key] === undefined) return undefined;
      checkFilterValue(column.name, scalarOf(column, request[column.key]));
    }
    return hidden.length ? { ...request, ...hiddenPart } : request;
  };
}

export function rowNotFound({ resource, columns }: ServedResource, request: Row): ServiceError {
  const clauses = columns.visibleKeys.map(({ key, name }) => {
    const value = request[key];
    return `whose ${name} is ${quoted(value instanceof Date ? value.toISOString() : String(value))}`;
  });
  return new ServiceError(404, `There is no ${resource.name} ${clauses.join(" and ")}.`);
}

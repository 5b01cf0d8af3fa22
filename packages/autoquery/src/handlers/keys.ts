// How a request names its row.
import { ServiceError } from "@aerogram/contract";
import { checkFilterValue } from "../query/conditions.js";
import { quoted } from "../query/errors.js";
import { scalarOf } from "../sources/compare.js";
import type { Row } from "../sources/source.js";
import type { ServedResource } from "./served-resource.js";

/** Makes the function that returns an object with the fields of a request's key, unless the request has no key. */
export function keyReader({ columns }: ServedResource): (request: Row) => Row | undefined {
  return (request) => {
    for (const column of columns.visibleKeys) {
      if (request[column.key] === undefined) return undefined;
      checkFilterValue(column.name, scalarOf(column, request[column.key]));
    }
    return request;
  };
}

export function rowNotFound({ resource, columns }: ServedResource, request: Row): ServiceError {
  const clauses = columns.visibleKeys.map(({ key, name }) => {
    const value = request[key];
    return `whose ${name} is ${quoted(value instanceof Date ? value.toISOString() : String(value))}`;
  });
  return new ServiceError(404, `There is no ${resource.name} ${clauses.join(" and ")}.`);
}

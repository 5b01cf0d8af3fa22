// Checks the fields that a resource's options name.
import { type Column, isUuid, NUMBER_KIND } from "./columns.js";
import { type ColumnRoles, hasParameter, type ResourceColumns } from "./resource-columns.js";

/** What is wrong with a declaration, as the end of a sentence about the resource. */
export function declarationFault(roles: ColumnRoles, columns: ResourceColumns): string | undefined {
  const { all, visible, keys, visibleKeys, version, searched } = columns;
  const named = [roles.keys, roles.hidden, roles.readOnly, roles.version ?? [], roles.search ?? []].flat();
  const unknown = named.find((member) => !all.some(({ key }) => key === member));
  if (unknown !== undefined) return `names "${unknown}", which is not a field of its row`;

  if (new Set(keys).size < keys.length) return "names a field twice in its key";
  const badKey = keys.find(({ nullable, type }) => nullable || type === "other" || !visibleKeys.length);
  if (badKey) return `needs a required, visible scalar for its key, and "${badKey.key}" is not`;
  if (roles.generated && !(keys.length === 1 && keys.every((key) => isInteger(key) || isUuid(key)))) {
    return "can generate only an integer key or a UUID. List any other key that a table fills in readOnly";
  }

  if (version && (!isInteger(version) || version.nullable || !visible.includes(version) || keys.includes(version))) {
    return `needs a required, visible integer outside its key for its version, and "${version.key}" is not`;
  }

  const unsearchable = searched.find((column) => column.type !== "text" || !visible.includes(column));
  if (unsearchable) return `can search only visible text, and "${unsearchable.key}" is not`;
  const searchIsTaken = roles.search?.length && !hasParameter(columns, "search");
  return searchIsTaken ? 'cannot take a search term, since a field of its row is named "search"' : undefined;
}

function isInteger({ type }: Column): boolean {
  return NUMBER_KIND[type] === "whole";
}

import { foldName, type ObjectPlan, planOf } from "@aerogram/text";
import { type Column, toColumn } from "./columns.js";
import type { ResourceInfo } from "./types.js";

/** The columns of a resource, by what callers may do with them. */
export interface ResourceColumns {
  readonly all: readonly Column[];
  readonly visible: readonly Column[];
  /** Those that update and patch write. */
  readonly writable: readonly Column[];
  /** The columns of the key, in its order. The value of a hidden one comes from the scope. */
  readonly keys: readonly Column[];
  /** Those of the key that a request names a row by. */
  readonly visibleKeys: readonly Column[];
  /** Those of the key that the source or the server fills in for a new row. */
  readonly assignedKeys: readonly Column[];
  readonly version: Column | undefined;
  /** Those in which `search` looks. */
  readonly searched: readonly Column[];
}

export type ColumnRoles = Pick<
  ResourceInfo,
  "row" | "keys" | "generated" | "hidden" | "readOnly" | "version" | "search"
>;

export function resourceColumnsOf(roles: ColumnRoles): ResourceColumns {
  const { fields, flattened } = planOf(roles.row) as ObjectPlan;
  const all = (flattened ? [...fields, flattened] : fields).map(toColumn);
  const named = (members: readonly string[]): Column[] =>
    members.flatMap((member) => all.find(({ key }) => key === member) ?? []);
  const visible = all.filter(({ key }) => !roles.hidden.includes(key));
  const keys = named(roles.keys);
  const visibleKeys = keys.filter((column) => visible.includes(column));
  const notWritten = [...roles.keys, ...roles.readOnly, roles.version];
  return {
    all,
    visible,
    writable: visible.filter(({ key }) => !notWritten.includes(key)),
    keys,
    visibleKeys,
    assignedKeys: visibleKeys.filter(({ key }) => roles.generated || roles.readOnly.includes(key)),
    version: all.find(({ key }) => key === roles.version),
    searched: roles.search ? named(roles.search) : visible.filter(({ type }) => type === "text"),
  };
}

/** Whether a request has the parameter `reset`, `or` or `search`, as it does unless the row has a field of that name. */
export function hasParameter({ visible, searched }: ResourceColumns, parameter: "reset" | "or" | "search"): boolean {
  if (parameter === "search" && !searched.length) return false;
  return !visible.some(({ key, name }) => foldName(key) === parameter || foldName(name) === parameter);
}

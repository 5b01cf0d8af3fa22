import { ServiceError } from "@aerogram/contract";
import type { Column } from "../messages/columns.js";
import { quoted } from "../query/errors.js";
import type { Condition } from "../query/query.js";
import { filterRows, scalarOf } from "../sources/compare.js";
import type { Row } from "../sources/source.js";

/** The part of a resource that one request may see and change. */
export interface Scope {
  /** The field values that all of its rows have. */
  readonly values: Row;
  readonly where: readonly Condition[];
}

export const UNRESTRICTED: Scope = { values: {}, where: [] };

/** Throws for anything doubtful, since a condition that went missing would show a caller the rows of others. */
export function scopeOf(columns: readonly Column[], values: Row): Scope {
  if (typeof values !== "object" || values === null) {
    throw new TypeError(`A scope must be an object, not ${String(values)}. Give {} for all rows.`);
  }
  const where = Object.entries(values).map(([member, value]): Condition => {
    const column = columns.find(({ key }) => key === member);
    if (!column) throw new TypeError(`The scope names "${member}", which is not a field of the row`);
    if (value === undefined) throw new TypeError(`The scope's "${member}" is undefined`);
    if (value === null) return { column, operator: "isNull" };
    if (column.type === "other") throw new TypeError(`The scope's "${member}" is of a type that cannot be compared`);
    return { column, operator: "=", value: scalarOf(column, value) };
  });
  return { values, where };
}

export function isInScope({ where }: Scope, row: Row): boolean {
  return !where.length || filterRows([row], where).length > 0;
}

/** Returns a row that is about to be written, or throws a 403 if it lies outside the scope. */
export function checkInScope({ where }: Scope, row: Row): Row {
  const broken = where.find((condition) => !filterRows([row], [condition]).length);
  if (broken) throw new ServiceError(403, `You cannot give a row that ${quoted(broken.column.name)}.`);
  return row;
}

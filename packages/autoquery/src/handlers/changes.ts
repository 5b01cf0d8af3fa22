// What a request asks to change in a row that exists. `undefined` clears a field.
import type { Column } from "../messages/columns.js";
import { hasParameter, type ResourceColumns } from "../messages/resource-columns.js";
import { badRequest, quoted } from "../query/errors.js";
import { columnReader } from "../query/find-column.js";
import type { Row } from "../sources/source.js";

export type ChangeReader = (request: Row) => Record<string, unknown>;

/** What a field becomes when it is cleared, or is left out of a new row. */
export function emptyValue({ plan, input }: Column): unknown {
  return input.defaultValue ? input.defaultValue() : plan.nullable ? null : undefined;
}

/** Clears the fields that a request leaves out, except those in `kept`. */
export function replacementReader({ writable }: ResourceColumns, kept: readonly string[] = []): ChangeReader {
  return (request) => {
    const changes: Record<string, unknown> = {};
    for (const { key } of writable) if (request[key] !== undefined || !kept.includes(key)) changes[key] = request[key];
    return changes;
  };
}

export function patchReader(columns: ResourceColumns): ChangeReader {
  const { visible, writable } = columns;
  const read = columnReader(visible);
  const resets = hasParameter(columns, "reset");

  function cleared(column: Column, parameter: string): unknown {
    if (column.plan.nullable) return null;
    if (column.input.optional) return emptyValue(column);
    throw badRequest("NotNull", parameter, `${quoted(column.name)} is required, so it cannot be cleared.`);
  }

  return (request) => {
    const changes: Record<string, unknown> = {};
    for (const column of writable) {
      const value = request[column.key];
      if (value !== undefined) changes[column.key] = value ?? cleared(column, column.name);
    }
    for (const name of (resets && (request.reset as string[] | undefined)) || []) {
      const column = read(name, "reset");
      if (!writable.includes(column))
        throw badRequest("ArgumentException", "reset", `${quoted(column.name)} cannot be changed.`);
      changes[column.key] = cleared(column, "reset");
    }
    return changes;
  };
}

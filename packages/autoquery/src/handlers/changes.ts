// What a request to update or patch asks to change. `undefined` clears a field.
import type { Column } from "../messages/columns.js";
import { type ResourceColumns, hasReset } from "../messages/resource.js";
import { badRequest, quoted } from "../query/errors.js";
import { columnReader } from "../query/find-column.js";
import type { Row } from "../sources/source.js";

/** What a field becomes when it is cleared, or is left out of a new row. */
export function emptyValue({ plan }: Column): unknown {
  return plan.defaultValue ? plan.defaultValue() : plan.nullable ? null : undefined;
}

export function replacementReader({ writable }: ResourceColumns): (request: Row) => Row {
  return (request) => Object.fromEntries(writable.map(({ key }) => [key, request[key]]));
}

export function patchReader({ visible, writable }: ResourceColumns): (request: Row) => Row {
  const read = columnReader(visible);
  const resets = hasReset(visible);

  function cleared(column: Column, parameter: string): unknown {
    if (column.plan.nullable) return null;
    if (column.plan.optional) return emptyValue(column);
    throw badRequest("NotNull", parameter, `${quoted(column.name)} is required, so it cannot be cleared.`);
  }

  return (request) => {
    const changes = new Map<string, unknown>();
    for (const column of writable) {
      const value = request[column.key];
      if (value !== undefined) changes.set(column.key, value ?? cleared(column, column.name));
    }
    for (const name of (resets && (request.reset as string[] | undefined)) || []) {
      const column = read(name, "reset");
      if (!writable.includes(column))
        throw badRequest("ArgumentException", "reset", `${quoted(column.name)} cannot be changed.`);
      changes.set(column.key, cleared(column, "reset"));
    }
    return Object.fromEntries(changes);
  };
}

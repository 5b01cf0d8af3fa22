import type { Column } from "../messages/columns.js";
import { scalarOf } from "./compare.js";
import type { Row } from "./source.js";

/** Copies the given fields. A missing value becomes null or is left out, as in a row read from a table. */
export function pickFields(row: Row, fields: readonly Column[]): Row {
  const projected: Record<string, unknown> = {};
  for (const { key, plan } of fields) {
    const value = row[key] ?? (plan.nullable ? null : undefined);
    if (value !== undefined) projected[key] = value;
  }
  return projected;
}

/** The same for a row with changes, of which `undefined` clears a field. Spreading the two is several times slower. */
export function withChanges(row: Row, changes: Row, fields: readonly Column[]): Row {
  const changed: Record<string, unknown> = {};
  for (const { key, plan } of fields) {
    const value = (Object.hasOwn(changes, key) ? changes : row)[key] ?? (plan.nullable ? null : undefined);
    if (value !== undefined) changed[key] = value;
  }
  return changed;
}

/** Makes the function whose result is `===` for two rows exactly when they have the same values in the columns. */
export function identityGetter(columns: readonly Column[]): (row: Row) => unknown {
  const primitive = (column: Column, row: Row) => scalarOf(column, row[column.key])?.valueOf();
  const [only] = columns;
  if (only && columns.length === 1) return (row) => primitive(only, row);
  return (row) => JSON.stringify(columns.map((column) => primitive(column, row)?.toString()));
}

/** Makes a test that passes the first row with some values in the columns, and no later one with the same. */
export function firstOfItsKind(columns: readonly Column[]): (row: Row) => boolean {
  const identityOf = identityGetter(columns);
  const seen = new Set<unknown>();
  return (row) => seen.size < seen.add(identityOf(row)).size;
}

// The cells of a write, and the values that they will read back as.
import type { Kysely } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import { arrayLiteral } from "../columns/postgres-arrays.js";
import type { AnyTables } from "../database/connection.js";
import { violationOf, withViolation } from "../database/violations.js";
import { type RowFields, runSql } from "./definition.js";
import { blameColumn } from "./explain-error.js";

/** Whether the column's default is to fill in for a value. One in the schema comes first. */
export function takesDefault({ defaulted, field }: PairedColumn, value: unknown): boolean {
  return defaulted && value === undefined && !field.plan.defaultValue;
}

/** Returns the row's cell for a column. If the column cannot hold the value, the error's violation has the row. */
export function cellOf({ member, write }: PairedColumn, row: RowFields): unknown {
  try {
    return write(row[member]);
  } catch (error) {
    const violation = violationOf(error);
    throw violation ? withViolation(error, { ...violation, row }) : error;
  }
}

/** Has PostgreSQL try cells that only it can check, since an error from the write itself would name no column. */
export async function checkCells(
  db: Kysely<AnyTables>,
  column: PairedColumn,
  cells: readonly unknown[],
): Promise<void> {
  const check = `select count(cast(cell as ${column.stored.declared})) from unnest(cast($1 as text[])) as cell`;
  await runSql(db, check, [arrayLiteral(cells)]).catch((error: unknown) => {
    throw blameColumn(error, column);
  });
}

export function needsCheck({ pairing, stored }: PairedColumn): boolean {
  return Boolean(pairing.unchecked || stored.domain);
}

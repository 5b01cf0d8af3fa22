import type { Kysely } from "kysely";
import type { StoredColumn, StoredTable } from "../database/catalog.js";
import { type AnyTables, dialectOf } from "../database/connection.js";
import { quoteTable } from "../database/sql-text.js";
import { runSql } from "../tables/definition.js";
import type { FieldType } from "./field-types.js";
import { postgresCandidates } from "./postgres-candidates.js";
import { sqliteCandidates } from "./sqlite-candidates.js";

export interface ChosenType extends FieldType {
  /** Whether the field may be declared without `nullable`. */
  readonly required: boolean;
}

/** Picks for each column the first of its candidates that all its cells fit, in one pass over the table. */
export async function chooseTypes(
  db: Kysely<AnyTables>,
  schema: string | undefined,
  table: StoredTable,
): Promise<Map<StoredColumn, ChosenType>> {
  const candidatesOf = dialectOf(db) === "sqlite" ? sqliteCandidates : postgresCandidates;
  const primary = table.rules.find(({ kind }) => kind === "primary")?.columns ?? [];
  const columns = table.columns.map((column) => {
    const cell = quoteTable(table.name, column.name);
    // SQLite lets a primary key be NULL, though few tables have use for that.
    const mayBeRequired = !column.required && primary.includes(column.name);
    return { column, cell, mayBeRequired, candidates: candidatesOf(column, cell) };
  });
  // Each candidate has a bit, which is set where a cell does not fit it.
  const misfits = columns.flatMap(({ cell, candidates, mayBeRequired }, at) => {
    const any = (condition: string, bit: number): string => `max(case when ${condition} then ${2 ** bit} else 0 end)`;
    const bits = candidates.flatMap(({ fits }, bit) => (fits ? any(`${cell} is not null and not (${fits})`, bit) : []));
    if (mayBeRequired) bits.push(any(`${cell} is null`, candidates.length));
    return bits.length ? `${bits.join(" + ")} as misfits${at}` : [];
  });
  const query = `select ${misfits.join()} from ${quoteTable(schema, table.name)}`;
  const [found] = misfits.length ? (await runSql(db, query)).rows : [];

  return new Map(
    columns.flatMap(({ column, candidates, mayBeRequired }, at) => {
      const isClear = (bit: number): boolean => !(Number(found?.[`misfits${at}`]) & (2 ** bit));
      const type = candidates.find((_, bit) => isClear(bit))?.type;
      const required = column.required || (mayBeRequired && isClear(candidates.length));
      return type ? [[column, { ...type, required }] as const] : [];
    }),
  );
}

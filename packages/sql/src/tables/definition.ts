import { TimeSlice } from "@aerogram/text";
import { CompiledQuery, type Kysely, type QueryResult } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import type { StoredTable } from "../database/catalog.js";
import type { AnyTables, DialectName } from "../database/connection.js";
import type { LimitedQuery, ReadOptions } from "../database/time-limit.js";
import { quoteIdentifier } from "../database/sql-text.js";

const RECORDS_PER_CLOCK_READ = 64;

/** A row, or some of its fields. Also a record, which is what a query returns for one. */
export type RowFields = Record<string, unknown>;

/** A table in the database, with each field of its schema paired to a column. */
export interface TableDefinition {
  readonly dialect: DialectName;
  readonly schema: string | undefined;
  readonly name: string;
  /** The table, as SQL. */
  readonly from: string;
  readonly stored: StoredTable;
  readonly columns: readonly PairedColumn[];
  /** The `selectList` of all the columns. */
  readonly cells: string;
  readonly keys: readonly PairedColumn[];
  readonly generated: boolean;
  readonly collation: "codePoint" | "database";
  /** The prototype of rows, if they are of a class. */
  readonly prototype: object | undefined;
}

/** The text for the parameter at a position, from 1. */
export const PLACEHOLDERS: Record<DialectName, (position: number) => string> = {
  sqlite: () => "?",
  postgres: (position) => `$${position}`,
};

/** The SQL that selects these columns for `decodeRecord`. */
export function selectList(columns: readonly PairedColumn[]): string {
  return columns.map(({ pairing, name }) => `${pairing.cell} as ${quoteIdentifier(name)}`).join();
}

export function emptyRow({ prototype }: TableDefinition): RowFields {
  return prototype ? Object.create(prototype) : {};
}

export function decodeRecord(definition: TableDefinition, record: Readonly<RowFields>): RowFields {
  const row = emptyRow(definition);
  for (const column of definition.columns) {
    const cell = record[column.name];
    // No record inherits text or a number, and asking costs as much as reading them.
    const isThere = typeof cell === "string" || typeof cell === "number" || Object.hasOwn(record, column.name);
    const value = isThere ? column.read(cell) : undefined;
    if (value !== undefined) row[column.member] = value;
  }
  return row;
}

/** Decodes any number of records, and lets other work run meanwhile. */
export async function decodeRecords(definition: TableDefinition, records: readonly RowFields[]): Promise<RowFields[]> {
  const rows: RowFields[] = [];
  const slice = new TimeSlice();
  for (const record of records) {
    if (rows.push(decodeRecord(definition, record)) % RECORDS_PER_CLOCK_READ === 0 && slice.isOver) await slice.next();
  }
  return rows;
}

export function runSql(
  db: Kysely<AnyTables>,
  text: string,
  parameters: readonly unknown[] = [],
  onRead?: ReadOptions["onRead"],
): Promise<QueryResult<RowFields>> {
  const query: LimitedQuery = { ...CompiledQuery.raw(text), parameters, onRead, isQuickPerRow: true };
  return db.executeQuery<RowFields>(query);
}

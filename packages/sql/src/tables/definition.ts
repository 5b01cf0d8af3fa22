import { TimeSlice } from "@aerogram/text";
import { CompiledQuery, type Kysely, type QueryResult } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import type { StoredTable } from "../database/catalog.js";
import type { AnyTables, DialectName } from "../database/connection.js";
import type { LimitedQuery, ReadOptions } from "../database/time-limit.js";
import { quoteIdentifier } from "../database/sql-text.js";

const RECORDS_PER_CLOCK_READ = 64;
const OBJECT_BYTES = 32;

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

/** Decodes any number of records, and lets other work run meanwhile. `onRead` is told what their JSON will add. */
export async function decodeRecords(
  definition: TableDefinition,
  records: readonly RowFields[],
  onRead?: ReadOptions["onRead"],
): Promise<RowFields[]> {
  const jsonColumns = definition.columns.filter(({ type }) => type === "json");
  const recordsPerClockRead = jsonColumns.length ? 1 : RECORDS_PER_CLOCK_READ;
  const rows: RowFields[] = [];
  const slice = new TimeSlice();
  for (const record of records) {
    if (onRead) for (const { name } of jsonColumns) onRead(bytesOfParsed(record[name]));
    if (rows.push(decodeRecord(definition, record)) % recordsPerClockRead === 0 && slice.isOver) await slice.next();
  }
  return rows;
}

/** About what JSON takes once it is parsed. An object takes many times its two characters. */
function bytesOfParsed(json: unknown): number {
  if (typeof json !== "string") return 0;
  let bytes = json.length;
  for (const opening of "{[") for (let at = 0; (at = json.indexOf(opening, at) + 1); ) bytes += OBJECT_BYTES;
  return bytes;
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

export type { ColumnSql, TableColumn } from "./columns/columns.js";
export { fromSqlRow } from "./columns/from-sql-row.js";
export type { SqliteDates } from "./columns/pairing.js";
export type { ColumnType } from "./columns/storage.js";
export {
  type AnyTables,
  type DatabaseOptions,
  type DialectName,
  dialectOf,
  openDatabase,
} from "./database/connection.js";
export { divertQueries } from "./database/divert.js";
export { isDuplicate, SqlError, type SqlErrorCode } from "./database/errors.js";
export { type Migration, migrate } from "./database/migrations.js";
export { queryRunner } from "./database/time-limit.js";
export { type Violation, violationOf } from "./database/violations.js";
export { describeTables, type FieldDescription, type TableDescription } from "./describe/describe-tables.js";
export { openTable } from "./tables/open-table.js";
export type { MemberOf, NewRow, TableOptions } from "./tables/options.js";
export type { Seed } from "./tables/seed.js";
export type { Changes, RowKey, Table } from "./tables/table.js";

export type { TableColumn } from "./columns/columns.js";
export { fromSqlRow } from "./columns/from-sql-row.js";
export type { ColumnType } from "./columns/storage.js";
export { type AnyTables, type DialectName, dialectOf, openDatabase } from "./database/connection.js";
export { isDuplicate, SqlError, type SqlErrorCode } from "./database/errors.js";
export { type Migration, migrate } from "./database/migrations.js";
export { openTable, type TableOptions } from "./tables/open-table.js";
export type { Seed } from "./tables/seed.js";
export type { Changes, MemberOf, NewRow, Table } from "./tables/table.js";

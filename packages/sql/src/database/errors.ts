/** Why a table could not be opened or used. */
export type SqlErrorCode =
  /** What is stored does not fit the schema, or was written by a later release. */
  | "Mismatch"
  /** The schema cannot be made into a table. */
  | "Unsupported"
  /** A value is not of its column's type, or would come back as another. */
  | "Unrepresentable"
  /** A query ran past `queryTimeoutMs`, and the database has stopped it. */
  | "Timeout";

/** The error for a schema, table or value that do not fit, or a query out of time. The database's own pass through. */
export class SqlError extends Error {
  override readonly name = "SqlError";
  readonly code: SqlErrorCode;
  /** The field at fault, for a value. */
  readonly member: string | undefined;

  constructor(code: SqlErrorCode, message: string, options: ErrorOptions & { member?: string } = {}) {
    super(message, options);
    this.code = code;
    this.member = options.member;
  }
}

const DUPLICATE_CODES: readonly unknown[] = ["23505", "SQLITE_CONSTRAINT_PRIMARYKEY", "SQLITE_CONSTRAINT_UNIQUE"];

/** Whether the database refused a write because of a primary key or a unique index. */
export function isDuplicate(error: unknown): boolean {
  return typeof error === "object" && error !== null && "code" in error && DUPLICATE_CODES.includes(error.code);
}

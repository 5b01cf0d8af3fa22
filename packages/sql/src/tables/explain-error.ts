// Works out from a database's error which rule a write broke, and in which fields.
import type { Kysely } from "kysely";
import type { PairedColumn } from "../columns/columns.js";
import type { AnyTables } from "../database/connection.js";
import { columnsIn } from "../database/sql-text.js";
import { type Violation, violationOf, withViolation } from "../database/violations.js";
import type { RowFields, TableDefinition } from "./definition.js";
import { type Fault, findBrokenReference } from "./references.js";
import type { RowsWritten } from "./write-log.js";

type Kind = Violation["kind"];

/** What the drivers' errors may have. */
interface DriverError {
  readonly code?: unknown;
  readonly message?: string;
  readonly constraint?: string;
  readonly column?: string;
  readonly detail?: string;
}

const POSTGRES_KINDS: Readonly<Record<string, Kind>> = {
  "22001": "length",
  "22003": "range",
  "23001": "referenced",
  "23502": "notNull",
  "23503": "foreignKey",
  "23505": "unique",
  "23514": "check",
  // An exclusion constraint, a value too long for its index, and an exception that a trigger raised.
  "23P01": "unique",
  "54000": "length",
  P0001: "check",
};

const SQLITE_KINDS: Readonly<Record<string, Kind>> = {
  SQLITE_CONSTRAINT_CHECK: "check",
  SQLITE_CONSTRAINT_DATATYPE: "invalid",
  SQLITE_CONSTRAINT_FOREIGNKEY: "foreignKey",
  SQLITE_CONSTRAINT_NOTNULL: "notNull",
  SQLITE_CONSTRAINT_PRIMARYKEY: "unique",
  SQLITE_CONSTRAINT_TRIGGER: "check",
  SQLITE_CONSTRAINT_UNIQUE: "unique",
};

const PREDICATES: Record<Kind, string> = {
  unique: "is the same as in another row",
  foreignKey: "refers to a row that does not exist",
  referenced: "is still referred to by other rows",
  check: "breaks a rule of the table",
  notNull: "is required",
  length: "is too long",
  range: "is out of range",
  enum: "is none of the values allowed",
  invalid: "is not valid for its column",
};

/** Returns the error, with its violation if the values are to blame. `writes` are those that may have caused it. */
export async function explainError(
  error: unknown,
  db: Kysely<AnyTables>,
  definition: TableDefinition,
  writes: readonly RowsWritten[],
): Promise<unknown> {
  if (typeof error !== "object" || !error || violationOf(error) || !writes.length) return error;
  let fault = definition.dialect === "postgres" ? postgresFault(error, definition) : sqliteFault(error, definition);
  if (fault?.kind === "foreignKey") {
    const { columns } = fault;
    // PostgreSQL answers nothing more in a transaction that has failed.
    const canAsk = definition.dialect === "sqlite" || !db.isTransaction;
    const found = canAsk
      ? await findBrokenReference(db, definition, writes, columns).catch(() => undefined)
      : undefined;
    const mayBeReferenced = writes.some(({ kind }) => kind !== "insert");
    const isReferenced = writes.every(({ kind }) => kind === "delete") || (!columns.length && mayBeReferenced);
    fault = found ?? (isReferenced ? { kind: "referenced", columns: [] } : fault);
  }
  if (!fault) return error;
  const { kind, columns } = fault;
  const members = columns.flatMap((name) => definition.columns.find((column) => column.name === name)?.member ?? []);
  // No caller can give a value for a column that the schema leaves out.
  if (kind === "notNull" && !members.length) return error;
  const [only, ...others] = writes.flatMap(({ rows }) => rows.slice(0, 2));
  return withViolation(error, violation(kind, members, fault.row ?? (others.length ? undefined : only)));
}

/** For an error of PostgreSQL's that arose from the cells of one column. */
export function blameColumn(error: unknown, { member }: PairedColumn): unknown {
  const code = String((error as DriverError).code);
  // The last is a syntax error, in a type that has a syntax of its own.
  const kind = POSTGRES_KINDS[code] ?? (/^(22...|42601)$/.test(code) ? "invalid" : undefined);
  return kind ? withViolation(error, violation(kind, [member], undefined)) : error;
}

function violation(kind: Kind, members: readonly string[], row: RowFields | undefined): Violation {
  const subject =
    members.map((member) => `"${member}"`).join(" with ") || (kind === "referenced" ? "The row" : "A value");
  return { kind, members, message: `${subject} ${PREDICATES[kind]}`, ...(row && { row }) };
}

function postgresFault(error: DriverError, { stored }: TableDefinition): Fault | undefined {
  const kind = POSTGRES_KINDS[String(error.code)];
  if (!kind) return undefined;
  const rule = stored.rules.find(({ name }) => name === error.constraint);
  if (rule || error.column) return { kind, columns: rule?.columns ?? [String(error.column)] };
  // The index of a partition has a name of its own.
  const listed = kind === "unique" ? /\((.*?)\)=/.exec(error.detail ?? "")?.[1] : undefined;
  return { kind, columns: columnsIn(listed ?? "", stored.columns) };
}

function sqliteFault({ code, message = "" }: DriverError, { stored }: TableDefinition): Fault | undefined {
  const kind = SQLITE_KINDS[String(code)];
  if (!kind) return undefined;
  // `on delete restrict` has the code of a trigger.
  if (message.includes("FOREIGN KEY constraint failed")) return { kind: "foreignKey", columns: [] };
  const subject = /(?:constraint failed:|value in \w+ column) (.*)/s.exec(message)?.[1] ?? "";
  const rule = stored.rules.find(({ name }) => name && (subject === name || subject === `index '${name}'`));
  if (rule || kind === "check") return { kind, columns: rule?.columns ?? columnsIn(subject, stored.columns) };
  const listed = stored.columns.filter(({ name }) => `, ${subject},`.includes(`, ${stored.name}.${name},`));
  return { kind, columns: listed.map(({ name }) => name) };
}

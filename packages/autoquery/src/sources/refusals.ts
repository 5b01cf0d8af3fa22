// The errors for what a store refuses. They name only the fields that callers can see.
import { ServiceError } from "@aerogram/contract";
import { SqlError, type Violation, violationOf } from "@aerogram/sql";
import type { Column } from "../messages/columns.js";
import { fieldError } from "../query/errors.js";

const STATUS_AND_CODE: Record<Exclude<Violation["kind"], "unique">, [number, string]> = {
  referenced: [409, "Referenced"],
  foreignKey: [400, "ForeignKey"],
  check: [400, "Check"],
  notNull: [400, "NotNull"],
  length: [400, "Length"],
  range: [400, "Range"],
  enum: [400, "Unrepresentable"],
  invalid: [400, "Unrepresentable"],
};

export function duplicateError(columns: readonly Column[], cause?: unknown): ServiceError {
  const names = namesOf(columns);
  const taken = names.join(" and ") || "key, or another value that must be unique";
  return fieldError(409, "Duplicate", names, `Another row has the same ${taken}.`, cause);
}

export function isDuplicateError(error: unknown): error is ServiceError {
  return error instanceof ServiceError && error.errorCode === "Duplicate";
}

export function violationError(violation: Violation, visible: readonly Column[], cause: unknown): ServiceError {
  const { kind, members } = violation;
  const columns = members.flatMap((member) => visible.find(({ key }) => key === member) ?? []);
  if (kind === "unique") return duplicateError(columns, cause);
  const message = columns.length < members.length ? "The row breaks a rule of its table." : violation.message;
  return fieldError(...STATUS_AND_CODE[kind], namesOf(columns), message, cause);
}

/** Any other error is returned as it is. */
export function withTimeoutExplained(error: unknown): unknown {
  if (!(error instanceof SqlError && error.code === "Timeout")) return error;
  return new ServiceError(503, `${error.message}.`, { errorCode: "QueryTimeout", cause: error });
}

/** The row, changes or key for which a table refused a write, if it tells. */
export function refusedRow(error: ServiceError): unknown {
  return violationOf(error.cause)?.row;
}

function namesOf(columns: readonly Column[]): string[] {
  return columns.map(({ name }) => name);
}

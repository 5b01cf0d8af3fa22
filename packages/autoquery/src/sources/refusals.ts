// The errors for writes that a store refuses. They name only the fields that callers can see.
import { ServiceError } from "@aerogram/contract";
import type { Column } from "../messages/columns.js";
import { fieldError } from "../query/errors.js";

export function duplicateError(columns: readonly Column[], cause?: unknown): ServiceError {
  const message = "Another row has the same key, or another value that must be unique.";
  return fieldError(409, "Duplicate", namesOf(columns), message, cause);
}

export function isDuplicateError(error: unknown): boolean {
  return error instanceof ServiceError && error.errorCode === "Duplicate";
}

function namesOf(columns: readonly Column[]): string[] {
  return columns.map(({ name }) => name);
}

// Turns errors of reading and validation into 4xx responses, with ServiceStack's error codes.
import { type FieldError, ServiceError } from "@aerogram/contract";
import { formatPath, isSchemaException, TextError, type TextIssue } from "@aerogram/text";
import type { $ZodIssue } from "zod/v4/core";
import { malformedRequest } from "../call/errors.js";

const TOO_LARGE = new Set([
  "TooManyRows",
  "TooManyValues",
  "TooManyFilledValues",
  "TooManyColumns",
  "CellTooLarge",
  "WorkbookTooLarge",
]);

/**
 * The 4xx that a host gives for text that cannot be read, with an entry for each field at fault. For handlers that
 * read text of the caller's themselves, such as an uploaded file.
 */
export function invalidRequest(error: TextError): ServiceError {
  if (error.code === "Invalid")
    return validationError(error.issues, isInCsvRow(error.issues[0]) ? error.message : undefined);
  const errorCode = /^(Syntax|Unrepresentable|Unsupported)$/.test(error.code) ? "SerializationException" : error.code;
  return new ServiceError(TOO_LARGE.has(error.code) ? 413 : 400, error.message, {
    errorCode,
    meta: error.issues[0] && positionMetaOf(error.issues[0]),
  });
}

export function asRequestError(error: unknown): unknown {
  return error instanceof TextError ? invalidRequest(error) : error;
}

/** As in ServiceStack, the error as a whole repeats its first field's, unless there is a `summary`. */
export function validationError(issues: readonly TextIssue[], summary?: string): ServiceError {
  const errors = issues.map(fieldErrorOf);
  return new ServiceError(400, summary ?? errors[0]?.message ?? "The request is invalid", {
    errorCode: errors[0]?.errorCode,
    errors,
  });
}

/** A custom format may throw zod's errors, or its parser's. The input was at fault, unless a refinement threw. */
export function fromCustomFormatError(error: unknown, format: string): unknown {
  if (error instanceof TextError || error instanceof ServiceError || isSchemaException(error)) return error;
  const { issues, message } = (error ?? {}) as { issues?: $ZodIssue[]; message?: string };
  if (!Array.isArray(issues) || !issues.length)
    return malformedRequest(`The body is not valid ${format}: ${message ?? String(error)}`);
  const pathOf = ({ path }: $ZodIssue) => path.map((step) => (typeof step === "number" ? step : String(step)));
  return new TextError(
    "Invalid",
    issues.slice(0, 100).map((check) => ({ code: check.code, message: check.message, path: pathOf(check), check })),
  );
}

/** Someone who has uploaded a file needs the line and the column first of all. */
function isInCsvRow(issue: TextIssue | undefined): boolean {
  return issue?.column !== undefined && issue.path.slice(0, -1).some((step) => typeof step === "number");
}

function fieldErrorOf(issue: TextIssue): FieldError {
  const fieldName = formatPath(issue.path);
  const meta = positionMetaOf(issue);
  return { errorCode: errorCodeOf(issue), fieldName, message: fieldMessageOf(issue, fieldName), ...(meta && { meta }) };
}

/** The messages of `@aerogram/text` need the field's name in front. Those of zod and of a schema are complete. */
function fieldMessageOf({ message, check, value }: TextIssue, fieldName: string): string {
  if (check || !/^(expected|a value|there is) /.test(message)) return message;
  const found = value === undefined ? "" : ` (found ${JSON.stringify(value)})`;
  return `${fieldName ? `'${fieldName}'` : "The request"}: ${message}${found}`;
}

/** Only CSV's cells are quoted back: elsewhere the caller has the value at hand, and it may be a password. */
function positionMetaOf({ line, column, cell, value }: TextIssue): Record<string, string> | undefined {
  if (line === undefined) return undefined;
  return {
    line: String(line),
    ...(cell !== undefined && { cell }),
    ...(column !== undefined && { column, ...(value !== undefined && { value }) }),
  };
}

function errorCodeOf({ code, check }: TextIssue): string {
  if (code === "required") return "NotNull";
  switch (check?.code) {
    case "too_small":
      if (!isLength(check.origin)) return check.inclusive ? "GreaterThanOrEqual" : "GreaterThan";
      return check.exact ? "Length" : Number(check.minimum) === 1 ? "NotEmpty" : "MinimumLength";
    case "too_big":
      if (!isLength(check.origin)) return check.inclusive ? "LessThanOrEqual" : "LessThan";
      return check.exact ? "Length" : "MaximumLength";
    case "invalid_format":
      return check.format === "email" ? "Email" : "RegularExpression";
    case "invalid_value":
      return "Enum";
    case "not_multiple_of":
      return "ScalePrecision";
    case "custom":
      return typeof check.params?.errorCode === "string" ? check.params.errorCode : "Predicate";
    default:
      return "SerializationException";
  }
}

function isLength(origin: string): boolean {
  return /^(string|array|set|map|file)$/.test(origin);
}

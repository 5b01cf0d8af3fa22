import type { $ZodIssue } from "zod/v4/core";

/** Why text could not be read or written. */
export type TextErrorCode =
  /** The text is not well-formed, or not in the encoding or format expected. */
  | "Syntax"
  /** A value does not satisfy the schema. */
  | "Invalid"
  /** The value is valid, but would read back from this format as another. */
  | "Unrepresentable"
  /** The format cannot carry the schema. */
  | "Unsupported"
  | "TooDeep"
  | "TooManyColumns"
  | "TooManyRows"
  | "TooManyValues"
  | "TooManyFilledValues"
  | "TooManyReferences"
  | "CellTooLarge"
  | "TextTooLong"
  | "WorkbookTooLarge";

/** The field keys and list positions that lead to a value. In an issue, a very long key is shortened. */
export type Path = readonly (string | number)[];

/** One thing that is wrong, and where. */
export interface TextIssue {
  /** `required`, `unreadable` for text that is not of the expected type, or zod's code for a failed check. */
  readonly code: string;
  /** What was expected, without the place. */
  readonly message: string;
  readonly path: Path;
  /** The line of the text, from 1. */
  readonly line?: number | undefined;
  /** The heading of the CSV column. */
  readonly column?: string | undefined;
  /** In a workbook, the cell, such as `C5`. */
  readonly cell?: string | undefined;
  /** The text that was found, shortened if long. */
  readonly value?: string | undefined;
  /** zod's own issue, for a failed check. */
  readonly check?: $ZodIssue | undefined;
}

const BRAND = Symbol.for("aerogram.TextError");
const ISSUES_IN_MESSAGE = 5;
const LONGEST_NAME = 256;
const LONGEST_MESSAGE = 2000;

/** The error for all text that cannot be read and all values that cannot be written. */
export class TextError extends Error {
  override readonly name = "TextError";
  readonly code: TextErrorCode;
  /** Everything found wrong, up to `limits.issues`. Never empty. */
  readonly issues: readonly TextIssue[];

  constructor(code: TextErrorCode, found: readonly TextIssue[]) {
    const issues = found.map(shortened);
    const lines = issues.slice(0, ISSUES_IN_MESSAGE).map(describeIssue);
    if (issues.length > lines.length) lines.push(`and ${issues.length - lines.length} more`);
    super(lines.join("\n"));
    this.code = code;
    this.issues = issues;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Recognises errors from another installed copy of this package too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** An error with a single issue. */
export function textError(code: TextErrorCode, message: string, place: Partial<TextIssue> = {}): TextError {
  return new TextError(code, [{ code, message, path: [], ...place }]);
}

/** Spells a path as code would: `items[0].qty`. */
export function formatPath(path: Path): string {
  return path.map((step, index) => (typeof step === "number" ? `[${step}]` : index ? `.${step}` : step)).join("");
}

/** Keeps a huge value out of a message. */
export function excerpt(text: string): string {
  return cut(text, 80);
}

/** Leaves no half of a surrogate pair, which only JSON could write. */
function cut(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 3).replace(/[\ud800-\udbff]$/, "")}...` : text;
}

/** Keys and headings come from the input, and one huge name would be repeated in every issue under it. */
function shortened(issue: TextIssue): TextIssue {
  const { message, path, column } = issue;
  const isLong = (name: string | number | undefined): name is string =>
    typeof name === "string" && name.length > LONGEST_NAME;
  if (message.length <= LONGEST_MESSAGE && !isLong(column) && !path.some(isLong)) return issue;
  return {
    ...issue,
    message: cut(message, LONGEST_MESSAGE),
    path: path.map((step) => (isLong(step) ? cut(step, LONGEST_NAME) : step)),
    column: column && cut(column, LONGEST_NAME),
  };
}

function describeIssue({ line, cell, column, path, message, value }: TextIssue): string {
  const place: string[] = [];
  if (cell !== undefined) place.push(`cell ${cell}`);
  else if (line !== undefined) place.push(`line ${line}`);
  if (column !== undefined) place.push(`column ${JSON.stringify(excerpt(column))}`);
  // A line and a column already name a row's own field.
  const named = column === undefined ? 0 : path.findIndex((step) => typeof step === "number") + 2;
  if (path.length > named) place.push(`at ${excerpt(formatPath(path))}`);
  const found = value === undefined ? "" : ` (found ${JSON.stringify(value)})`;
  return `${place.join(", ")}${place.length ? ": " : ""}${message}${found}`;
}

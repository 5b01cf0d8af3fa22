// How each type of value is kept in a cell. Stored tables depend on all of this: it may grow, but never change.
import type { Plan } from "@aerogram/text";
import type { DialectName } from "../database/connection.js";
import { parseStoredDate } from "./date-text.js";

/** What a column holds. `json` is any nested, polymorphic or late-bound value, as JSON text. */
export type ColumnType = "text" | "decimal" | "integer" | "bigint" | "real" | "boolean" | "date" | "bytes" | "json";

/** Turns values into cells and back. Both return `undefined` for input of the wrong type. */
export interface CellCodec {
  readonly expected: string;
  readonly write: (value: unknown) => unknown;
  readonly read: (cell: unknown) => unknown;
}

interface ColumnStorage extends CellCodec {
  /** The type that a new column gets. */
  readonly declared: Record<DialectName, string>;
}

/** A number as both databases read it. */
export const NUMBER_TEXT = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,4})?$/i;

const FIRST_DATE = Date.parse("0001-01-01T00:00:00.000Z");
const LAST_DATE = Date.parse("9999-12-31T23:59:59.999Z");

const text: ColumnStorage = {
  // "C" sorts by code point, as SQLite does, whatever the server's locale.
  declared: { sqlite: "text", postgres: 'text collate "C"' },
  expected: "text without NUL characters or lone surrogates",
  // PostgreSQL refuses NUL, libsql cuts the text there, and both turn a lone surrogate into U+FFFD.
  write: (value) => (typeof value === "string" && value.isWellFormed() && !value.includes("\0") ? value : undefined),
  read: (cell) => (typeof cell === "string" ? cell : undefined),
};

const integer: ColumnStorage = {
  declared: { sqlite: "integer", postgres: "bigint" },
  expected: "an integer",
  write: (value) => (Number.isSafeInteger(value) ? value : undefined),
  read: (cell) => (isNumeric(cell) && Number.isSafeInteger(Number(cell)) ? Number(cell) : undefined),
};

export const STORAGE: Record<ColumnType, ColumnStorage> = {
  text,
  json: text,
  // As text, since SQLite would round it.
  decimal: text,
  integer,
  bigint: {
    ...integer,
    expected: "a bigint of at most 64 bits",
    write: (value) => (typeof value === "bigint" && BigInt.asIntN(64, value) === value ? value : undefined),
    read(cell) {
      if (typeof cell === "bigint") return cell;
      const exact = typeof cell === "string" ? /^-?\d+(\.0+)?$/.test(cell) : Number.isSafeInteger(cell);
      return exact ? BigInt(String(cell).replace(/\.0+$/, "")) : undefined;
    },
  },
  real: {
    declared: { sqlite: "real", postgres: "double precision" },
    expected: "a finite number",
    write: (value) => (Number.isFinite(value) ? value : undefined),
    read: (cell) => (isNumeric(cell) ? Number(cell) : undefined),
  },
  boolean: {
    declared: { sqlite: "boolean", postgres: "boolean" },
    expected: "true or false",
    // Both databases read these, and not every SQLite driver takes a boolean.
    write: (value) => (typeof value === "boolean" ? Number(value) : undefined),
    read: (cell) => (typeof cell === "boolean" ? cell : cell === 0 || cell === 1 ? cell === 1 : undefined),
  },
  date: {
    declared: { sqlite: "datetime", postgres: "timestamptz" },
    // Outside these years ISO text no longer sorts in order of time.
    expected: "a date in the years 1 to 9999",
    write: (value) =>
      value instanceof Date && value.getTime() >= FIRST_DATE && value.getTime() <= LAST_DATE
        ? value.toISOString()
        : undefined,
    read(cell) {
      const date = typeof cell === "string" ? parseStoredDate(cell) : typeof cell === "number" ? new Date(cell) : cell;
      return date instanceof Date && !Number.isNaN(date.getTime()) ? date : undefined;
    },
  },
  bytes: {
    declared: { sqlite: "blob", postgres: "bytea" },
    expected: "bytes",
    write: (value) => (value instanceof Uint8Array ? Buffer.from(value) : undefined),
    read: (cell) => (cell instanceof Uint8Array ? new Uint8Array(cell) : undefined),
  },
};

function isNumeric(cell: unknown): boolean {
  return typeof cell === "string" ? NUMBER_TEXT.test(cell) : typeof cell === "number" || typeof cell === "bigint";
}

/** The type of column that holds the values of a plan. */
export function columnTypeOf(plan: Plan): ColumnType {
  // A converted value is stored in its wire form, which needs a JSON column unless it is a JSON scalar.
  if (plan.converted && !isJsonScalar(plan)) return "json";
  switch (plan.kind) {
    case "string":
      return plan.format === "decimal" ? "decimal" : "text";
    case "number":
      return plan.integer ? "integer" : "real";
    case "bigint":
    case "boolean":
    case "date":
    case "bytes":
      return plan.kind;
    case "enum": {
      const all = (test: (value: unknown) => boolean): boolean => plan.members.every(({ value }) => test(value));
      if (all((value) => typeof value === "string")) return "text";
      if (all((value) => typeof value === "boolean")) return "boolean";
      return all(Number.isSafeInteger) ? "integer" : "json";
    }
    case "unknown":
    case "object":
    case "array":
    case "set":
    case "tuple":
    case "record":
    case "map":
    case "union":
      return "json";
  }
}

function isJsonScalar(plan: Plan): boolean {
  switch (plan.kind) {
    case "string":
      return plan.format !== "decimal";
    case "number":
      return plan.format === undefined;
    case "boolean":
      return true;
    case "bigint":
    case "date":
    case "bytes":
    case "enum":
    case "unknown":
    case "object":
    case "array":
    case "set":
    case "tuple":
    case "record":
    case "map":
    case "union":
      return false;
  }
}

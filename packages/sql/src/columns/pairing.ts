// A pairing is how one type of field lives in one type of column: in cells, and in the SQL that compares them.
import type { Plan } from "@aerogram/text";
import type { StoredColumn } from "../database/catalog.js";
import type { Bind } from "../database/sql-text.js";
import type { Violation } from "../database/violations.js";
import { type CellCodec, type ColumnType, STORAGE } from "./storage.js";

export type SqlOperator = "=" | "<>" | "<" | "<=" | ">" | ">=" | "in";

/** How new dates are written: as `2025-03-04T10:00:00.000Z`, as `2025-03-04 10:00:00`, or as a number. */
export type SqliteDates = "iso" | "text" | "seconds" | "milliseconds" | "julian";

/** A field, and the column that is to hold it. */
export interface ColumnPlacement {
  readonly member: string;
  readonly plan: Plan;
  readonly type: ColumnType;
  readonly stored: StoredColumn;
  /** The column, as SQL. */
  readonly column: string;
  /** Whether an index starts with the column. */
  readonly indexed: boolean;
  readonly isKey: boolean;
  /** Whether text compares as the database would have it, rather than by code point. */
  readonly ownCollation: boolean;
  /** How its dates are written, if the user has said so. */
  readonly dates: SqliteDates | undefined;
}

/** A limit of a column that a cell is past. */
export interface BrokenLimit {
  readonly kind: Violation["kind"];
  readonly expected: string;
}

/** The members that are SQL mean what they do in `ColumnSql`. A JSON field is read and written as its text. */
export interface Pairing extends CellCodec {
  /** Whether a value comes back just as it was written, so that a write need not read it again. */
  readonly exact: boolean;
  /** Whether different cells may be shown as one value, as dates with microseconds are. `matches` holds for them all. */
  readonly rounded?: boolean;
  /** Whether only the database can tell which values it takes. */
  readonly unchecked?: boolean;
  /** Whether a list is read and written as itself, rather than as JSON. */
  readonly list?: boolean;
  readonly limit?: ((cell: unknown) => BrokenLimit | undefined) | undefined;
  readonly cell: string;
  readonly value: string;
  readonly order?: string;
  readonly text?: string;
  readonly isNull: string;
  /** The SQL for something to compare `value` with. */
  readonly operand: (value: unknown, bind: Bind) => string;
  /** A condition that does better than comparing `value`, mostly by using an index, where there is one. */
  readonly condition?:
    | ((operator: SqlOperator, values: readonly unknown[], bind: Bind) => string | undefined)
    | undefined;
  /** The condition that the column, as a key, is the written cell that the SQL `given` stands for. */
  readonly matches: (given: string) => string;
}

/** The pairing of a column that holds, and compares, its values as they are. */
export function plainPairing({ type, column, stored }: ColumnPlacement): Pairing {
  const { expected, read, write } = STORAGE[type];
  return {
    expected,
    read,
    write,
    exact: true,
    cell: column,
    value: column,
    isNull: `${column} is null`,
    operand: (value, bind) => bind(typeof value === "boolean" ? Number(value) : value),
    matches: (given) => `${column} = ${asStored(stored, given)}`,
  };
}

/** Gives a written cell the type of its column. PostgreSQL gets those of a bulk write as text. */
export function asStored({ cast }: StoredColumn, given: string): string {
  return cast ? `cast(${given} as ${cast})` : given;
}

export function conditionOf(pairing: Pairing, operator: SqlOperator, values: readonly unknown[], bind: Bind): string {
  const operands = (): string[] => values.map((value) => pairing.operand(value, bind));
  if (!values.length) return "false";
  return `(${pairing.condition?.(operator, values, bind) ?? comparison(pairing.value, operator, operands())})`;
}

export function comparison(left: string, operator: SqlOperator, operands: readonly string[]): string {
  return operands.length ? `${left} ${operator} (${operands.join()})` : "false";
}

export function isEquality(operator: SqlOperator): boolean {
  return operator === "=" || operator === "in";
}

/** A limit that the cells which pass `test` are within. */
export function cellLimit<Cell>(
  kind: BrokenLimit["kind"],
  expected: string,
  test: (cell: Cell) => boolean,
): (cell: unknown) => BrokenLimit | undefined {
  return (cell) => (test(cell as Cell) ? undefined : { kind, expected });
}

export function stringFormatOf(plan: Plan): string | undefined {
  return plan.kind === "string" ? plan.format : undefined;
}

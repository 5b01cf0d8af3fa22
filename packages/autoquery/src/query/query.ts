import type { Column } from "../messages/columns.js";

/** What a column is compared with. It has the column's type, except that an integer may be compared with a fraction. */
export type Scalar = string | number | bigint | boolean | Date;

/** A test of one column. As in SQL, a row without a value passes none but `isNull`. */
export type Condition = { readonly column: Column } & (
  | { readonly operator: "=" | "<>" | "<" | "<=" | ">" | ">="; readonly value: Scalar }
  | { readonly operator: "in"; readonly values: readonly Scalar[] }
  /** In any letter case. `%` is any text, `_` is any character, and a backslash makes the next one stand for itself. */
  | { readonly operator: "like"; readonly pattern: string }
  | { readonly operator: "hasAll" | "hasAny"; readonly bits: bigint }
  | { readonly operator: "isNull" | "isNotNull" }
);

/** Alternatives. A row must pass all the conditions of at least one. */
export type FilterChoice = readonly (readonly Condition[])[];

/** One step of an ordering. Text sorts by code point, and missing values sort first. */
export interface Sort {
  readonly column: Column;
  readonly descending: boolean;
}

/** Which rows a query is about, and which of their fields. */
export interface Selection {
  /** A row must pass them all. */
  readonly where: readonly Condition[];
  /** @internal A row must pass these too. Absent if there are none, as it always is for a user's own source. */
  readonly choices?: readonly FilterChoice[];
  readonly fields: readonly Column[];
  /** Whether rows that are equal in all `fields` count as one. */
  readonly distinct: boolean;
}

/** What to read from a source, as plain data. */
export interface Query extends Selection {
  /** The source breaks any remaining ties, the same way each time. */
  readonly orderBy: readonly Sort[] | "random";
  readonly skip: number;
  /** `Infinity` for every row. */
  readonly take: number;
}

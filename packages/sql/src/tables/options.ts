import type { Output, Schema } from "@aerogram/text";
import type { $ZodType } from "zod/v4/core";
import type { SqliteDates } from "../columns/pairing.js";
import type { Seed } from "./seed.js";

/** The keys of a row's fields. */
export type MemberOf<S extends Schema> = keyof Output<S> & string;

/** A row to insert. The fields in `Key` may be left out, for the database to fill. */
export type NewRow<S extends Schema, Key extends MemberOf<S>> = Omit<Output<S>, Key> & Partial<Pick<Output<S>, Key>>;

/** Describes a table or a view. */
export interface TableOptions<S extends Schema, Key extends MemberOf<S>, Filled extends MemberOf<S> = never> {
  /** Its name, alone or after that of its schema, as in `sales.orders`. */
  name: string;
  /** The database schema that holds it. `name` is then taken as it is, dots and all. */
  schema?: string;
  /** A `z.object`, each field of which is a column. */
  row: S;
  /** The field or fields of the primary key, or of a unique index. Without a key, rows can only be read. */
  key?: Key | readonly Key[];
  /** Has the database make the key of a row that is inserted without one. In a new table it must be an integer. */
  generated?: boolean;
  /** Required fields that `insert` may leave out, because their columns have defaults or are generated. */
  filled?: readonly Filled[];
  /** Column names by field, where they differ in more than letter case and underscores. */
  columns?: Partial<Record<MemberOf<S>, string>>;
  /** Columns of an existing table that the schema leaves out on purpose, or `true` for any. */
  ignoreColumns?: readonly string[] | true;
  /** Fields, or lists of fields, to index. */
  indexes?: readonly (MemberOf<S> | readonly MemberOf<S>[])[];
  /** The rows that an empty table starts with. They are inserted once, all or none. */
  seed?: Seed<NewRow<S, NoInfer<Key | Filled>>>;
  /** With `false`, a missing table is an error. By default it is created. */
  create?: boolean;
  /** How text compares and sorts: by code point, the default, or as the column and its indexes have it. */
  collation?: "codePoint" | "database";
  /** How SQLite's dates are written, for all fields or for each. By default, as the table already has them. */
  dates?: SqliteDates | Partial<Record<MemberOf<S>, SqliteDates>>;
}

/** The same options, once the types of their fields no longer matter. */
export type AnyTableOptions = TableOptions<$ZodType<Record<string, unknown>>, string, string>;

export function keyMembersOf({ key = [] }: AnyTableOptions): readonly string[] {
  return typeof key === "string" ? [key] : key;
}

/** The column that the options name for a field, if they name one. */
export function statedColumnName({ columns = {} }: AnyTableOptions, member: string): string | undefined {
  return (Object.hasOwn(columns, member) && columns[member]) || undefined;
}

// Tables as the database itself describes them.
import type { Kysely } from "kysely";
import type { AnyTables } from "./connection.js";

export interface StoredColumn {
  readonly name: string;
  /** The type as it was declared. */
  readonly declared: string;
  /** In PostgreSQL, the internal name of the type inside any domains and arrays. In SQLite, the same as `declared`. */
  readonly base: string;
  readonly required: boolean;
  /** The SQL that stands for its default in an insert, if it has one. */
  readonly fallback: string | null;
  /** Whether its values are worked out from other columns. */
  readonly computed: boolean;
  /** Whether the database numbers it: `always` takes no other value unless it is told to. */
  readonly numbered: "always" | "default" | null;
  /** The collation that it, or an index on it, sorts by, unless that is by code point. */
  readonly collation: string | null;
  /** Whether a check holds its text to be JSON, as Django's do in SQLite. */
  readonly json?: boolean;

  // The rest is PostgreSQL's.
  readonly array?: boolean;
  readonly domain?: boolean;
  /** The type to cast a parameter to. It has no length, since such a cast would cut text short. */
  readonly cast?: string;
  /** The length, or the precision of a number or a time. */
  readonly size?: number | null;
  readonly scale?: number | null;
  /** The values of an enum. */
  readonly labels?: readonly string[] | null;
}

/** An index or a constraint. */
export interface StoredRule {
  readonly name: string;
  /** `other` is a check, or an index that is partial or holds an expression. */
  readonly kind: "primary" | "unique" | "index" | "foreignKey" | "other";
  readonly columns: readonly string[];
  /** The table that a foreign key refers to, as SQL. */
  readonly parent?: string | null;
  readonly parentColumns?: readonly string[];
  /** Whether a foreign key refers to its own table. */
  readonly recursive?: boolean;
}

export interface StoredTable {
  readonly name: string;
  readonly view: boolean;
  /** Whether it is a view that sorts its rows. */
  readonly ordered?: boolean;
  /** Whether a write may run code that changes the row. */
  readonly triggers: boolean;
  readonly columns: readonly StoredColumn[];
  readonly rules: readonly StoredRule[];
}

/** A foreign key that keeps rows of a table from being deleted. */
export interface Referrer {
  /** The table that has it, as SQL. */
  readonly child: string;
  readonly columns: readonly string[];
  readonly parentColumns: readonly string[];
  readonly recursive: boolean;
}

/** Reads what a database holds. Without a schema, a name is looked up as a query would look it up. */
export interface Catalog {
  table(db: Kysely<AnyTables>, schema: string | undefined, name: string): Promise<StoredTable | undefined>;
  referrers(db: Kysely<AnyTables>, schema: string | undefined, name: string): Promise<Referrer[]>;
  tableNames(db: Kysely<AnyTables>, schema: string | undefined): Promise<string[]>;
  hasSchema(db: Kysely<AnyTables>, schema: string): Promise<boolean>;
}

export function isIndex({ kind }: StoredRule): boolean {
  return kind === "primary" || kind === "unique" || kind === "index";
}

import type { Condition, Query, Selection } from "../query/query.js";

/** A row, or the part of one that was asked for, by field. */
export type Row = Readonly<Record<string, unknown>>;

/** Where the rows of a resource live. Arrays and SQL tables are built in; implement this for anything else. */
export interface Source {
  /**
   * One page. Each row has only the query's `fields`. It is measured once it is returned. If a page may be too large
   * for the heap, tell `onRead` the bytes of each part as it arrives, and fail if that throws.
   */
  select(query: Query, options?: { readonly onRead: (bytes: number) => void }): Promise<Row[]>;
  /** The same rows as `select`, but any number of them, fetched as they are taken. */
  stream(query: Query): Iterable<Row> | AsyncIterable<Row>;
  /** How many rows there are. */
  count(selection: Selection): Promise<number>;
  /** The sum of the selection's one field: an exact bigint for integers, else a number. */
  sum(selection: Selection): Promise<number | bigint>;
  /** Keeps all that `work` writes, or nothing if it throws. It may run `work` again. Read-only sources leave it out. */
  transaction?<Result>(work: (writer: SourceWriter) => Promise<Result>): Promise<Result>;
}

/** Changes rows within a transaction. A key or other unique value that is taken is a `ServiceError` of status 409. */
export interface SourceWriter {
  /** The whole rows that pass the conditions. No one else can change them until the transaction ends. */
  lock(where: readonly Condition[]): Promise<Row[]>;
  /** Returns the rows in order, as they were stored: with a generated key for each that had none. */
  insert(rows: readonly Row[]): Promise<Row[]>;
  /**
   * Writes only the fields that `changes` has, to a row that is locked. One that is `undefined` is cleared. A key of
   * several fields is an object of them, here and in `delete`.
   */
  update(key: unknown, changes: Row): Promise<void>;
  /** Removes a row that is locked. */
  delete(key: unknown): Promise<void>;
}

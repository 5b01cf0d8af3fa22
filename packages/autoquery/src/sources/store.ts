import type { ServiceError } from "@aerogram/contract";
import type { JoinTransaction } from "@aerogram/idempotency";
import type { Context } from "@aerogram/server";
import type { AnyTables } from "@aerogram/sql";
import type { Kysely } from "kysely";
import type { Column } from "../messages/columns.js";
import type { Condition, Selection } from "../query/query.js";
import type { Row, Source } from "./source.js";

/** The reads of a `Source`, which also apply a selection's `choices`. */
export interface StoreReader extends Omit<Source, "sum" | "transaction"> {
  /** That of decimals may be exact, as text. */
  sum(selection: Selection): Promise<number | bigint | string>;
}

export type ReadingRequest = Pick<Context, "signal" | "meterRead">;

/** What the handlers work on: like a `Source`, but it writes in bulk. */
export interface Store {
  /** The reads of one request. On a table they share a time limit, and stop when its signal aborts. All but an array's are metered. */
  readerFor(request: ReadingRequest): StoreReader;
  /** Absent if the rows can only be read. */
  readonly transaction: RunTransaction | undefined;
  /** That of a table. */
  readonly database?: Kysely<AnyTables>;
  /** Whether only its own `insert` may say that a key is taken. A source that only adds rows may have no `lock`. */
  readonly refusesTakenKeys?: boolean;
  /** The fields that the database alone writes. */
  readonly computed?: readonly string[];
  /** The fields that the database fills in when a new row leaves them out. */
  readonly defaulted?: readonly string[];
}

/**
 * Keeps all that `work` writes, or nothing if it throws. It may run `work` again. A table uses `join`, if given.
 * `request` meters the rows that are locked.
 */
export type RunTransaction = <Result>(
  work: (writer: BulkWriter) => Promise<Result>,
  request: ReadingRequest,
  join?: JoinTransaction<AnyTables>,
) => Promise<Result>;

/** Changes rows within a transaction. A key is any object with the key's fields. Results are in the order given. */
export interface BulkWriter {
  /**
   * Returns the row of each key, which no one else can change from then on. It may miss those outside `scope`, and
   * leave out any field but `needed`.
   */
  lock(keys: readonly Row[], scope: readonly Condition[], needed: readonly Column[]): Promise<(Row | undefined)[]>;
  /** Returns the rows as they were stored. */
  insert(rows: readonly Row[]): Promise<Row[]>;
  /** Returns the 409 of each new row that `insert` is sure to refuse for a unique value. */
  findDuplicates?(rows: readonly Row[]): Promise<(ServiceError | undefined)[]>;
  /** Returns the rows as they were stored. No row comes twice. */
  update(updates: readonly RowUpdate[]): Promise<Row[]>;
  delete(rows: readonly Row[]): Promise<void>;
}

export interface RowUpdate {
  /** The row as it was locked. */
  readonly before: Row;
  /** Its key, and the fields to write. One that is `undefined` is cleared. */
  readonly changes: Row;
}

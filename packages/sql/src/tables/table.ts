import type { Output, Schema } from "@aerogram/text";
import { type Kysely, type RawBuilder, sql, type Transaction } from "kysely";
import type { $ZodType } from "zod/v4/core";
import type { TableColumn } from "../columns/columns.js";
import { type AnyTables, inTransaction, withoutPlugins } from "../database/connection.js";
import type { ReadOptions } from "../database/time-limit.js";
import { SqlError } from "../database/errors.js";
import { quoteTable } from "../database/sql-text.js";
import { deleteByKeys, hasRoundedKey, selectByKeys } from "./by-key.js";
import { decodeRecord, decodeRecords, type RowFields, type TableDefinition } from "./definition.js";
import { findDuplicates } from "./duplicates.js";
import { explainError } from "./explain-error.js";
import { insertRows } from "./insert.js";
import { deleteRow, selectRow, updateRow } from "./one-row.js";
import type { MemberOf, NewRow } from "./options.js";
import { updateRows } from "./update.js";
import { type RowsWritten, WriteLog } from "./write-log.js";

/** New values for some fields. Null or `undefined` clears one. */
export type Changes<S extends Schema> = { [Member in MemberOf<S>]?: Output<S>[Member] | null };

/** An object with the fields of a row's key, such as the row itself. */
export type RowKey<S extends Schema, Key extends MemberOf<S>> = Pick<Output<S>, Key>;

/** The rows of one schema in one table. Writing projects and checks types, but runs no checks or refinements. */
export class Table<
  S extends Schema = $ZodType<RowFields>,
  Key extends MemberOf<S> = MemberOf<S>,
  Filled extends MemberOf<S> = never,
> {
  /** The database or transaction, for queries of your own. */
  readonly db: Kysely<AnyTables>;
  readonly row: S;
  readonly name: string;
  /** The table with its schema, as SQL. */
  readonly from: RawBuilder<unknown>;
  /** Every column as `decode` expects it, as SQL to select. */
  readonly cells: RawBuilder<unknown>;
  /** The first of `keys`. */
  readonly key: Key;
  /** The fields of the key. There are none if the table was opened without one. */
  readonly keys: readonly Key[];
  /** Whether the database makes the keys of new rows. */
  readonly generated: boolean;
  /** Whether it is a view or has no key, so that writes are refused. */
  readonly readOnly: boolean;
  /** Whether it is a view with an `order by` of its own. */
  readonly ordered: boolean;
  /** How text compares and sorts. */
  readonly collation: "codePoint" | "database";
  readonly columns: readonly TableColumn[];
  readonly #definition: TableDefinition;
  /** Present in a transaction that a table began. */
  readonly #log: WriteLog | undefined;

  /** @internal */
  constructor(db: Kysely<AnyTables>, row: S, definition: TableDefinition, log?: WriteLog) {
    this.db = db;
    this.row = row;
    this.name = definition.name;
    this.from = sql.raw(definition.from);
    this.cells = sql.raw(definition.cells);
    this.keys = definition.keys.map(({ member }) => member as Key);
    this.key = this.keys[0] as Key;
    this.generated = definition.generated;
    this.readOnly = definition.stored.view || !definition.keys.length;
    this.ordered = definition.stored.ordered ?? false;
    this.collation = definition.collation;
    this.columns = definition.columns;
    this.#definition = definition;
    this.#log = log;
  }

  /** Inserts all of the rows or none, and returns them as they were stored. A field left out takes its default. */
  async insert(rows: readonly NewRow<S, Key | Filled>[]): Promise<Output<S>[]> {
    return (await this.#writeAll({ kind: "insert", rows }, insertRows)) as Output<S>[];
  }

  /** The row with this key, if there is one. A key of several fields is given as an object. */
  async get(key: Output<S>[Key] | RowKey<S, Key>): Promise<Output<S> | undefined> {
    return (await selectRow(this.db, this.#definition, this.#keyFields(key))) as Output<S> | undefined;
  }

  /**
   * The row of each key, in the same order: whole, or with only the `fields` named. With `lock`, no one else can change
   * them until the transaction ends.
   */
  async getMany<Field extends MemberOf<S> = never>(
    keys: readonly RowKey<S, Key>[],
    {
      lock = false,
      fields,
      onRead,
    }: ReadOptions & { readonly lock?: boolean; readonly fields?: readonly Field[] | undefined } = {},
  ): Promise<(([Field] extends [never] ? Output<S> : Pick<Output<S>, Field>) | undefined)[]> {
    this.#requireKey();
    const columns = this.#definition.columns.filter(({ member }) => fields?.includes(member as Field) ?? true);
    return (await selectByKeys(this.db, this.#definition, keys, { lock, columns, onRead })) as never[];
  }

  /**
   * For each new row, the fields of a key or unique index whose values the table or an earlier row already has. It
   * misses those that only an insert can find, as in an index of an expression or a table with triggers.
   */
  findDuplicates(rows: readonly NewRow<S, Key | Filled>[]): Promise<(readonly string[] | undefined)[]> {
    return findDuplicates(this.db, this.#definition, rows);
  }

  /** Every row, in order of key. */
  async all(): Promise<Output<S>[]> {
    const { keys, stored } = this.#definition;
    const terms = keys.map(({ type, name, pairing }) =>
      type === "date" ? (pairing.order ?? pairing.value) : quoteTable(stored.name, name),
    );
    const order = sql.raw(terms.length ? `order by ${terms.join()}` : "");
    const { rows } = await sql<RowFields>`select ${this.cells} from ${this.from} ${order}`.execute(this.db);
    return (await decodeRecords(this.#definition, rows)) as Output<S>[];
  }

  /** Writes only the fields that `changes` has. Returns the whole row as it was stored, if there is one. */
  async update(key: Output<S>[Key] | RowKey<S, Key>, changes: Changes<S>): Promise<Output<S> | undefined> {
    const row = { ...changes, ...this.#keyFields(key) };
    const stored = await this.#write({ kind: "update", rows: [row] }, () => updateRow(this.db, this.#definition, row));
    return stored as Output<S> | undefined;
  }

  /**
   * Updates all of the rows or none. Each item has a row's key and the fields to write. For each it returns the fields
   * that may have changed, as they were stored, or nothing if there is no such row.
   */
  async updateMany(rows: readonly (RowKey<S, Key> & Changes<S>)[]): Promise<(Partial<Output<S>> | undefined)[]> {
    return (await this.#writeAll({ kind: "update", rows }, updateRows)) as (Partial<Output<S>> | undefined)[];
  }

  /** Deletes a row, and tells whether it was there. */
  async delete(key: Output<S>[Key] | RowKey<S, Key>): Promise<boolean> {
    const row = this.#keyFields(key);
    return this.#write({ kind: "delete", rows: [row] }, () => deleteRow(this.db, this.#definition, row));
  }

  /** Deletes all of the rows or none, and tells how many were there. */
  deleteMany(keys: readonly RowKey<S, Key>[]): Promise<number> {
    return this.#writeAll({ kind: "delete", rows: keys }, deleteByKeys);
  }

  /** Runs `work` in one transaction. Use only the table that it is given: on SQLite, other writes wait for it. */
  async transaction<Result>(work: (table: Table<S, Key, Filled>) => Promise<Result>): Promise<Result> {
    if (this.db.isTransaction) return work(this);
    const log = new WriteLog();
    let committing = false;
    try {
      return await this.db.transaction().execute(async (trx) => {
        const result = await work(new Table(trx, this.row, this.#definition, log));
        committing = true;
        return result;
      });
    } catch (error) {
      // A deferred constraint fails only at the commit.
      throw committing ? await explainError(error, this.db, this.#definition, log.writes) : error;
    }
  }

  /** The same table, in a transaction of yours. */
  within<Tables>(trx: Transaction<Tables> | Kysely<Tables>): Table<S, Key, Filled> {
    return new Table(withoutPlugins<Tables>(trx), this.row, this.#definition);
  }

  /** Turns the result of a query of your own into a row, or into as much of one as it has columns for. */
  decode(record: Readonly<RowFields>): Partial<Output<S>> {
    return decodeRecord(this.#definition, record) as Partial<Output<S>>;
  }

  /** Decodes many records, and lets other work run meanwhile. `onRead` is told what their JSON takes once parsed. */
  async decodeMany(
    records: readonly Readonly<RowFields>[],
    { onRead }: ReadOptions = {},
  ): Promise<Partial<Output<S>>[]> {
    return (await decodeRecords(this.#definition, records, onRead)) as Partial<Output<S>>[];
  }

  #writeAll<Result>(
    write: RowsWritten,
    run: (trx: Kysely<AnyTables>, definition: TableDefinition, rows: readonly RowFields[]) => Promise<Result>,
  ): Promise<Result> {
    return this.#write(write, () => inTransaction(this.db, (trx) => run(trx, this.#definition, write.rows)));
  }

  async #write<Result>(write: RowsWritten, run: () => Promise<Result>): Promise<Result> {
    if (this.#definition.stored.view) throw new SqlError("Unsupported", `The view "${this.name}" can only be read`);
    this.#requireKey();
    this.#log?.add(write);
    try {
      // This throws for a key that stands for several rows, all of which the write would change.
      if (write.kind !== "insert" && hasRoundedKey(this.#definition))
        await selectByKeys(this.db, this.#definition, write.rows, { lock: true, columns: [] });
      return await run();
    } catch (error) {
      throw await explainError(error, this.db, this.#definition, [write]);
    }
  }

  #requireKey(): void {
    if (!this.keys.length) throw new SqlError("Unsupported", `The table "${this.name}" was opened without a key`);
  }

  #keyFields(key: unknown): RowFields {
    this.#requireKey();
    const isObject = typeof key === "object" && key !== null && Object.hasOwn(key, this.key);
    if (isObject) return Object.fromEntries(this.keys.map((member) => [member, (key as RowFields)[member]]));
    if (this.keys.length === 1) return { [this.key]: key };
    throw new SqlError("Unsupported", `A key of the table "${this.name}" is an object with ${this.keys.join(" and ")}`);
  }
}

import type { Output, Schema } from "@aerogram/text";
import { type Kysely, type RawBuilder, sql } from "kysely";
import type { $ZodType } from "zod/v4/core";
import { type TableColumn, rowPlanOf } from "../columns/columns.js";
import { type AnyTables, inTransaction, withoutPlugins } from "../database/connection.js";
import type { TableDefinition } from "./definition.js";
import { insertRows } from "./insert.js";

type Dictionary = Record<string, unknown>;

/** The keys of a row's fields. */
export type MemberOf<S extends Schema> = keyof Output<S> & string;

/** A row to insert. Its key may be left out where the table generates one. */
export type NewRow<S extends Schema, Key extends MemberOf<S>> = Omit<Output<S>, Key> & Partial<Pick<Output<S>, Key>>;

/** New values for some fields. Null or `undefined` clears one. */
export type Changes<S extends Schema> = { [Member in MemberOf<S>]?: Output<S>[Member] | null };

/** The rows of one schema in one table. Writing projects and checks types, but runs no checks or refinements. */
export class Table<S extends Schema = $ZodType<Dictionary>, Key extends MemberOf<S> = MemberOf<S>> {
  /** The database or transaction, for queries of your own. */
  readonly db: Kysely<AnyTables>;
  readonly row: S;
  readonly name: string;
  readonly key: Key;
  /** Whether the database numbers new rows. */
  readonly generated: boolean;
  readonly columns: readonly TableColumn[];
  readonly #definition: TableDefinition;
  readonly #prototype: object | undefined;

  /** @internal */
  constructor(db: Kysely<AnyTables>, row: S, definition: TableDefinition) {
    this.db = db;
    this.row = row;
    this.name = definition.name;
    this.key = definition.key.member as Key;
    this.generated = definition.generated;
    this.columns = definition.columns;
    this.#definition = definition;
    this.#prototype = rowPlanOf(row).prototype;
  }

  /** Inserts all of the rows or none, and returns them with their keys. */
  async insert(rows: readonly NewRow<S, Key>[]): Promise<Output<S>[]> {
    const keys = await inTransaction(this.db, (trx) => insertRows(trx, this.#definition, rows));
    return rows.map((given: Dictionary, index) => {
      if (this.#isComplete(given)) return given as Output<S>;
      const row = this.#emptyRow();
      for (const column of this.columns) {
        const { member } = column;
        const value = member === this.key ? keys[index] : (given[member] ?? column.read(column.write(given[member])));
        if (value !== undefined) row[member] = value;
      }
      return row as Output<S>;
    });
  }

  /** The row with this key, if there is one. */
  async get(key: Output<S>[Key]): Promise<Output<S> | undefined> {
    const [row] = await this.#queryRows(
      sql`select ${this.#columnList} from ${sql.id(this.name)} where ${this.#keyEquals(key)}`,
    );
    return row;
  }

  /** Every row, in order of key. */
  all(): Promise<Output<S>[]> {
    return this.#queryRows(
      sql`select ${this.#columnList} from ${sql.id(this.name)} order by ${sql.id(this.#definition.key.name)}`,
    );
  }

  /** Writes only the fields that `changes` has, in one statement. Returns the whole row, if there is one. */
  async update(key: Output<S>[Key], changes: Changes<S>): Promise<Output<S> | undefined> {
    const assignments = this.columns
      .filter(({ member }) => member !== this.key && Object.hasOwn(changes, member))
      .map((column) => sql`${sql.id(column.name)} = ${column.write((changes as Dictionary)[column.member])}`);
    if (!assignments.length) return this.get(key);
    const [row] = await this.#queryRows(
      sql`update ${sql.id(this.name)} set ${sql.join(assignments)} where ${this.#keyEquals(key)} returning ${this.#columnList}`,
    );
    return row;
  }

  /** Deletes a row, and tells whether it was there. */
  async delete(key: Output<S>[Key]): Promise<boolean> {
    const result = await sql`delete from ${sql.id(this.name)} where ${this.#keyEquals(key)}`.execute(this.db);
    return Boolean(result.numAffectedRows);
  }

  /** Runs `work` in one transaction. Use only the table that it is given, which holds SQLite's only connection. */
  transaction<Result>(work: (table: Table<S, Key>) => Promise<Result>): Promise<Result> {
    return inTransaction(this.db, (trx) => work(this.within(trx)));
  }

  /** The same table, in a transaction of yours. */
  within<Tables>(trx: Kysely<Tables>): Table<S, Key> {
    return new Table(withoutPlugins(trx), this.row, this.#definition);
  }

  /** Turns the result of a query of your own into a row, or into as much of one as it has columns for. */
  decode(record: Readonly<Dictionary>): Partial<Output<S>> {
    const row = this.#emptyRow();
    for (const column of this.columns) {
      const value = Object.hasOwn(record, column.name) ? column.read(record[column.name]) : undefined;
      if (value !== undefined) row[column.member] = value;
    }
    return row as Partial<Output<S>>;
  }

  get #columnList(): RawBuilder<unknown> {
    return sql.join(this.columns.map(({ name }) => sql.id(name)));
  }

  #keyEquals(value: unknown): RawBuilder<unknown> {
    const { key } = this.#definition;
    return sql`${sql.id(key.name)} = ${key.write(value)}`;
  }

  /** Whether a row would be read back just as it is, which spares a bulk insert a copy of each. */
  #isComplete(row: Dictionary): boolean {
    let index = 0;
    for (const member in row) if (member !== this.columns[index++]?.member || row[member] == null) return false;
    return index === this.columns.length && !this.#prototype;
  }

  #emptyRow(): Dictionary {
    return this.#prototype ? Object.create(this.#prototype) : {};
  }

  async #queryRows(query: RawBuilder<unknown>): Promise<Output<S>[]> {
    const { rows } = await query.execute(this.db);
    return rows.map((record) => this.decode(record as Dictionary) as Output<S>);
  }
}

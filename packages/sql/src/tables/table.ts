import type { Output, Schema } from "@aerogram/text";
import { type Kysely, type RawBuilder, sql } from "kysely";
import type { $ZodType } from "zod/v4/core";
import { type TableColumn, rowPlanOf } from "../columns/columns.js";
import { type AnyTables, atomically, untyped } from "../database/connection.js";
import type { Layout } from "./definition.js";
import { insertRows } from "./insert.js";

type Dictionary = Record<string, unknown>;

/** The keys of a row's members. */
export type MemberOf<S extends Schema> = keyof Output<S> & string;

/** A row to insert. Its key may be left out where the table generates one. */
export type NewRow<S extends Schema, Key extends MemberOf<S>> = Omit<Output<S>, Key> & Partial<Pick<Output<S>, Key>>;

/** New values for some members. Null or `undefined` clears one. */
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
  readonly #layout: Layout;
  readonly #prototype: object | undefined;

  /** @internal */
  constructor(db: Kysely<AnyTables>, row: S, layout: Layout) {
    this.db = db;
    this.row = row;
    this.name = layout.name;
    this.key = layout.key.member as Key;
    this.generated = layout.generated;
    this.columns = layout.columns;
    this.#layout = layout;
    this.#prototype = rowPlanOf(row).prototype;
  }

  /** Inserts all of the rows or none, and gives them back with their keys. */
  async insert(rows: readonly NewRow<S, Key>[]): Promise<Output<S>[]> {
    const keys = await atomically(this.db, (trx) => insertRows(trx, this.#layout, rows));
    return rows.map((given: Dictionary, index) => {
      if (this.#isWhole(given)) return given as Output<S>;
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
    const [row] = await this.#rows(sql`select ${this.#names} from ${sql.id(this.name)} where ${this.#hasKey(key)}`);
    return row;
  }

  /** Every row, in order of key. */
  all(): Promise<Output<S>[]> {
    return this.#rows(sql`select ${this.#names} from ${sql.id(this.name)} order by ${sql.id(this.#layout.key.name)}`);
  }

  /** Writes only the members that `changes` has, in one statement. Gives the whole row, if there is one. */
  async update(key: Output<S>[Key], changes: Changes<S>): Promise<Output<S> | undefined> {
    const assignments = this.columns
      .filter(({ member }) => member !== this.key && Object.hasOwn(changes, member))
      .map((column) => sql`${sql.id(column.name)} = ${column.write((changes as Dictionary)[column.member])}`);
    if (!assignments.length) return this.get(key);
    const [row] = await this.#rows(
      sql`update ${sql.id(this.name)} set ${sql.join(assignments)} where ${this.#hasKey(key)} returning ${this.#names}`,
    );
    return row;
  }

  /** Deletes a row, and tells whether it was there. */
  async delete(key: Output<S>[Key]): Promise<boolean> {
    const result = await sql`delete from ${sql.id(this.name)} where ${this.#hasKey(key)}`.execute(this.db);
    return Boolean(result.numAffectedRows);
  }

  /** Runs `work` in one transaction. Use only the table that it is given: SQLite's one connection is taken. */
  transaction<Result>(work: (table: Table<S, Key>) => Promise<Result>): Promise<Result> {
    return atomically(this.db, (trx) => work(this.within(trx)));
  }

  /** The same table, in a transaction of yours. */
  within<Tables>(trx: Kysely<Tables>): Table<S, Key> {
    return new Table(untyped(trx), this.row, this.#layout);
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

  get #names(): RawBuilder<unknown> {
    return sql.join(this.columns.map(({ name }) => sql.id(name)));
  }

  #hasKey(value: unknown): RawBuilder<unknown> {
    const { key } = this.#layout;
    return sql`${sql.id(key.name)} = ${key.write(value)}`;
  }

  /** Whether a row would be read back just as it is, which spares a bulk insert a copy of each. */
  #isWhole(row: Dictionary): boolean {
    let index = 0;
    for (const member in row) if (member !== this.columns[index++]?.member || row[member] == null) return false;
    return index === this.columns.length && !this.#prototype;
  }

  #emptyRow(): Dictionary {
    return this.#prototype ? Object.create(this.#prototype) : {};
  }

  async #rows(query: RawBuilder<unknown>): Promise<Output<S>[]> {
    const { rows } = await query.execute(this.db);
    return rows.map((record) => this.decode(record as Dictionary) as Output<S>);
  }
}

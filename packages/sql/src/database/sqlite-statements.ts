// The prepared statements of one connection.
import { SqlError } from "./errors.js";
import type { NativeDatabase, NativeStatement } from "./libsql.js";
import { StatementHandles } from "./sqlite-handles.js";
import { type LookupTest, lookupTestOf } from "./sqlite-lookups.js";
import { type StatementKind, statementKindOf, verbOf } from "./sqlite-statement-kinds.js";
import { type RowDelivery, decodeGuarded, guardText } from "./sqlite-text-guard.js";
import { recordReader, type SqliteRecord } from "./sqlite-values.js";
import type { LimitedQuery } from "./time-limit.js";

const ALL_COLUMNS = /(?:select|distinct|all|returning|[,./])\s*\*/i;
/** Looking at the plan is worth it only for a statement that keeps coming. */
const USES_BEFORE_PLAN = 3;

/** How a statement runs on the main thread. */
export interface Lookup {
  readonly applies: LookupTest;
  /** A query gives each row as it finds it, since even a few may be large. */
  readonly native: NativeStatement;
}

export interface PreparedStatement {
  readonly native: NativeStatement;
  readonly kind: StatementKind;
  readonly returnsRows: boolean;
  readonly explains: boolean;
  /** Takes the cells as libsql gives them, and may change them. */
  readonly toRecords: (rows: unknown[][]) => SqliteRecord[];
  /** Absent unless it is known to touch only a few rows. */
  lookup: Lookup | undefined;
  uses: number;
}

export class StatementCache {
  readonly handles = new StatementHandles();
  readonly #database: NativeDatabase;
  readonly #statements = new Map<string, PreparedStatement>();
  #encoding: string | undefined;

  constructor(database: NativeDatabase) {
    this.#database = database;
  }

  /** Returns a promise only if there is something to wait for. */
  prepare(query: LimitedQuery, delivery: RowDelivery): PreparedStatement | Promise<PreparedStatement> {
    const key = delivery === "gathered" ? query.sql : `${delivery} ${query.sql}`;
    const cached = this.#statements.get(key);
    return cached && cached.uses > USES_BEFORE_PLAN ? cached : this.#prepareSlowly(key, query, delivery);
  }

  /** Runs a small query of our own. */
  async select(text: string, parameters: readonly unknown[] = []): Promise<SqliteRecord[]> {
    const statement = await this.#cached(text, text);
    return readAll(statement, this.#database.iterateOnMainThread(statement.native, parameters), parameters);
  }

  async #prepareSlowly(key: string, query: LimitedQuery, delivery: RowDelivery): Promise<PreparedStatement> {
    const text = query.sql;
    if (this.handles.isFull) {
      this.#statements.clear();
      this.handles.retire();
    }
    const verb = verbOf(text);
    // Some pragmas act when they are prepared, not when they are run.
    if (verb === "pragma") {
      const pragma = await this.#compile(text);
      if (/encoding/i.test(text)) this.#encoding = undefined;
      return pragma;
    }
    if (/^(?:create|alter|drop|attach|detach)$/.test(verb)) {
      this.#statements.clear();
      return this.#compile(text);
    }
    // What `*` stands for changes with the tables, which another connection may alter too.
    const [schema] = ALL_COLUMNS.test(text)
      ? await this.select("select schema_version from pragma_schema_version")
      : [];
    const statement = await this.#cached(schema ? `${Number(schema.schema_version)} ${key}` : key, text, delivery);
    const mayBeLookup = delivery !== "measured" && (statement.kind === "read" || statement.kind === "write");
    if (++statement.uses === USES_BEFORE_PLAN && mayBeLookup) {
      const applies = await lookupTestOf(query, statement.kind === "write", this.select.bind(this));
      const { native } = applies && statement.kind === "read" ? await this.#compile(text, "direct") : statement;
      statement.lookup = applies && { applies, native };
    }
    return statement;
  }

  async #cached(key: string, text: string, delivery?: RowDelivery): Promise<PreparedStatement> {
    const statement = this.#statements.get(key) ?? (await this.#compile(text, delivery));
    this.#statements.set(key, statement);
    return statement;
  }

  async #compile(text: string, delivery: RowDelivery = "gathered"): Promise<PreparedStatement> {
    const encoding = (this.#encoding ??= await this.#readEncoding());
    const verb = verbOf(text);
    const mayReturnRows = verb === "select" || verb === "with" || (verb !== "explain" && /returning/i.test(text));
    if (mayReturnRows && ALL_COLUMNS.test(text)) await this.#checkColumnNames(text);
    const plain = await this.#prepareNative(text);
    const returnsRows = plain.reader;
    const names = returnsRows ? plain.columns().map(({ name }) => name) : [];
    const guarded = returnsRows ? guardText(text, names, { encoding, delivery }) : undefined;
    const native = guarded ? await this.#prepareNative(guarded) : plain;
    if (returnsRows) native.raw();
    const toRecord = recordReader(names);
    const toRecords = (rows: unknown[][]): SqliteRecord[] => {
      if (guarded) decodeGuarded(rows, encoding);
      return rows.map(toRecord);
    };
    const explains = verb === "explain";
    return { native, kind: statementKindOf(text), returnsRows, explains, toRecords, lookup: undefined, uses: 0 };
  }

  async #prepareNative(text: string): Promise<NativeStatement> {
    const statement = await this.#database.prepare(text);
    this.handles.add(statement, text);
    return statement;
  }

  async #readEncoding(): Promise<string> {
    const statement = await this.#prepareNative("pragma encoding");
    statement.raw();
    return [...this.#database.iterateOnMainThread(statement, [])].join();
  }

  /** libsql also aborts on a result whose name or declared type is not UTF-8, which only `*` can ask for. */
  async #checkColumnNames(text: string): Promise<void> {
    const suspects = `select part.name || part.type as text from sqlite_master as entry, pragma_table_xinfo(entry.name) as part
      where entry.type = 'table' and instr(lower(?), lower(entry.name))`;
    const columns = await this.select(suspects, [text]);
    if (!columns.some((column) => String(column.text).includes("\ufffd"))) return;
    throw new SqlError(
      "Unsupported",
      "A column of this table has a name that is not UTF-8: list the others in place of *",
    );
  }
}

/** Reads a short result in one go. */
export function readAll(
  statement: PreparedStatement,
  rows: Iterable<unknown[]>,
  parameters: readonly unknown[],
): SqliteRecord[] {
  const records = statement.toRecords([...rows]);
  // libsql would leave it running, and with it the next read's snapshot. `get` resets it.
  if (statement.explains) statement.native.get(parameters);
  return records;
}

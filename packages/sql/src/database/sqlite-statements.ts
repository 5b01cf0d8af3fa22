// Prepared statements, and the values that pass in and out of libsql.
import type { SqliteStatement } from "kysely";
import type Libsql from "libsql";
import { SqlError } from "./errors.js";
import { narrowInteger } from "./integers.js";
import { decodeGuarded, guardText } from "./sqlite-text-guard.js";

const CACHED_STATEMENTS = 100;
const ALL_COLUMNS = /(?:select|distinct|all|returning|[,./])\s*\*/i;

export class StatementCache {
  readonly #database: Libsql.Database;
  readonly #statements = new Map<string, SqliteStatement>();
  readonly #schemaVersion: Libsql.Statement;
  readonly #encoding: string;

  constructor(database: Libsql.Database) {
    this.#database = database;
    this.#schemaVersion = database.prepare("select schema_version from pragma_schema_version").raw();
    const [encoding] = database.prepare("pragma encoding").raw().all().flat();
    this.#encoding = String(encoding);
  }

  prepare(text: string): SqliteStatement {
    // Some pragmas act when they are prepared, not when they are run.
    if (/^\s*pragma/i.test(text)) return this.#compile(text);
    if (/^\s*(commit|end|release)\b/i.test(text)) return this.#uncompiled(text);
    // What `*` stands for changes with the tables, which another connection may alter too.
    if (/^\s*(alter|drop|detach)/i.test(text)) this.clear();
    const key = ALL_COLUMNS.test(text) ? `${this.#schemaVersion.all().join()} ${text}` : text;
    const statements = this.#statements;
    const statement = statements.get(key) ?? this.#compile(text);
    // Putting it back last keeps the map in order of use.
    statements.delete(key);
    statements.set(key, statement);
    if (statements.size > CACHED_STATEMENTS) statements.delete(statements.keys().next().value as string);
    return statement;
  }

  clear(): void {
    this.#statements.clear();
  }

  /** A prepared commit that a deferred constraint fails is left running, and with it the next read's snapshot. */
  #uncompiled(text: string): SqliteStatement {
    const run = () => {
      this.#database.exec(text);
      return { changes: 0, lastInsertRowid: 0 };
    };
    return { reader: false, run, all: () => [], iterate: () => [].values() };
  }

  #compile(text: string): SqliteStatement {
    if (ALL_COLUMNS.test(text) && /^\s*(select|with)|returning/i.test(text)) this.#checkColumnNames(text);
    const plain = this.#database.prepare(text);
    const { reader } = plain;
    const names = reader ? plain.columns().map(({ name }) => name) : [];
    const guarded = reader ? guardText(text, names) : undefined;
    const statement = guarded ? this.#database.prepare(guarded) : plain;
    const toRecord = recordReader(names);
    if (reader) statement.raw();
    const explains = /^\s*explain/i.test(text);
    const all = (parameters: readonly unknown[]): unknown[] => {
      const rows = statement.all(toParameters(parameters)) as unknown[][];
      if (guarded) decodeGuarded(rows, this.#encoding);
      // libsql would leave it running, and with it the next read's snapshot. `get` resets it.
      if (explains) statement.get(toParameters(parameters));
      return rows.map(toRecord);
    };
    return {
      reader,
      all,
      run: (parameters) => statement.run(toParameters(parameters)),
      // An open cursor would keep the file locked if its reader left early.
      iterate: (parameters) => all(parameters).values(),
    };
  }

  /** libsql also aborts on a result whose name or declared type is not UTF-8, which only `*` can ask for. */
  #checkColumnNames(text: string): void {
    const suspects = `select part.name || part.type as text from sqlite_master as entry, pragma_table_xinfo(entry.name) as part
      where entry.type = 'table' and instr(lower(?), lower(entry.name))`;
    const columns = this.prepare(suspects).all([text]) as { text: string }[];
    if (!columns.some((column) => column.text.includes("\ufffd"))) return;
    throw new SqlError(
      "Unsupported",
      "A column of this table has a name that is not UTF-8: list the others in place of *",
    );
  }
}

function recordReader(names: readonly string[]): (cells: unknown[]) => unknown {
  const isPlain = !names.includes("__proto__");
  const toValue = (cell: unknown): unknown => {
    if (typeof cell !== "object") return typeof cell === "bigint" ? narrowInteger(cell) : cell;
    return cell instanceof ArrayBuffer || cell instanceof Uint8Array ? new Uint8Array(cell) : cell;
  };
  return (cells) => {
    const record: Record<string, unknown> = isPlain ? {} : Object.create(null);
    for (let index = 0; index < names.length; index++) record[names[index] as string] = toValue(cells[index]);
    return record;
  };
}

function toParameters(parameters: readonly unknown[]): readonly unknown[] {
  return parameters.every(isBindable) ? parameters : parameters.map(toParameter);
}

function isBindable(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint" || value === null;
}

// libsql aborts the whole process on a parameter of a type that it does not know.
function toParameter(value: unknown): unknown {
  if (isBindable(value) || value instanceof Uint8Array) return value;
  if (typeof value === "boolean") return value ? 1 : 0;
  if (value === undefined) return null;
  if (value instanceof Date) return value.toISOString();
  throw new TypeError(`SQLite cannot take ${Object.prototype.toString.call(value)} as a parameter`);
}

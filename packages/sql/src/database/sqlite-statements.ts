// Prepared statements, and the values that pass in and out of libsql.
import type { SqliteStatement } from "kysely";
import type Libsql from "libsql";
import { narrowInteger } from "./integers.js";
import { decodeGuarded, guardText } from "./sqlite-text-guard.js";

const CACHED_STATEMENTS = 100;

export class StatementCache {
  readonly #database: Libsql.Database;
  readonly #statements = new Map<string, SqliteStatement>();
  readonly #schemaVersion: Libsql.Statement;
  readonly #decoder: Pick<TextDecoder, "decode">;

  constructor(database: Libsql.Database) {
    this.#database = database;
    this.#schemaVersion = database.prepare("select schema_version from pragma_schema_version").raw();
    const [encoding] = database.prepare("pragma encoding").raw().all().flat();
    this.#decoder = new TextDecoder(String(encoding), { ignoreBOM: true });
  }

  prepare(text: string): SqliteStatement {
    // Some pragmas act when they are prepared, not when they are run.
    if (/^\s*pragma/i.test(text)) return this.#compile(text);
    // What `*` stands for changes with the tables, which another connection may alter too.
    if (/^\s*(alter|drop|detach)/i.test(text)) this.clear();
    const key = /[^(]\*/.test(text) ? `${this.#schemaVersion.all().join()} ${text}` : text;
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

  #compile(text: string): SqliteStatement {
    const plain = this.#database.prepare(text);
    const { reader } = plain;
    const names = reader ? plain.columns().map(({ name }) => name) : [];
    const guarded = reader ? guardText(text, names) : text;
    const statement = guarded === text ? plain : this.#database.prepare(guarded);
    if (reader) statement.raw();
    const all = (parameters: readonly unknown[]): unknown[] =>
      statement.all(toParameters(parameters)).map((cells) => this.#toRecord(names, cells as unknown[]));
    return {
      reader,
      all,
      run: (parameters) => statement.run(toParameters(parameters)),
      // An open cursor would keep the file locked if its reader left early.
      iterate: (parameters) => all(parameters).values(),
    };
  }

  #toRecord(names: readonly string[], cells: readonly unknown[]): Record<string, unknown> {
    const record: Record<string, unknown> = {};
    for (let index = 0; index < names.length; index++) record[names[index] as string] = this.#toValue(cells[index]);
    return record;
  }

  #toValue(cell: unknown): unknown {
    if (typeof cell === "string") return decodeGuarded(cell, this.#decoder);
    if (typeof cell === "bigint") return narrowInteger(cell);
    return cell instanceof ArrayBuffer || cell instanceof Uint8Array ? new Uint8Array(cell) : cell;
  }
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

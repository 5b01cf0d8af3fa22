import { setTimeout } from "node:timers/promises";
import { isDuplicate, SqlError, type Table } from "@aerogram/sql";
import { sql } from "kysely";
import type { Column } from "../messages/columns.js";
import { badRequest } from "../query/errors.js";
import { duplicateError } from "./refusals.js";
import type { Row, Source, SourceWriter } from "./source.js";
import type { SqlTerms } from "./sql-terms.js";

const DEADLOCK = "40P01";
const ATTEMPTS = 5;
const PAUSE_MS = 200;

/** Transactions on a table. What the database refuses because of the caller's values becomes a 4xx. */
export function sqlTransactions(table: Table, terms: SqlTerms, key: Column): Source["transaction"] {
  return async (work) => {
    for (let attempt = 1; ; attempt++) {
      try {
        return await table.transaction((within) => work(tableWriter(within, terms, key)));
      } catch (error) {
        // Two batches that insert the same keys in different orders: PostgreSQL lets one finish and ends the other.
        if (attempt === ATTEMPTS || (error as { code?: unknown } | null)?.code !== DEADLOCK) throw error;
      }
      await setTimeout(PAUSE_MS * attempt);
    }
  };
}

function tableWriter(table: Table, terms: SqlTerms, key: Column): SourceWriter {
  const cells = sql.join(table.columns.map(({ name }) => sql.id(name)));
  // SQLite has no row locks, and needs none: it lets one transaction write at a time.
  const locking = terms.dialect === "postgres" ? sql`for update` : sql``;

  return {
    async lock(where) {
      const { rows } = await sql<Row>`select ${cells} from ${sql.id(table.name)}
        where ${terms.where(where)} order by ${terms.value(key)} ${locking}`.execute(table.db);
      return rows.map((record) => table.decode(record));
    },
    insert: (rows) => table.insert(rows).catch(throwAsClientError),
    async update(value, changes) {
      await table.update(value, changes).catch(throwAsClientError);
    },
    async delete(value) {
      await table.delete(value);
    },
  };
}

function throwAsClientError(error: unknown): never {
  if (isDuplicate(error)) throw duplicateError([], error);
  const unstorable = error instanceof SqlError && error.code === "Unrepresentable";
  throw unstorable ? badRequest(error.code, error.member ?? "", error.message) : error;
}

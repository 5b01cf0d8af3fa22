import { CompiledQuery, type Dialect, PostgresDialect } from "kysely";
import { narrowInteger } from "./integers.js";

const CONNECT_TIMEOUT_MS = 10_000;

/** The setting in which a connection keeps the schema that its URL names. */
export const URL_SCHEMA_SETTING = "aerogram.schema";

// The usual path stays behind the schema, since extensions and tables made earlier are there.
const USE_SCHEMA = `select set_config('${URL_SCHEMA_SETTING}', $1, false),
  set_config('search_path', concat_ws(',', quote_ident($1), nullif(current_setting('search_path'), '')), false)`;

export function postgresDialect(connectionString: string, readOnly: boolean): Dialect {
  const schema = new URLSearchParams(/\?([^#]*)/.exec(connectionString)?.[1]).get("schema");
  return new PostgresDialect({
    async onCreateConnection(connection) {
      if (schema) await connection.executeQuery(CompiledQuery.raw(USE_SCHEMA, [schema]));
      if (readOnly) await connection.executeQuery(CompiledQuery.raw("set default_transaction_read_only = on"));
    },
    async pool() {
      const { default: pg } = await import("pg");
      const types = new pg.TypeOverrides();
      types.setTypeParser(pg.types.builtins.INT8, narrowInteger);
      const pool = new pg.Pool({ connectionString, types, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
      // Without listeners, a dropped connection ends the process. With them its query fails, and the pool replaces it.
      pool.on("error", ignore);
      pool.on("connect", (client) => client.on("error", ignore));
      return pool;
    },
  });
}

function ignore(): void {}

import { type Dialect, PostgresDialect } from "kysely";
import { narrowInteger } from "./integers.js";

const CONNECT_TIMEOUT_MS = 10_000;

export function postgresDialect(connectionString: string): Dialect {
  return new PostgresDialect({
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

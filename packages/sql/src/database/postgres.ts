// Kysely's PostgreSQL dialect over pg, with queries that can be stopped.
import {
  type DatabaseConnection,
  type Dialect,
  type Driver,
  PostgresDialect,
  type PostgresDialectConfig,
  PostgresDriver,
} from "kysely";
import type { Pool, PoolClient } from "pg";
import { narrowInteger } from "./integers.js";
import { PostgresLease } from "./postgres-lease.js";

const CONNECT_TIMEOUT_MS = 10_000;

/** The setting in which a connection keeps the schema that its URL names. */
export const URL_SCHEMA_SETTING = "aerogram.schema";

// The usual path stays behind the schema, since extensions and tables made earlier are there.
const USE_SCHEMA = `select set_config('${URL_SCHEMA_SETTING}', $1, false),
  set_config('search_path', concat_ws(',', quote_ident($1), nullif(current_setting('search_path'), '')), false)`;

/** Only Kysely's own way of connecting reads it, which `PgDriver` replaces. */
const NO_POOL = {} as PostgresDialectConfig;

export function postgresDialect(connectionString: string, readOnly: boolean, timeoutMs: number): Dialect {
  const createDriver = (): Driver => new PgDriver(connectionString, readOnly, timeoutMs);
  return Object.assign(new PostgresDialect(NO_POOL), { createDriver });
}

class PgDriver extends PostgresDriver {
  readonly #connectionString: string;
  readonly #readOnly: boolean;
  readonly #timeoutMs: number;
  readonly #prepared = new WeakSet<PoolClient>();
  #pool!: Pool;

  constructor(connectionString: string, readOnly: boolean, timeoutMs: number) {
    super(NO_POOL);
    this.#connectionString = connectionString;
    this.#readOnly = readOnly;
    this.#timeoutMs = timeoutMs;
  }

  override async init(): Promise<void> {
    const { default: pg } = await import("pg");
    const types = new pg.TypeOverrides();
    types.setTypeParser(pg.types.builtins.INT8, narrowInteger);
    const connectionString = this.#connectionString;
    this.#pool = new pg.Pool({ connectionString, types, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
    // Without listeners, a dropped connection ends the process. With them its query fails, and the pool replaces it.
    this.#pool.on("error", ignore);
    this.#pool.on("connect", (client) => client.on("error", ignore));
  }

  override async acquireConnection(): Promise<DatabaseConnection> {
    const client = await this.#pool.connect();
    try {
      if (!this.#prepared.has(client)) await this.#prepare(client);
    } catch (error) {
      client.release(true);
      throw error;
    }
    return new PostgresLease(client, this.#timeoutMs);
  }

  override rollbackTransaction(lease: DatabaseConnection): Promise<void> {
    return (lease as PostgresLease).rollBack();
  }

  override async releaseConnection(lease: DatabaseConnection): Promise<void> {
    (lease as PostgresLease).end();
  }

  override destroy(): Promise<void> {
    return this.#pool.end();
  }

  async #prepare(client: PoolClient): Promise<void> {
    const schema = schemaInUrl(this.#connectionString);
    if (schema) await client.query(USE_SCHEMA, [schema]);
    if (this.#readOnly) await client.query("set default_transaction_read_only = on");
    this.#prepared.add(client);
  }
}

/** As Prisma, JDBC and Go's drivers write it. The last two may also list several, which names no one schema. */
function schemaInUrl(url: string): string | undefined {
  const query = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
  return query.get("schema") ?? /^\w+$/.exec(query.get("currentSchema") ?? query.get("search_path") ?? "")?.[0];
}

function ignore(): void {}

// A connection from PostgreSQL's pool. Its time limit is kept here: a pooler would refuse or leak `statement_timeout`.
import { connect, type Socket } from "node:net";
import { CompiledQuery, type DatabaseConnection, type QueryResult } from "kysely";
import type { PoolClient, QueryResult as PgResult } from "pg";
import { CHECK_EVERY_MS, type LimitedQuery, QueryClock } from "./time-limit.js";

const QUERY_CANCELED = "57014";
const CANCEL_REQUEST_CODE = 80_877_102;
const CANCEL_AGAIN_MS = 500;
/** A server that has not stopped a query after this long is taken to be out of reach. */
const GIVE_UP_MS = 5000;
/** To stop one of these would leave the outcome of its transaction open. */
const ENDS_TRANSACTION = /^\s*(?:commit|end|rollback)\b/i;
const WRITE_COMMANDS = new Set(["INSERT", "UPDATE", "DELETE", "MERGE"]);

/** What pg keeps of a connection, beyond its declared types. */
interface Backend {
  readonly host: string;
  readonly port: number;
  readonly processID: number;
  readonly secretKey: number;
  readonly connection: { readonly stream: Socket };
}

export class PostgresLease implements DatabaseConnection {
  readonly #client: PoolClient & Backend;
  #timeoutMs: number;
  #broken = false;

  constructor(client: PoolClient, timeoutMs: number) {
    this.#client = client as PoolClient & Backend;
    this.#timeoutMs = timeoutMs;
  }

  async executeQuery<Row>(query: LimitedQuery): Promise<QueryResult<Row>> {
    if (query.liftsTimeLimit) this.#timeoutMs = Infinity;
    // The result of several statements in one text has none of these.
    const { command = "", rowCount, rows = [] } = await this.#run(query);
    // Kysely looks here for a commit that rolled back.
    if (command === "COMMIT" || command === "ROLLBACK") return { rows: [{ command } as Row] };
    return { rows, numAffectedRows: WRITE_COMMANDS.has(command) ? BigInt(rowCount ?? 0) : undefined };
  }

  streamQuery(): never {
    throw new Error("This PostgreSQL connection cannot stream a query: page by key instead");
  }

  async rollBack(): Promise<void> {
    // A broken connection is closed when it is given back, and the server rolls back then.
    if (this.#broken) return;
    this.#broken = true;
    await this.executeQuery(CompiledQuery.raw("rollback"));
    this.#broken = false;
  }

  end(): void {
    this.#client.release(this.#broken);
  }

  async #run(query: LimitedQuery): Promise<Partial<PgResult>> {
    const clock = new QueryClock(ENDS_TRANSACTION.test(query.sql) ? Infinity : this.#timeoutMs, query);
    const cancels: Promise<void>[] = [];
    let overAtMs: number | undefined;
    const timer = setInterval(() => {
      if (!clock.isOver) return;
      const overForMs = clock.elapsedMs - (overAtMs ??= clock.elapsedMs);
      if (overForMs > GIVE_UP_MS) this.#cut();
      // Again, since it has no effect on a query that has yet to arrive.
      else if (overForMs >= cancels.length * CANCEL_AGAIN_MS) cancels.push(this.#cancel());
    }, CHECK_EVERY_MS);
    const { stream } = this.#client.connection;
    const countChunk = (chunk: Buffer) => clock.countRead(chunk, ({ length }) => length);
    if (query.onRead) stream.on("data", countChunk);

    try {
      const result = await this.#client.query(query.sql, [...query.parameters]);
      if (clock.isRefused) throw clock.reason();
      return result;
    } catch (error) {
      if (clock.isRefused) throw clock.reason();
      if (cancels.length && (error as { code?: unknown }).code === QUERY_CANCELED) throw clock.reason(error);
      // The outcome is unknown, so this is no `Timeout`.
      if (this.#broken && cancels.length) throw new Error("PostgreSQL did not answer in time", { cause: error });
      // pg's stack leads only to its socket.
      if (error instanceof Error) Error.captureStackTrace(error);
      throw error;
    } finally {
      clearInterval(timer);
      stream.off("data", countChunk);
      clock.stop();
      // A request that arrived late would stop the next query.
      if (cancels.length) await Promise.all(cancels);
    }
  }

  /** Sends the protocol's request to cancel, which needs no login and no free connection. Resolves once it is taken. */
  #cancel(): Promise<void> {
    const { host, port, processID, secretKey, connection } = this.#client;
    const request = Buffer.alloc(16);
    [request.length, CANCEL_REQUEST_CODE, processID, secretKey].forEach((word, at) =>
      request.writeInt32BE(word, 4 * at),
    );
    const socket = host.startsWith("/")
      ? connect(`${host}/.s.PGSQL.${port}`)
      : connect(port, connection.stream.remoteAddress ?? host);
    socket.setTimeout(GIVE_UP_MS, () => socket.destroy(new Error("No answer")));
    socket.on("error", () => (this.#broken = true)).write(request);
    return new Promise((resolve) => socket.resume().on("close", () => resolve()));
  }

  #cut(): void {
    this.#broken = true;
    this.#client.connection.stream.destroy();
  }
}

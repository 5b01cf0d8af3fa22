import { sql } from "kysely";
import { describe, expect, test, vi } from "vitest";
import { connections } from "./connections.js";
import { freshPostgres } from "./databases.js";
import { tablesSuite } from "./tables.suite.js";
import { sideBySideSuite, timeLimitSuite } from "./time-limit.suite.js";
import { valuesSuite } from "./values.suite.js";

describe("PostgreSQL values", () => valuesSuite(freshPostgres));
describe("PostgreSQL tables", () => tablesSuite(freshPostgres));
describe("PostgreSQL time limits", () => timeLimitSuite(freshPostgres));
describe("PostgreSQL", () => sideBySideSuite(freshPostgres));

describe("a connection that the server drops", () => {
  const connect = connections(freshPostgres);
  const dropOthers = (db) =>
    sql`select pg_terminate_backend(pid, 5000) from pg_stat_activity
      where datname = current_database() and pid <> pg_backend_pid()`.execute(db);

  test("is replaced, whether it was idle or in a transaction", async () => {
    const [db, admin] = [connect(), connect()];
    const answers = async () => expect((await sql`select 1 as one`.execute(db)).rows).toEqual([{ one: 1 }]);
    await answers();
    await dropOthers(admin);
    await vi.waitFor(answers);
    await expect(db.transaction().execute(() => dropOthers(admin))).rejects.toThrow(/connection/i);
    await vi.waitFor(answers);
  });
});

import { test } from "vitest";
import { freshSqlite } from "../../packages/sql/test/databases.js";
import { importThroughKills } from "./kills.suite.js";

// SQLite runs in the host, so it dies with it.
test("every row lands once on one host with SQLite", { timeout: 600_000 }, async (context) => {
  const { url, drop } = await freshSqlite();
  context.onTestFinished(drop);
  await importThroughKills(context, { databaseUrl: url, hostCount: 1 });
});

import { expect, test } from "vitest";
import { freshSqlite } from "../../sql/test/databases.js";
import { workspace } from "./command.js";
import { databasesSuite } from "./databases.suite.js";

databasesSuite(freshSqlite, "sqlite", (url) => url.replace("sqlite:", ""));

test("a missing database is not created, and an empty one is not served", async (context) => {
  const { run, read } = workspace(context, { "empty.db": "" });
  expect(await run(["serve", "./shop.db"])).toMatchObject({ code: 1, err: expect.stringContaining("no such file") });
  expect(read("shop.db")).toBeUndefined();
  expect(await run(["serve", "./empty.db"])).toMatchObject({ code: 1, err: expect.stringContaining("has no tables") });
});

import { expect, test } from "vitest";
import { freshPostgres } from "../../sql/test/databases.js";
import { workspace } from "./command.js";
import { databasesSuite } from "./databases.suite.js";

databasesSuite(freshPostgres, "postgres");

test("an error does not show the password", async (context) => {
  const url = Object.assign(new URL(process.env.TEST_POSTGRES_URL), { password: "hush", pathname: "no_such_database" });
  const { code, err } = await workspace(context).run(["serve", url.href]);
  expect([code, err]).toEqual([1, expect.stringContaining('"no_such_database" does not exist')]);
  expect(err).not.toContain("hush");
});

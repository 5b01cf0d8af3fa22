// A SQLite database that a release wrote opens whole.
import { copyFileSync } from "node:fs";
import { openDatabase } from "@aerogram/sql";
import { describe, onTestFinished } from "vitest";
import { freshSqlite } from "../../packages/sql/test/databases.js";
import { signInSuite } from "./sign-in.suite.js";
import { RELEASES } from "./support/releases.js";
import { tablesSuite } from "./tables.suite.js";
import { todoDemoSuite } from "./todo-demo.suite.js";

describe.each(RELEASES)("the SQLite database of $name", async (release) => {
  async function restore() {
    const { url, drop } = await freshSqlite();
    copyFileSync(release.path("databases/sqlite.db"), url.replace("sqlite:", ""));
    const db = openDatabase(url);
    onTestFinished(() => db.destroy().then(drop));
    return { db, ...JSON.parse(release.text("databases/sqlite.json")) };
  }

  await tablesSuite(release, restore);
  await signInSuite(release, restore);
  todoDemoSuite(release, freshSqlite);
});

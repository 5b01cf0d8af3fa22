import { describe } from "vitest";
import { freshSqlite } from "../../sql/test/databases.js";
import { agreementSuite } from "./agreement.suite.js";
import { batchesSuite } from "./batches.suite.js";
import { choicesSuite } from "./choices.suite.js";
import { decimalsSuite } from "./decimals.suite.js";
import { existingTablesSuite } from "./existing-tables.suite.js";
import { inDatabase, inMemory } from "./hosting.js";
import { keysSuite } from "./keys.suite.js";
import { inOwnSource } from "./own-source.js";
import { queriesSuite } from "./queries.suite.js";
import { refinementsSuite } from "./refinements.suite.js";
import { saveSuite } from "./save.suite.js";
import { transformsSuite } from "./transforms.suite.js";
import { versionSuite } from "./version.suite.js";
import { writesSuite } from "./writes.suite.js";

const inSqlite = inDatabase(freshSqlite);

describe.each([
  ["memory", inMemory],
  ["SQLite", inSqlite],
  ["a source of one's own", inOwnSource],
])("%s", (_, store) => {
  if (store !== inOwnSource) queriesSuite(store);
  if (store !== inOwnSource) decimalsSuite(store);
  choicesSuite(store);
  writesSuite(store);
  batchesSuite(store);
  keysSuite(store);
  versionSuite(store);
  saveSuite(store);
  refinementsSuite(store);
  if (store !== inOwnSource) transformsSuite(store);
});

describe("SQLite", () => {
  agreementSuite(inSqlite);
  existingTablesSuite(freshSqlite, "sqlite");
});

import { describe } from "vitest";
import { freshPostgres } from "../../sql/test/databases.js";
import { agreementSuite } from "./agreement.suite.js";
import { batchesSuite } from "./batches.suite.js";
import { choicesSuite } from "./choices.suite.js";
import { decimalsSuite } from "./decimals.suite.js";
import { existingTablesSuite } from "./existing-tables.suite.js";
import { inDatabase } from "./hosting.js";
import { keysSuite } from "./keys.suite.js";
import { largeRowsSuite } from "./large-rows.suite.js";
import { queriesSuite } from "./queries.suite.js";
import { refinementsSuite } from "./refinements.suite.js";
import { saveSuite } from "./save.suite.js";
import { timeLimitSuite } from "./time-limit.suite.js";
import { transformsSuite } from "./transforms.suite.js";
import { versionSuite } from "./version.suite.js";
import { writesSuite } from "./writes.suite.js";

const inPostgres = inDatabase(freshPostgres);

describe("PostgreSQL", () => {
  queriesSuite(inPostgres);
  decimalsSuite(inPostgres);
  choicesSuite(inPostgres);
  writesSuite(inPostgres);
  batchesSuite(inPostgres);
  keysSuite(inPostgres);
  largeRowsSuite(inPostgres);
  versionSuite(inPostgres);
  saveSuite(inPostgres);
  refinementsSuite(inPostgres);
  transformsSuite(inPostgres);
  agreementSuite(inPostgres);
  existingTablesSuite(freshPostgres, "postgres");
});

describe("PostgreSQL time limits", () => timeLimitSuite(freshPostgres));

import { freshSqlite } from "../../sql/test/databases.js";
import { ledgerSuite } from "./ledger.suite.js";

ledgerSuite(freshSqlite);

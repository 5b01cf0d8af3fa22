import { describe } from "vitest";
import { freshSqlite } from "./databases.js";
import { drizzleSuite } from "./drizzle.suite.js";
import { stylesSuite } from "./styles.suite.js";

describe("SQLite with Drizzle", () => drizzleSuite(freshSqlite, "sqlite"));
describe("SQLite in the style of", () => stylesSuite(freshSqlite, "sqlite"));

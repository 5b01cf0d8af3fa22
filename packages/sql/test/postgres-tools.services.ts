import { describe } from "vitest";
import { freshPostgres } from "./databases.js";
import { drizzleSuite } from "./drizzle.suite.js";
import { stylesSuite } from "./styles.suite.js";

describe("PostgreSQL with Drizzle", () => drizzleSuite(freshPostgres, "postgres"));
describe("PostgreSQL in the style of", () => stylesSuite(freshPostgres, "postgres"));

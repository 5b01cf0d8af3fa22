import { describe } from "vitest";
import { freshPostgres } from "../../../packages/sql/test/databases.js";
import { writesSuite } from "./writes.suite.js";

const redis = process.env.TEST_REDIS_URL;
if (!redis) throw new Error("Set TEST_REDIS_URL, or run: .ci/with-services npm run test:services");

describe("two hosts on PostgreSQL and Redis", () => writesSuite(freshPostgres, redis));

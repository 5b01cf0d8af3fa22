import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";

test("events are typed from the topic to the query", { timeout: 180_000 }, () => {
  expect(compile([["live.ts", readFileSync(new URL("../types/live.ts", import.meta.url), "utf8")]])).toEqual([]);
});

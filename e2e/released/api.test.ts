// Every export and member of a release is still in api/, which packaging/api.test.ts holds to the sources.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../support/examples.js";
import { promisedNames } from "./support/api-names.js";
import { RELEASES, release } from "./support/releases.js";

function lost(released, current) {
  const kept = promisedNames(current);
  return [...promisedNames(released)].filter((name) => !kept.has(name));
}

describe.each(RELEASES)("the API of $name", ({ path, text }) => {
  test.each(readdirSync(path("api")))("is all in today's %s", (file) => {
    expect(promisedNames(text(`api/${file}`)).size).toBeGreaterThan(0);
    expect(lost(text(`api/${file}`), readFileSync(join(root, "api", file), "utf8"))).toEqual([]);
  });
});

test.each([
  ["an export", "sql", "export function isDuplicate", "function isDuplicate", "@aerogram/sql isDuplicate"],
  ["a class's value", "sql", "export class SqlError", "export interface SqlError", "@aerogram/sql SqlError (a value)"],
  ["a method", "sql", "  all()", "  every()", "@aerogram/sql Table.all"],
  ["an error code", "sql", '"Mismatch" | ', "", '@aerogram/sql SqlErrorCode "Mismatch"'],
  ["an inherited member", "text", "readonly refined: boolean;", "", "@aerogram/text ListPlan.refined"],
  ["an entry", "text", "## @aerogram/text/xml", "## @aerogram/xml", "@aerogram/text/xml toXml"],
])("the loss of %s is noticed", (_, name, before, after, expected) => {
  const snapshot = release("v1").text(`api/${name}.md`);
  expect(lost(snapshot, snapshot.replace(before, after))).toContain(expected);
});

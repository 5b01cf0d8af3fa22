import { message } from "@aerogram/contract";
import { expect, test } from "vitest";
import { AppHost } from "../src/index.js";

const Drop = message("Drop", {});

test.each([
  ["guarded", "open", [/^Batches of Drop skip .* its handleBatch /]],
  ["open", "guarded", [/^Single calls of Drop skip .* its handle /]],
  ["guarded", "guarded", []],
  ["open", "open", []],
])("a %s handle beside a %s handleBatch warns of %s", (single, batch, expected) => {
  const warnings = [];
  const open = new AppHost({ logger: { error() {}, warn: (text) => warnings.push(text) } });
  const scopes = { open, guarded: open.with((_, next) => next()) };
  scopes[batch].handleBatch(Drop, () => {});
  scopes[single].handle(Drop, () => {});
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

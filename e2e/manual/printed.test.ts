// Runs the examples that say what they print, as in `console.log(1 + 1); // 2`.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { afterAll, expect, test, vi } from "vitest";
import { examplesOf, pages, save, scratchFolder } from "../support/examples.js";

const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));

const promisedBy = (code) => Array.from(code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm), ([, text]) => text);
const standsAlone = (code) => !/^declare |from "\.\//m.test(code);

const examples = pages().flatMap((page) =>
  examplesOf(page)
    .filter(({ code }) => promisedBy(code).length > 0 && standsAlone(code))
    .map(({ line, code }) => [`${page}:${line}`, code]),
);

test.each(examples)("the example at %s prints what it says", async (place, code) => {
  const file = join(folder, `${place.replace(/\W/g, "-")}.ts`);
  save(file, code);
  const printed = [];
  const log = vi.spyOn(console, "log").mockImplementation((...values) => void printed.push(format(...values)));
  await import(file).finally(() => log.mockRestore());
  expect(printed).toEqual(promisedBy(code));
});

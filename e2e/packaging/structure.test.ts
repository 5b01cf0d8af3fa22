// Holds the layers inside each package, and that one name has one meaning.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { projectsIn } from "../../scripts/workspace.mjs";
import { save } from "../support/examples.js";
import { circlesIn, importGraph, layerFaults } from "./layers.js";
import { repeatedNames } from "./names.js";

/** The folders of each package, from the top. "." is the root of `src`, and a space parts folders of one layer. */
const LAYERS = {
  text: ". xlsx > infer ordinary > csv params > table > flat > jsv jsonl > json xml > rows fast > references > write > read > tree > scalars codec > encoding plan > bytes > core",
  contract: ".",
  client: ". import > batch live mini query > call > servicestack > wire node > http > errors > types",
  server: ". plugins otel > pipeline > read write > call > registry > types",
  express: ".",
  sql: ". > describe > tables > columns > database",
  idempotency: ". > request > transaction > ledger",
  live: ". > feed > log",
  autoquery: ". > handlers > sources > query > messages",
  auth: ". > providers > handlers > login > core > browser > sessions > accounts > stores > common",
  metadata: ". > explorer assets > html openapi codegen > browser site > model",
  cli: ". > convert send serve types > database > common",
};

/** A `Plugin` is given the `AppHost`, whose options list plugins. That loop is public API. */
const PLUGIN_LOOP = ["host.ts", "options.ts"].concat(
  ["cors", "csv", "formats", "plugin", "registry"].map((name) => `plugins/${name}.ts`),
);

/** One function, written once for each platform. */
const PER_PLATFORM = [
  "createTransport",
  "nextTask",
  "clientJson",
  "jsonLane",
  "loadCodecsFor",
  "loadFromParts",
  "withFastLane",
  "withSteps",
  "readLongPart",
  "parseInSteps",
  "printInSteps",
  "fastReader",
  "untypedRowReader",
  "fastWriter",
];
/** One function, with keys by each client's own codec. */
const PER_CLIENT = ["queryKey", "queryOptions", "infiniteQueryOptions", "liveQueryOptions"];
/** Types that two packages have released in their declarations. */
const RELEASED_TWICE = ["AuthOptions", "Changes", "Filters", "MemberOf", "PatchRequest", "Received"];

const parseLayers = (text) => text.split(" > ").map((layer) => layer.split(" "));

describe.each(projectsIn())("$name", (project) => {
  test("imports only from the folders below", () => {
    expect(layerFaults(project, parseLayers(LAYERS[project.name]))).toEqual([]);
  });

  test("has no circle of imports", () => {
    expect(circlesIn(importGraph(project))).toEqual(project.name === "server" ? [PLUGIN_LOOP] : []);
  });
});

test("no export, class or type has the name of another", () => {
  const repeated = repeatedNames(projectsIn());
  const counts = Object.entries(repeated).map(([name, files]) => [name, files.length]);
  const allowed = [...PER_PLATFORM, ...PER_CLIENT, ...RELEASED_TWICE].map((name) => [name, 2]);
  expect(Object.fromEntries(counts), JSON.stringify(repeated, null, 2)).toEqual(Object.fromEntries(allowed));
});

describe("the checks of structure", () => {
  function sample(files, manifest = {}) {
    const folder = mkdtempSync(join(tmpdir(), "aerogram-layers-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const [name, code] of Object.entries(files)) save(join(folder, "src", name), code);
    return { name: "sample", folder, manifest };
  }

  test.each([
    ["low/a.ts", 'import "../high/b.js";', "low/a.ts imports high/b.ts, which is not below it"],
    ["low/a.ts", 'import type { B } from "../b.js";', "low/a.ts imports b.ts, which is not below it"],
    ["high/a.ts", 'export * from "../beside/b.js";', "high/a.ts imports beside/b.ts, which is not below it"],
    ["new/a.ts", "", "new/ has no place among the layers"],
  ])("refuse %s with %j", (file, code, fault) => {
    expect(layerFaults(sample({ [file]: code }), parseLayers(". > high beside > low"))).toEqual([fault]);
  });

  test("find a circle that a type or an entry of the manifest's imports closes", () => {
    const files = { "a.ts": 'import "#b";', "b.ts": 'import type { A } from "./a.js";', "c.ts": 'import "./a.js";' };
    const project = sample(files, { imports: { "#b": { node: "./src/b.ts" } } });
    expect(circlesIn(importGraph(project))).toEqual([["a.ts", "b.ts"]]);
  });

  test("find a repeated name, and leave a file's own functions alone", () => {
    const files = { "a.ts": "export const Batch = 1; function own() {}", "b.ts": "class Batch {} function own() {}" };
    expect(repeatedNames([sample(files)])).toEqual({ Batch: ["sample/a.ts", "sample/b.ts"] });
  });
});

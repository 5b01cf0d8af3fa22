import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { Part } from "./harness/part.js";
import { runRace } from "./harness/race.js";
import { settings } from "./harness/settings.js";
import { publish } from "./report/publish.js";
import { type PartResults, resultsOf } from "./report/run.js";
import { runTable, tally } from "./report/table.js";

interface LoadedPart extends Part {
  name: string;
  url: URL;
}

const USAGE = `npm run bench -- [FILTER...] [options]

  FILTER         runs the cases whose names start with it, such as csv or csv-read/1k
  --list         names the cases
  --rounds N     takes N samples of each contender (default ${settings.rounds})
  --write        puts the figures and the chart into docs/performance.md and bench/README.md
  --node=20,24   runs on these versions of Node, one after the other (see CONTRIBUTING.md)
  --profile DIR  saves a CPU profile of each of our processes
  --details      breaks the bundle's size down by module

It exits with 1 if a result is wrong or a target is missed.`;

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    list: { type: "boolean" },
    rounds: { type: "string" },
    write: { type: "boolean" },
    node: { type: "string" },
    profile: { type: "string" },
    details: { type: "boolean" },
    help: { type: "boolean" },
  },
});

if (options.help) console.log(USAGE);
else if (options.node) runOnNodeVersions(options.node.split(","));
else await run();

function runOnNodeVersions(versions: string[]): void {
  const args = process.argv.slice(1).filter((arg, at, all) => !arg.startsWith("--node") && all[at - 1] !== "--node");
  const withNode = fileURLToPath(new URL("../../scripts/with-node.mjs", import.meta.url));
  for (const version of versions) {
    const { status } = spawnSync(process.execPath, [withNode, version, "node", ...args], { stdio: "inherit" });
    if (status !== 0) process.exitCode = 1;
  }
}

async function run(): Promise<void> {
  settings.rounds = Number(options.rounds ?? settings.rounds);
  settings.profileDirectory = options.profile;
  settings.details = options.details;
  if (!Number.isInteger(settings.rounds) || settings.rounds < 1) exitWithUsage("--rounds takes a whole number from 1");

  const parts = await loadParts();
  const names = parts.flatMap((part) => Object.keys(part.cases).map((name) => `${part.name}/${name}`));
  const unknown = filters.find((filter) => !names.some((name) => name.startsWith(filter)));
  if (unknown) exitWithUsage(`No case starts with "${unknown}"`);
  if (options.list) return console.log(names.filter(isChosen).join("\n"));

  console.log(`Node ${process.versions.node}`);
  const measured: PartResults[] = [];
  for (const part of parts) measured.push(await measurePart(part));
  const results = measured.flatMap(resultsOf);
  const missed = results.filter(({ met }) => met === false);
  if (missed.length > 0) {
    console.log(`\nMissed\n\n${runTable(missed)}`);
    process.exitCode = 1;
  }
  console.log(`\n${tally(results)}, in ${Math.round(process.uptime())} s`);
  if (options.write) publish(measured);
}

/** The names come from the sources, since the compiler leaves behind the output of a deleted part. */
function loadParts(): Promise<LoadedPart[]> {
  const files = readdirSync(new URL("../src/parts", import.meta.url));
  return Promise.all(
    files.map(async (file) => {
      const name = basename(file, ".ts");
      const url = new URL(`parts/${name}.js`, import.meta.url);
      const { title, cases }: Part = await import(url.href);
      return { name, url, title, cases };
    }),
  );
}

/** A case that fails makes the run fail, but only at the end, so that the other figures are not lost. */
async function measurePart({ name, url, title, cases }: LoadedPart): Promise<PartResults> {
  const part: PartResults = { name, title, cases: {} };
  for (const [caseName, spec] of Object.entries(cases)) {
    part.cases[caseName] = undefined;
    if (!isChosen(`${name}/${caseName}`)) continue;
    try {
      part.cases[caseName] = await ("measure" in spec ? spec.measure() : runRace(url, caseName, spec));
    } catch (error) {
      console.error(`\n${name}/${caseName} failed:`, error);
      part.cases[caseName] = [{ work: "work" in spec ? spec.work : caseName, ours: "failed", met: false }];
    }
  }
  if (resultsOf(part).length > 0) console.log(`\n${title}\n\n${runTable(resultsOf(part))}`);
  return part;
}

function isChosen(name: string): boolean {
  return filters.length === 0 || filters.some((filter) => name.startsWith(filter));
}

function exitWithUsage(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

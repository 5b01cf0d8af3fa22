import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { race } from "./harness/race.mjs";
import { settings } from "./harness/rounds.mjs";
import { publish } from "./report/publish.mjs";
import { table, tally } from "./report/table.mjs";

const USAGE = `npm run bench -- [FILTER...] [options]

  FILTER         runs the cases whose names start with it, such as csv or csv-read/1k
  --list         names the cases
  --rounds N     takes N samples of each contender (default ${settings.rounds})
  --write        puts the figures and the chart into docs/performance.md
  --node=20,24   runs on these versions of Node, one after the other (see CONTRIBUTING.md)
  --profile DIR  saves a CPU profile of each of our processes
  --details      breaks the bundle's size down by module`;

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
else if (options.node) runOn(options.node.split(","));
else await run();

function runOn(versions) {
  const args = process.argv.slice(1).filter((arg, at, all) => !arg.startsWith("--node") && all[at - 1] !== "--node");
  const withNode = fileURLToPath(new URL("../../scripts/with-node.mjs", import.meta.url));
  for (const version of versions) {
    const { status } = spawnSync(process.execPath, [withNode, version, "node", ...args], { stdio: "inherit" });
    if (status !== 0) process.exitCode = 1;
  }
}

async function run() {
  settings.rounds = Number(options.rounds ?? settings.rounds);
  settings.profileDirectory = options.profile;
  settings.details = options.details;
  if (!Number.isInteger(settings.rounds) || settings.rounds < 1) refuse("--rounds takes a whole number from 1");

  const parts = await loadParts();
  const names = parts.flatMap((part) => Object.keys(part.cases).map((name) => `${part.name}/${name}`));
  const unknown = filters.find((filter) => !names.some((name) => name.startsWith(filter)));
  if (unknown) refuse(`No case starts with "${unknown}"`);
  if (options.list) return console.log(names.filter(isChosen).join("\n"));

  console.log(`Node ${process.versions.node}`);
  const measured = [];
  for (const part of parts) measured.push(await measure(part));
  console.log(`\n${tally(measured.flatMap(resultsOf))}, in ${Math.round(process.uptime())} s`);
  if (options.write) publish(measured);
}

async function loadParts() {
  const files = readdirSync(new URL("parts", import.meta.url));
  return Promise.all(
    files.map(async (file) => {
      const url = new URL(`parts/${file}`, import.meta.url);
      return { name: file.replace(".mjs", ""), url, ...(await import(url)) };
    }),
  );
}

/** A case that fails makes the run fail, but only at the end, so that the other figures are not lost. */
async function measure({ name, url, title, cases }) {
  const part = { name, title, cases: {} };
  for (const [each, spec] of Object.entries(cases)) {
    try {
      part.cases[each] = isChosen(`${name}/${each}`) ? await (spec.measure?.() ?? race(url, each, spec)) : undefined;
    } catch (error) {
      console.error(`\n${name}/${each} failed:`, error);
      part.cases[each] = [{ work: spec.work ?? each, ours: "failed", met: false }];
      process.exitCode = 1;
    }
  }
  if (resultsOf(part).length > 0) console.log(`\n${title}\n\n${table(resultsOf(part))}`);
  return part;
}

function isChosen(name) {
  return filters.length === 0 || filters.some((filter) => name.startsWith(filter));
}

function resultsOf({ cases }) {
  return Object.values(cases).flatMap((results) => results ?? []);
}

function refuse(reason) {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

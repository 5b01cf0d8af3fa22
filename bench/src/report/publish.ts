// Keeps the latest figures of each Node version in bench/results, and shows them in docs/performance.md.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, type } from "node:os";
import { chart } from "./chart.js";
import { type PartResults, type Run, resultsOf } from "./run.js";
import { table, tally } from "./table.js";

const RESULTS = new URL("../../results/", import.meta.url);
const PAGE = new URL("../../../docs/performance.md", import.meta.url);
const CHART = new URL("images/performance.svg", PAGE);
const FIGURES = /(<!-- figures -->\n)[^]*(<!-- \/figures -->)/;

/**
 * `parts` lists every part and case that exists, with the results of those that were measured. The others keep the
 * results that they had, so that one case can be refreshed alone.
 */
export function publish(parts: PartResults[]): void {
  const { node } = process.versions;
  const file = new URL(`node-${Number.parseInt(node)}.json`, RESULTS);
  const earlier = existsSync(file) ? readRun(file).parts : [];
  const merged = parts.map(({ name, title, cases }): PartResults => {
    const kept = earlier.find((part) => part.name === name)?.cases ?? {};
    const entries = Object.entries(cases).map(([id, results]) => [id, results ?? kept[id] ?? []] as const);
    return { name, title, cases: Object.fromEntries(entries) };
  });
  const machine = `${type()}, ${availableParallelism()} cores of ${cpus()[0]!.model.trim()}`;
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(file, `${JSON.stringify({ node, machine, parts: merged } satisfies Run, undefined, 2)}\n`);

  const runs = readdirSync(RESULTS).map((name) => readRun(new URL(name, RESULTS)));
  const page = readFileSync(PAGE, "utf8");
  if (!FIGURES.test(page)) throw new Error("docs/performance.md has lost its <!-- figures --> markers");
  writeFileSync(
    PAGE,
    page.replace(FIGURES, (_, open: string, close: string) => open + runs.map(section).join("") + close),
  );
  writeFileSync(CHART, chart(runs));
}

function section({ node, machine, parts }: Run): string {
  const measured = parts
    .map((part) => ({ title: part.title, results: resultsOf(part) }))
    .filter(({ results }) => results.length > 0);
  return [
    `## Node ${Number.parseInt(node)}\n\n`,
    `Node ${node} on ${machine}: ${tally(measured.flatMap(({ results }) => results))}.\n\n`,
    ...measured.map(({ title, results }) => `### ${title}\n\n${table(results)}\n\n`),
  ].join("");
}

function readRun(file: URL): Run {
  return JSON.parse(readFileSync(file, "utf8"));
}

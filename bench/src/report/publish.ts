// Keeps the latest figures of each Node version in bench/results, and shows each of them once: the headlines and the
// missed targets in docs/performance.md, and the others in bench/README.md.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, type } from "node:os";
import { chart } from "./chart.js";
import { headlinesOf, isMissed, type Line, linesOf } from "./lines.js";
import { type PartResults, type Run, resultsOf } from "./run.js";
import { tally, versionsTable } from "./table.js";

const RESULTS = new URL("../../results/", import.meta.url);
const PAGE = new URL("../../../docs/performance.md", import.meta.url);
const README = new URL("../../README.md", import.meta.url);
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

  showFigures(readdirSync(RESULTS).map((name) => readRun(new URL(name, RESULTS))));
}

function showFigures(runs: Run[]): void {
  const versions = runs.map(({ node }) => node);
  const lines = linesOf(runs);
  const headlines = headlinesOf(lines);
  const missed = lines.filter((line) => isMissed(line) && !headlines.includes(line));
  const others = lines.filter((line) => !isMissed(line) && !headlines.includes(line));
  const section = (title: string, some: Line[]) => (some.length ? [`### ${title}`, versionsTable(some, versions)] : []);
  const titled = (some: Line[]) => some.map((line) => ({ ...line, work: `${line.part}: ${line.work}` }));

  fillIn(PAGE, [
    runs
      .map(({ node, machine, parts }) => `Node ${node} on ${machine}: ${tally(parts.flatMap(resultsOf))}.`)
      .join("\n"),
    ...section(
      "Beside the strongest peer",
      headlines.map((line) => ({ ...line, work: line.headline! })),
    ),
    ...section("Other targets that are missed", titled(missed)),
  ]);
  const titles = [...new Set(others.map(({ part }) => part))];
  fillIn(
    README,
    titles.flatMap((title) =>
      section(
        title,
        others.filter(({ part }) => part === title),
      ),
    ),
  );
  writeFileSync(CHART, chart(headlines, versions));
}

function fillIn(page: URL, paragraphs: string[]): void {
  const text = readFileSync(page, "utf8");
  if (!FIGURES.test(text)) throw new Error(`${page.pathname} has lost its <!-- figures --> markers`);
  writeFileSync(
    page,
    text.replace(FIGURES, (_, open: string, close: string) => `${open}${paragraphs.join("\n\n")}\n${close}`),
  );
}

function readRun(file: URL): Run {
  return JSON.parse(readFileSync(file, "utf8"));
}

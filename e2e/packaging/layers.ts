// The layers inside a package: which of its files import which.
import { dirname, join } from "node:path";
import { entriesOf } from "../../scripts/workspace.mjs";
import { importsIn, pathFrom, sourcesIn, targetsOf } from "./sources.js";

/** Each file of a package's `src`, with the files there that it imports. Types count too. */
export function importGraph({ folder, manifest }): Map<string, string[]> {
  const src = join(folder, "src");
  const graph = new Map(sourcesIn(src).map(({ fileName }) => [pathFrom(src, fileName), []]));
  for (const { file, specifier } of importsIn(src)) {
    const targets = specifier.startsWith(".")
      ? [join(dirname(file), specifier.replace(/\.js$/, ".ts"))]
      : targetsOf(manifest.imports?.[specifier]).map((target) => join(folder, target));
    const inside = targets.map((target) => pathFrom(src, target)).filter((path) => !path.startsWith("../"));
    graph.get(pathFrom(src, file)).push(...inside);
  }
  return graph;
}

/** The groups of nodes in which each leads to all the others. */
export function circlesIn(graph: Map<string, string[]>): string[][] {
  const reach = new Map([...graph.keys()].map((node) => [node, reachableFrom(node, graph)]));
  const circleOf = (node) =>
    [...reach.get(node)].filter((other) => reach.get(other)?.has(node)).sort((a, b) => (a < b ? -1 : 1));
  // Each circle is given once, for its first node.
  return [...graph.keys()].flatMap((node) => (circleOf(node)[0] === node ? [circleOf(node)] : []));
}

function reachableFrom(start, graph) {
  const reached = new Set<string>(graph.get(start));
  for (const node of reached) for (const next of graph.get(node) ?? []) reached.add(next);
  return reached;
}

/** The top-level folder of a file, or "." for one in the root of `src`. */
const folderOf = (file) => (file.includes("/") ? file.split("/")[0] : ".");

/**
 * The imports that do not go down `layers`, which lists a package's folders from the top. Only the folders of the top
 * layer may import each other. A public entry that imports nothing of the package may be imported from anywhere.
 */
export function layerFaults(project, layers: string[][]): string[] {
  const graph = importGraph(project);
  const entries = entriesOf(project).map(({ source }) => pathFrom(join(project.folder, "src"), source));
  const isLeafEntry = (file) => entries.includes(file) && !graph.get(file)?.length;
  const depthOf = (file) => layers.findIndex((layer) => layer.includes(folderOf(file)));
  const mayImport = (file, target) =>
    folderOf(target) === folderOf(file) ||
    isLeafEntry(target) ||
    depthOf(target) > depthOf(file) ||
    depthOf(file) === 0;

  const faults = [...graph].flatMap(([file, imports]) =>
    depthOf(file) < 0
      ? [`${folderOf(file)}/ has no place among the layers`]
      : imports
          .filter((target) => !mayImport(file, target))
          .map((target) => `${file} imports ${target}, which is not below it`),
  );
  return [...new Set(faults)];
}

import { type Result, ratioText } from "../harness/results.js";
import type { Line } from "./lines.js";

/** A column's heading, and whether it holds figures, which stand to the right. */
type Column = readonly [heading: string, isFigure?: true];

/** The results of one run, with both figures of each ratio. */
export function runTable(results: Result[]): string {
  const rows = results.map((result, index) => {
    const repeats = result.work === results[index - 1]?.work;
    const verdict = result.met === undefined ? "" : result.met ? "met" : "**missed**";
    const ours = repeats ? ["", ""] : [result.work, result.ours];
    return [...ours, result.peer ?? "", result.theirs ?? "", ratioText(result), result.target ?? "", verdict];
  });
  return markdownTable(
    [["Work"], ["Aerogram", true], ["Beside"], ["Its figure", true], ["Ratio", true], ["Target", true], [""]],
    rows,
  );
}

/** Lines with a column for each version of Node. */
export function versionsTable(lines: Line[], versions: string[]): string {
  const rows = lines.map(({ work, peer, target, results }) => [work, peer ?? "", target ?? "", ...results.map(cellOf)]);
  const figures = versions.map((version): Column => [`Node ${Number.parseInt(version)}`, true]);
  return markdownTable([["Work"], ["Beside"], ["Target", true], ...figures], rows);
}

function cellOf(result: Result | undefined): string {
  if (!result) return "";
  const figure = result.ratio === undefined ? result.ours : `${ratioText(result)} (${result.ours})`;
  return result.met === false ? `**missed:** ${figure}` : figure;
}

/** Padded, so that it reads in a terminal too. */
function markdownTable(columns: Column[], rows: string[][]): string {
  const widths = columns.map(([heading], at) => Math.max(3, heading.length, ...rows.map((row) => row[at]!.length)));
  const rule = columns.map(([, isFigure], at) => (isFigure ? ":" : "").padStart(widths[at]!, "-"));
  const pad = (cell: string, at: number) => (columns[at]![1] ? cell.padStart(widths[at]!) : cell.padEnd(widths[at]!));
  return [columns.map(([heading]) => heading), rule, ...rows]
    .map((row) => `| ${row.map(pad).join(" | ")} |`)
    .join("\n");
}

/** Says how many of the targets were met. */
export function tally(results: Result[]): string {
  const judged = results.filter(({ met }) => met !== undefined);
  return `${judged.filter(({ met }) => met).length} of ${judged.length} targets met`;
}

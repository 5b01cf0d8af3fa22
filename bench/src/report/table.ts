import { type Result, ratioText } from "../harness/results.js";

const HEADINGS = ["Work", "Aerogram", "Beside", "Its figure", "Ratio", "Target", ""];
const IS_FIGURE = [false, true, false, true, true, true, false];

/** Results as a Markdown table, padded so that it reads in a terminal too. */
export function table(results: Result[]): string {
  const rows = results.map((result, index) => {
    const repeats = result.work === results[index - 1]?.work;
    const verdict = result.met === undefined ? "" : result.met ? "met" : "**missed**";
    const ours = repeats ? ["", ""] : [result.work, result.ours];
    return [...ours, result.peer ?? "", result.theirs ?? "", ratioText(result), result.target ?? "", verdict];
  });
  const widths = HEADINGS.map((heading, column) =>
    Math.max(3, heading.length, ...rows.map((row) => row[column]!.length)),
  );
  const rule = widths.map((width, column) => (IS_FIGURE[column] ? ":" : "").padStart(width, "-"));
  const pad = (cell: string, column: number) =>
    IS_FIGURE[column] ? cell.padStart(widths[column]!) : cell.padEnd(widths[column]!);
  return [HEADINGS, rule, ...rows].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

/** Says how many of the targets were met. */
export function tally(results: Result[]): string {
  const judged = results.filter(({ met }) => met !== undefined);
  return `${judged.filter(({ met }) => met).length} of ${judged.length} targets met`;
}

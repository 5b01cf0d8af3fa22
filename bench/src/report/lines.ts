import type { Result } from "../harness/results.js";
import { type Run, resultsOf } from "./run.js";

/** One work beside one peer, with its result in each run. */
export interface Line extends Pick<Result, "work" | "peer" | "target" | "headline"> {
  /** The title of its part. */
  part: string;
  results: (Result | undefined)[];
}

export function linesOf(runs: Run[]): Line[] {
  const lines = new Map<string, Line>();
  for (const [index, { parts }] of runs.entries()) {
    for (const part of parts) {
      for (const result of resultsOf(part)) {
        const key = JSON.stringify([part.name, result.work, result.peer]);
        const line = lines.get(key) ?? { ...result, part: part.title, results: runs.map(() => undefined) };
        line.results[index] = result;
        lines.set(key, line);
      }
    }
  }
  return [...lines.values()];
}

/** For each headline, the line of the peer that does best against us. */
export function headlinesOf(lines: Line[]): Line[] {
  const leastRatio = ({ results }: Line) => Math.min(...results.map((result) => result?.ratio ?? Infinity));
  const strongest = new Map<string, Line>();
  for (const line of lines) {
    if (!line.headline) continue;
    const other = strongest.get(line.headline);
    if (!other || leastRatio(line) < leastRatio(other)) strongest.set(line.headline, line);
  }
  return [...strongest.values()];
}

export const isMissed = ({ results }: Line): boolean => results.some((result) => result?.met === false);

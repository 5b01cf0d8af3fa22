import type { Result } from "../harness/results.js";

/** The latest figures on one version of Node, as a file in bench/results holds them. */
export interface Run {
  node: string;
  machine: string;
  parts: PartResults[];
}

export interface PartResults {
  name: string;
  title: string;
  /** Every case of the part by name, with undefined for those that were not measured. */
  cases: Record<string, Result[] | undefined>;
}

export function resultsOf({ cases }: PartResults): Result[] {
  return Object.values(cases).flatMap((results) => results ?? []);
}

// What a module in parts/ is made of.
import type { Result } from "./results.js";

/** The exports of a module in parts/. Each part is one table of the report. */
export interface Part {
  title: string;
  cases: Cases;
}

/** A part's cases by name. The command line calls each `part/case`. */
export type Cases = Record<string, Race | CustomCase>;

/** A case that does its own measuring, because it needs servers or measures something other than time. */
export interface CustomCase {
  measure: () => Promise<Result[]>;
}

/** A case in which several contenders do the same work on the same input, and the harness times them. */
export interface Race<Input = unknown, Output = unknown> {
  /** What is done, as the table words it. */
  work: string;
  /** The label under which the chart shows the case. Without one, the chart leaves it out. */
  headline?: string;
  /** Makes the input. Each contender's process calls it, so it must return the same data every time. */
  input: () => Input;
  /** By name. The first is ours, and the others are the peers. */
  contenders: Record<string, Contender<Input, Output>>;
  /** Throws if a contender's output is wrong. */
  check: (output: Output, input: Input, contender: string) => void;
  /** A target for each peer, by its name. */
  targets: Record<string, SpeedTarget>;
  /** Node's flags for a contender's process, by the contender's name. */
  flags?: Record<string, string[]>;
  /** Warms up and samples for less time. It suits a case that is far from its target, and so needs less precision. */
  brief?: boolean;
}

/** Sets itself up, which is not timed, and returns the function that is timed. */
export type Contender<Input, Output> = (input: Input) => () => Output | Promise<Output>;

/** How many times as fast as a peer we mean to be, or null to show the ratio with no target. */
export type SpeedTarget = number | null;

/** Checks that the input, the contenders and the check fit each other, then drops their types to fit `Cases`. */
export function defineRace<Input, Output>(race: Race<Input, Output>): Race {
  return race as Race;
}

// Shows which lane did a piece of work. The lanes give the same results, so this has to watch the calls themselves.
// No other test file knows anything of the package's internals.
import { expect } from "vitest";
import * as z from "zod";
import * as readers from "../../src/read/reader.js";
import * as writers from "../../src/write/writer.js";

const calls = { generated: 0, general: 0 };

/** Wraps a maker of functions, so that each call of what it makes is counted. */
function counting(lane: keyof typeof calls, make) {
  return (...given) => {
    const run = make(...given);
    return (...args) => {
      calls[lane]++;
      return run(...args);
    };
  };
}

// Every value, row or document enters the general lane through one of these two. Vitest lets an export be replaced.
for (const [module, name] of [
  [readers, "readerOf"],
  [writers, "writerOf"],
] as const) {
  Object.defineProperty(module, name, { value: counting("general", module[name]) });
}

// Generated code is `new Function("values", source)(values)`. zod generates code too, with other parameters.
globalThis.Function = new Proxy(Function, {
  construct: (Real, args) => (args[0] === "values" ? counting("generated", new Real(...args)) : new Real(...args)),
});

/**
 * - `generated`: generated code did all of the work.
 * - `mixed`: generated code ran, and handed something to the general lane.
 * - `general`: the general lane ran, and no generated code.
 * - `neither`: there was nothing to do, or the CSV closures did it all.
 */
export type Lane = "generated" | "mixed" | "general" | "neither";

/** The lane that ran, and how often each was entered. */
export interface LaneReport {
  lane: Lane;
  generated: number;
  general: number;
}

/** Starts counting, and returns a function that reports on the calls since then. */
export function watchLanes(): () => LaneReport {
  const before = { ...calls };
  return () => {
    const [generated, general] = [calls.generated - before.generated, calls.general - before.general];
    const lane = generated ? (general ? "mixed" : "generated") : general ? "general" : "neither";
    return { lane, generated, general };
  };
}

export function withLane<T>(run: () => T): LaneReport & { result: T } {
  const report = watchLanes();
  const result = run();
  return { result, ...report() };
}

/** Returns what `run` returns, and fails unless it ran on one of these lanes. */
export function expectLane<T>(lanes: readonly Lane[], run: () => T): T {
  const { result, lane } = withLane(run);
  expect(lanes, "the lane that ran").toContain(lane);
  return result;
}

/** How many cells the general lane reads, in CSV for people: each column's first fraction, which settles its mark. */
export function countSettlingCells(rows: readonly object[]): number {
  const isFraction = (value) => typeof value === "number" && value % 1 !== 0;
  return new Set(rows.flatMap((row) => Object.keys(row).filter((key) => isFraction(row[key])))).size;
}

/** Runs a check with the default options, and again with those of the general lane, where no generated code may run. */
export function onBothLanes(check: (options: { generateCode?: false }) => void): void {
  check({});
  expectLane(["general", "neither"], () => check({ generateCode: false }));
}

/** Forbids generated code, as a Content Security Policy does. Returns a function that allows it again. */
export function forbidGeneratedCode(): () => void {
  z.config({ jitless: true });
  return () => void z.config({ jitless: false });
}

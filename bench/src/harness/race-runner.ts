// One contender of a race, in its own process.
import type { Part, Race } from "./part.js";
import { cpuSeconds } from "./usage.js";

const SAMPLE_SECONDS = 0.035;

let run: () => unknown;
let runsPerSample = 1;
let cpuAtLastSample = 0;
/** Exported so that the optimiser cannot drop the work. */
export let lastOutput: unknown;

/** Sets the contender up, checks its output, and warms it up while finding how many runs fill a sample. */
export async function prepare(partUrl: string, caseName: string, contender: string, warmUpSeconds: number) {
  const part: Part = await import(partUrl);
  const race = part.cases[caseName] as Race;
  const input = race.input();
  run = race.contenders[contender]!(input);
  race.check(await run(), input, contender);

  cpuAtLastSample = cpuSeconds();
  const warmAt = cpuAtLastSample + warmUpSeconds;
  do {
    const seconds = Math.max(await sample(), 1e-9);
    runsPerSample = Math.ceil(Math.min(runsPerSample * 4, SAMPLE_SECONDS / seconds));
  } while (cpuSeconds() < warmAt);

  // Optimised code has to give the right output too.
  race.check(lastOutput, input, contender);
  await sample();
}

/** Returns the CPU seconds of one run, with what the collector and the compiler have done since the last sample. */
export async function sample(): Promise<number> {
  const started = cpuAtLastSample;
  for (let count = 0; count < runsPerSample; count++) {
    lastOutput = run();
    if (lastOutput instanceof Promise) lastOutput = await lastOutput;
  }
  cpuAtLastSample = cpuSeconds();
  return (cpuAtLastSample - started) / runsPerSample;
}

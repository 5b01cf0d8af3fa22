// One contender of a race, in its own process.
import { cpuSeconds } from "./rounds.mjs";

const SAMPLE_SECONDS = 0.035;

let run;
let runsPerSample = 1;
let counted = 0;
/** Exported so that the optimiser cannot drop the work. */
export let lastResult;

export async function prepare(part, name, contender, warmUpSeconds) {
  const { input, contenders, check } = (await import(part)).cases[name];
  const given = await input();
  run = await contenders[contender](given);
  await check(await run(), given, contender);

  counted = cpuSeconds();
  const warm = counted + warmUpSeconds;
  do {
    const seconds = Math.max(await sample(), 1e-9);
    runsPerSample = Math.ceil(Math.min(runsPerSample * 4, SAMPLE_SECONDS / seconds));
  } while (cpuSeconds() < warm);

  // Optimised code has to give the right result too.
  await check(lastResult, given, contender);
  await sample();
}

/** CPU seconds for one run, with what the collector and the compiler have done since the last sample. */
export async function sample() {
  const started = counted;
  for (let count = 0; count < runsPerSample; count++) {
    lastResult = run();
    if (lastResult instanceof Promise) lastResult = await lastResult;
  }
  counted = cpuSeconds();
  return (counted - started) / runsPerSample;
}

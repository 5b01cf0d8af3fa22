/** What the command line may change. */
export const settings = { rounds: 7, profileDirectory: undefined, details: false };

/** Node's flags for a contender's process: ours are profiled, if the command line asks for it. */
export function flagsFor(contender) {
  const isProfiled = settings.profileDirectory && contender.startsWith("aerogram");
  return isProfiled ? ["--cpu-prof", `--cpu-prof-dir=${settings.profileDirectory}`] : [];
}

/** Seconds of CPU that this process has used, on all its threads, so that garbage collection counts. */
export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The most memory that this process has had resident, in bytes. */
export function peakMemory() {
  return process.resourceUsage().maxRSS * 1024;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Takes one sample of each contender in turn, round after round, so that a change in the machine's speed falls on all.
 * Gives each contender's median: of a number, or of each member of an object of numbers.
 */
export async function interleave(names, sample, rounds = settings.rounds) {
  const samples = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 ? names.toReversed() : names) samples.get(name).push(await sample(name));
  }
  return Object.fromEntries(names.map((name) => [name, medianOf(samples.get(name))]));
}

/**
 * The same for samples that are short and are numbers. A shared machine can change its speed twofold within a second,
 * so a round has several turns for each contender, and gives their mean.
 */
export async function interleaveFinely(names, sample, turns) {
  const rounds = [];
  for (let round = 0; round < settings.rounds; round++) {
    const means = Object.fromEntries(names.map((name) => [name, 0]));
    for (let turn = 0; turn < turns; turn++) {
      for (const name of (round * turns + turn) % 2 ? names.toReversed() : names)
        means[name] += (await sample(name)) / turns;
    }
    rounds.push(means);
  }
  return medianOf(rounds);
}

function medianOf(samples) {
  if (typeof samples[0] === "number") return median(samples);
  return Object.fromEntries(Object.keys(samples[0]).map((key) => [key, median(samples.map((sample) => sample[key]))]));
}

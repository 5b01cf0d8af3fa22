import { withProcesses } from "./process.mjs";
import { compare } from "./results.mjs";
import { flagsFor, interleaveFinely } from "./rounds.mjs";

const RUNNER = new URL("race-runner.mjs", import.meta.url);
const THOROUGH = { warmUpSeconds: 2, turns: 4 };
const BRIEF = { warmUpSeconds: 1, turns: 1 };

/**
 * Times a case's `contenders`, each in its own process. The first is ours, and `targets` has an entry for each other:
 * how many times as fast as that one we mean to be, or null for no target. A `brief` case is far from its target, and
 * so needs less precision.
 */
export function race(part, name, { work, contenders, targets, flags = {}, headline, brief = false }) {
  const { warmUpSeconds, turns } = brief ? BRIEF : THOROUGH;
  return withProcesses(async (start) => {
    const names = Object.keys(contenders);
    const runners = {};
    for (const contender of names)
      runners[contender] = start(RUNNER, [...(flags[contender] ?? []), ...flagsFor(contender)]);
    await Promise.all(
      names.map((contender) => runners[contender].call("prepare", String(part), name, contender, warmUpSeconds)),
    );
    const seconds = await interleaveFinely(names, (contender) => runners[contender].call("sample"), turns);
    const [ours, ...peers] = names;
    return peers.map((peer) =>
      compare({ work, unit: "s", ours: seconds[ours], peer, theirs: seconds[peer], atLeast: targets[peer], headline }),
    );
  });
}

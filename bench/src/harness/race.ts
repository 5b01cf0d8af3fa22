import type { Race } from "./part.js";
import { withProcesses } from "./process.js";
import type * as Runner from "./race-runner.js";
import { compare, type Result } from "./results.js";
import { interleaveFinely } from "./rounds.js";
import { profilingFlags } from "./settings.js";

const RUNNER = new URL("race-runner.js", import.meta.url);
const THOROUGH = { warmUpSeconds: 2, turns: 4 };
const BRIEF = { warmUpSeconds: 1, turns: 1 };

/**
 * Times a race's contenders, each in its own process, and returns a result for each peer.
 * Functions cannot be sent to a process, so each one imports the part and finds the race by its name.
 */
export function runRace(partUrl: URL, caseName: string, race: Race): Promise<Result[]> {
  const { work, contenders, targets, flags = {}, headline, brief = false } = race;
  const { warmUpSeconds, turns } = brief ? BRIEF : THOROUGH;
  const names = Object.keys(contenders);
  return withProcesses(async (start) => {
    const runners = new Map(
      names.map((name) => [name, start<typeof Runner>(RUNNER, [...(flags[name] ?? []), ...profilingFlags(name)])]),
    );
    await Promise.all(
      [...runners].map(([name, runner]) => runner.call("prepare", String(partUrl), caseName, name, warmUpSeconds)),
    );
    for (const runner of runners.values()) runner.pinToFirstCore();
    const seconds = await interleaveFinely(names, (name) => runners.get(name)!.call("sample"), turns);
    const ours = seconds[names[0]!]!;
    return names
      .slice(1)
      .map((peer) =>
        compare({ work, unit: "s", ours, peer, theirs: seconds[peer]!, atLeast: targets[peer], headline }),
      );
  });
}

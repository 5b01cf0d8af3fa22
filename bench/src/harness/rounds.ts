// Contenders take turns, round after round, so that a change in the machine's speed falls on all of them.
import { settings } from "./settings.js";

/** Numbers by name, such as `{ elapsed, cpu }`. */
export type Figures<Name extends PropertyKey> = Record<Name, number>;

/** Takes one sample of each contender in every round. Returns the median of each figure, by contender. */
export async function interleave<Name extends string | number, Figure extends string>(
  names: readonly Name[],
  sample: (name: Name) => Figures<Figure> | Promise<Figures<Figure>>,
  rounds = settings.rounds,
): Promise<Record<Name, Figures<Figure>>> {
  const samples = recordOf(names, (): Figures<Figure>[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const name of orderOfTurn(names, round)) samples[name].push(await sample(name));
  }
  return recordOf(names, (name) => medians(samples[name]));
}

/**
 * The same for short samples of one figure. A shared machine can change its speed twofold within a second, so each
 * contender has several turns in a round, and the round's figure is their mean.
 */
export async function interleaveFinely<Name extends string>(
  names: readonly Name[],
  sample: (name: Name) => Promise<number>,
  turns: number,
): Promise<Figures<Name>> {
  const rounds: Figures<Name>[] = [];
  for (let round = 0; round < settings.rounds; round++)
    rounds.push(await addUpTurns(names, async (name) => (await sample(name)) / turns, turns, round * turns));
  return medians(rounds);
}

/** Gives each contender several turns, and returns the sum of its samples. */
export async function addUpTurns<Name extends string>(
  names: readonly Name[],
  sample: (name: Name) => Promise<number>,
  turns: number,
  firstTurn = 0,
): Promise<Figures<Name>> {
  const sums = recordOf(names, () => 0);
  for (let turn = firstTurn; turn < firstTurn + turns; turn++) {
    for (const name of orderOfTurn(names, turn)) sums[name] += await sample(name);
  }
  return sums;
}

/** Every other turn runs backwards, so that no contender always goes first. */
function orderOfTurn<Name>(names: readonly Name[], turn: number): readonly Name[] {
  return turn % 2 ? names.toReversed() : names;
}

export function medians<Name extends string>(samples: Figures<Name>[]): Figures<Name> {
  const names = Object.keys(samples[0]!) as Name[];
  return recordOf(names, (name) => median(samples.map((sample) => sample[name])));
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

function recordOf<Key extends PropertyKey, Value>(keys: readonly Key[], valueOf: (key: Key) => Value) {
  return Object.fromEntries(keys.map((key) => [key, valueOf(key)])) as Record<Key, Value>;
}

/** Seconds, bytes, a rate, or a count. */
export type Unit = "s" | "B" | "/s" | "";

/** One line of a table, with its figures already worded. The files in bench/results store these. */
export interface Result {
  work: string;
  ours: string;
  peer?: string;
  theirs?: string;
  /** How many times as good ours is or, if `isCost`, ours divided by theirs. */
  ratio?: number;
  isCost?: boolean;
  /** The label under which the chart shows the line. */
  headline?: string;
  target?: string;
  /** Undefined if there is no target. */
  met?: boolean;
}

/** A figure of ours, and the work that it was measured on. */
export interface Measurement {
  work: string;
  unit: Unit;
  ours: number;
}

/** Our figure beside a peer's, with at most one of the two kinds of target. */
export interface Comparison extends Measurement {
  peer: string;
  theirs: number;
  /** The target, as how many times as good ours should be. */
  atLeast?: number | null;
  /** The target, as the fraction of theirs that ours may cost. The ratio is then shown as a percentage. */
  atMost?: number;
  headline?: string;
}

export function compare({ work, unit, ours, peer, theirs, atLeast, atMost, headline }: Comparison): Result {
  const isCost = atMost != null;
  const ratio = isCost || unit === "/s" ? ours / theirs : theirs / ours;
  const line = { work, ours: quantityText(ours, unit), peer, theirs: quantityText(theirs, unit), ratio, headline };
  if (isCost) return { ...line, isCost, target: `≤ ${percentText(atMost)}`, met: ratio <= atMost };
  return atLeast == null ? line : { ...line, target: `≥ ${atLeast}x`, met: ratio >= atLeast };
}

/** Our figure with no peer. `atMost` is its target, in the same unit. */
export function absolute({ work, unit, ours, atMost }: Measurement & { atMost?: number }): Result {
  const line = { work, ours: quantityText(ours, unit) };
  return atMost == null ? line : { ...line, target: `≤ ${quantityText(atMost, unit)}`, met: ours <= atMost };
}

/** Rounded against us, so that a ratio never seems to meet a target that it missed. */
export function ratioText({ ratio, isCost }: Pick<Result, "ratio" | "isCost">): string {
  if (ratio === undefined) return "";
  if (isCost) return percentText(Math.ceil(ratio * 100) / 100);
  const decimals = ratio < 2 ? 2 : ratio < 20 ? 1 : 0;
  return `${(Math.floor(ratio * 10 ** decimals) / 10 ** decimals).toFixed(decimals)}x`;
}

/** Each unit's suffixes and their sizes, largest first. */
const SCALES: Record<Unit, Record<string, number>> = {
  s: { " s": 1, " ms": 1e-3, " µs": 1e-6, " ns": 1e-9 },
  B: { " MB": 1e6, " kB": 1e3, " B": 1 },
  "/s": { "/s": 1 },
  "": { "": 1 },
};

function quantityText(value: number, unit: Unit): string {
  const scales = Object.entries(SCALES[unit]);
  const [suffix, scale] = scales.find(([, size]) => value >= size) ?? scales.at(-1)!;
  return (value / scale).toLocaleString("en", { maximumSignificantDigits: 3 }) + suffix;
}

function percentText(ratio: number): string {
  return `${Math.round(ratio * 100)}%`;
}

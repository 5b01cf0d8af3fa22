// A result is one line of the table. Units: "s" (seconds), "B" (bytes), "/s" (a rate), "" (a count).

/**
 * Our figure beside another. With `atMost` the ratio is ours over theirs, a cost. Otherwise it is how many times as good
 * ours is, and `atLeast` is its target, if it has one. `headline` is the label under which the chart shows it.
 */
export function compare({ work, unit, ours, peer, theirs, atLeast, atMost, headline }) {
  const isCost = atMost != null;
  const ratio = isCost || unit === "/s" ? ours / theirs : theirs / ours;
  const line = { work, ours: quantity(ours, unit), peer, theirs: quantity(theirs, unit), ratio, headline };
  if (isCost) return { ...line, isCost, target: `≤ ${percent(atMost)}`, met: ratio <= atMost };
  return atLeast == null ? line : { ...line, target: `≥ ${atLeast}x`, met: ratio >= atLeast };
}

/** Our figure against a fixed bound, if it has one. */
export function bound({ work, unit, ours, atMost }) {
  const line = { work, ours: quantity(ours, unit) };
  return atMost == null ? line : { ...line, target: `≤ ${quantity(atMost, unit)}`, met: ours <= atMost };
}

/** Rounded against us, so that a ratio never seems to meet a target that it missed. */
export function ratioText({ ratio, isCost }) {
  if (ratio === undefined) return "";
  if (isCost) return percent(Math.ceil(ratio * 100) / 100);
  const decimals = ratio < 2 ? 2 : ratio < 20 ? 1 : 0;
  return `${(Math.floor(ratio * 10 ** decimals) / 10 ** decimals).toFixed(decimals)}x`;
}

const SCALES = {
  s: { " s": 1, " ms": 1e-3, " µs": 1e-6, " ns": 1e-9 },
  B: { " MB": 1e6, " kB": 1e3, " B": 1 },
  "/s": { "/s": 1 },
  "": { "": 1 },
};

export function quantity(value, unit) {
  const scales = Object.entries(SCALES[unit]);
  const [suffix, scale] = scales.find(([, size]) => value >= size) ?? scales.at(-1);
  return (value / scale).toLocaleString("en", { maximumSignificantDigits: 3 }) + suffix;
}

function percent(ratio) {
  return `${Math.round(ratio * 100)}%`;
}

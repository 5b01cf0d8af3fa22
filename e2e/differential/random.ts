/** Choices that are the same on every run. */
export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b9) || 1;
  const below = (bound: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
  return { below, pick: <T>(choices: readonly T[]) => choices[below(choices.length)] as T };
}

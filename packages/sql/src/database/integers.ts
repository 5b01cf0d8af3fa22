/** A 64-bit integer as a number, unless that would round it. */
export function narrowInteger(value: bigint | string): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}

/** Returns the value of an option, or throws unless it is a whole number from 1. */
export function checkPositiveInteger(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new RangeError(`${name} must be a whole number from 1, not ${String(value)}`);
}

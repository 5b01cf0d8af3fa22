// A field that the text leaves out costs it nothing, but takes memory once it is filled with null or a default.
import { textError } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import { isPlainObject } from "../core/properties.js";

/** What a list or an object counts for, against 1 for a scalar. */
export const CONTAINER_WEIGHT = 4;
/** A default may contain itself. */
const COUNTED_LEVELS = 4;

/** The meter of the read in progress. It is not passed along, since generated code and nested reads would all need it. */
let running: FillMeter | undefined;

/** Holds one read to `limits.filledValues`. */
export class FillMeter {
  count = 0;
  readonly limit: number;

  constructor(options: TextOptions) {
    this.limit = limitOf(options, "filledValues");
  }
}

/** The meter for a part of the read in progress that will run later. */
export function currentMeter(options: TextOptions): FillMeter {
  return running ?? new FillMeter(options);
}

/** Runs a part of a read. A read within another counts towards that one. */
export function metered<Result>(meter: FillMeter, read: () => Result): Result {
  if (running || meter.limit === Infinity) return read();
  running = meter;
  try {
    return read();
  } finally {
    running = undefined;
  }
}

export function countFills(count: number): void {
  if (!running || (running.count += count) <= running.limit) return;
  const message = `there are more than the ${running.limit} nulls and defaults to fill in that limits.filledValues allows`;
  throw textError("TooManyFilledValues", message);
}

/** Counts the value that an absent field was given, if any. */
export function countFill(value: unknown): void {
  if (running && value !== undefined) countFills(fillWeightOf(value));
}

/** zod gives each place a copy of a default of its own, so its parts count too. */
export function fillWeightOf(value: unknown, depth = COUNTED_LEVELS): number {
  if (typeof value !== "object" || !depth) return 1;
  const parts = Array.isArray(value) ? value : isPlainObject(value) ? Object.values(value) : undefined;
  return parts?.reduce((sum: number, part) => sum + fillWeightOf(part, depth - 1), CONTAINER_WEIGHT) ?? 1;
}

/** Runs an attempt. If it returns `failed`, its text will be read again, so it has not counted. */
export function uncountedIf<Result>(failed: unknown, attempt: () => Result): Result {
  const count = running?.count ?? 0;
  const result = attempt();
  if (running && result === failed) running.count = count;
  return result;
}

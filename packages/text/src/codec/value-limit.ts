// A value takes far more memory than the byte or two that can spell it, so a text's length does not bound its cost.
import { CR, LF } from "../bytes/ascii.js";
import { textError } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import type { Coder } from "./coder.js";
import { CONTAINER_WEIGHT, FillMeter, metered } from "./fill-limit.js";

/** What each ASCII character counts for. */
export type ValueWeights = Uint8Array;

const COUNTED_AT_ONCE = 512 * 1024;
const [LESS_THAN, SLASH] = [0x3c, 0x2f];

export function weightsOf(separators: string, openers: string): ValueWeights {
  const weights = new Uint8Array(128);
  for (const char of separators) weights[char.charCodeAt(0)] = 1;
  for (const char of openers) weights[char.charCodeAt(0)] = CONTAINER_WEIGHT;
  return weights;
}

export const NESTED_WEIGHTS: ValueWeights = /* @__PURE__ */ weightsOf(",", "[{");
export const ROW_WEIGHTS: ValueWeights = /* @__PURE__ */ weightsOf(",;\t|", "[{\r\n");

/** Shorter text is not worth counting. */
export function mayExceedValueLimit(length: number, options: TextOptions): boolean {
  return length * CONTAINER_WEIGHT > limitOf(options, "values");
}

/** Refuses texts that together pass `limits.values`. It counts their punctuation, so that nothing is built first. */
export function checkValueLimit(
  texts: readonly (string | Uint8Array)[],
  weights: ValueWeights,
  options: TextOptions,
): void {
  let length = 0;
  for (const text of texts) length += text.length;
  if (!mayExceedValueLimit(length, options)) return;
  let count = 0;
  for (const text of texts) count += countValues(text, 0, text.length, weights);
  checkValueCount(count, options);
}

export function* checkValueLimitInSteps(text: Uint8Array, weights: ValueWeights, options: TextOptions): Steps {
  if (!mayExceedValueLimit(text.length, options)) return;
  let count = 0;
  for (let at = 0; at < text.length; at += COUNTED_AT_ONCE) {
    checkValueCount((count += countValues(text, at, Math.min(at + COUNTED_AT_ONCE, text.length), weights)), options);
    yield;
  }
}

export function checkValueCount(count: number, options: TextOptions): void {
  const limit = limitOf(options, "values");
  if (count > limit)
    throw textError("TooManyValues", `there are more than the ${limit} values that limits.values allows`);
}

/** What a cell's nested text counts for. */
export function nestedValuesOf(text: string): number {
  // Several times quicker than `countValues`, and a long cell is counted in one go.
  let count = 0;
  for (let at = 0; at < text.length; at++) count += NESTED_WEIGHTS[Math.min(text.charCodeAt(at), 127)] as number;
  return count;
}

function countValues(text: string | Uint8Array, start: number, end: number, weights: ValueWeights): number {
  // Empty cells are held to `limits.filledValues`.
  const skipsEmpty = weights === ROW_WEIGHTS;
  let count = 0;
  for (let at = start, previous = 0; at < end; at++) {
    const code = typeof text === "string" ? text.charCodeAt(at) : (text[at] as number);
    if (code === previous && skipsEmpty && weights[code] === 1) continue;
    // CR LF ends one row, and a closing tag begins nothing.
    if (code === SLASH && previous === LESS_THAN) count -= weights[previous] as number;
    else if (code < 128 && !(code === LF && previous === CR)) count += weights[code] as number;
    previous = code;
  }
  return count;
}

/** Holds a coder's reading to `limits.values` and `limits.filledValues`. */
export function withValueLimit(coder: Coder, weights: ValueWeights, options: TextOptions): Coder {
  if (limitOf(options, "values") === Infinity && limitOf(options, "filledValues") === Infinity) return coder;
  return {
    write: (value, wanted) => coder.write(value, wanted),
    read(input) {
      checkValueLimit([input], weights, options);
      return metered(new FillMeter(options), () => coder.read(input));
    },
  };
}

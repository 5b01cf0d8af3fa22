// A value takes far more memory than the byte or two that can spell it, so a text's length does not bound its cost.
import { CR, LF } from "../bytes/ascii.js";
import { textError } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import type { Coder } from "./coder.js";

/** What each ASCII character counts for. */
export type ValueWeights = Uint8Array;

/** An object, a list, a row or an element, against 1 for a scalar. */
const CONTAINER = 4;
const [LESS_THAN, SLASH] = [0x3c, 0x2f];

export function weightsOf(separators: string, openers: string): ValueWeights {
  const weights = new Uint8Array(128);
  for (const char of separators) weights[char.charCodeAt(0)] = 1;
  for (const char of openers) weights[char.charCodeAt(0)] = CONTAINER;
  return weights;
}

export const NESTED_WEIGHTS: ValueWeights = /* @__PURE__ */ weightsOf(",", "[{");
export const ROW_WEIGHTS: ValueWeights = /* @__PURE__ */ weightsOf(",;\t|", "[{\r\n");

/** Shorter text is not worth counting. */
export function mayExceedValueLimit(length: number, options: TextOptions): boolean {
  return length * CONTAINER > limitOf(options, "values");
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
  for (const text of texts) count += countValues(text, weights);
  checkValueCount(count, options);
}

export function checkValueCount(count: number, options: TextOptions): void {
  const limit = limitOf(options, "values");
  if (count > limit)
    throw textError("TooManyValues", `there are more than the ${limit} values that limits.values allows`);
}

function countValues(text: string | Uint8Array, weights: ValueWeights): number {
  let count = 0;
  for (let at = 0, previous = 0; at < text.length; at++) {
    const code = typeof text === "string" ? text.charCodeAt(at) : (text[at] as number);
    // CR LF ends one row, and a closing tag begins nothing.
    if (code === SLASH && previous === LESS_THAN) count -= weights[previous] as number;
    else if (code < 128 && !(code === LF && previous === CR)) count += weights[code] as number;
    previous = code;
  }
  return count;
}

/** Puts the check in front of a coder's reading. */
export function withValueLimit(coder: Coder, weights: ValueWeights, options: TextOptions): Coder {
  if (limitOf(options, "values") === Infinity) return coder;
  return {
    write: (value, wanted) => coder.write(value, wanted),
    read(input) {
      checkValueLimit([input], weights, options);
      return coder.read(input);
    },
  };
}

// How much work a text or a value is, by which it is cut into steps.
import { cached } from "../core/cache.js";
import type { TextOptions } from "../core/options.js";
import { getProperty, hasProperties } from "../core/properties.js";
import { innerPlansOf } from "./inspect.js";
import { isList, isScalar } from "./kinds.js";
import type { Plan } from "./types.js";

const LONGEST_PIECE = 16 * 1024;
const PIECE_OF_BAD_ROWS = 2048;
const FIELD_BYTES_OF_PIECE = 256 * 1024;
/** A text of fewer pieces, or a value of fewer values, takes too little time to be worth cutting. */
const PIECES_OF_LONG_TEXT = 16;
export const LARGE_WEIGHT = 20_000;
const DEEPEST = 256;

/** How many bytes to read in one step. Two or three can call up all the fields of the widest object. */
const pieceBytesOf = /* @__PURE__ */ cached((root: Plan): number => {
  const plans = new Set([root]);
  let widest = 1;
  for (const plan of plans) {
    if (plan.kind === "object") widest = Math.max(widest, plan.fields.length);
    for (const part of innerPlansOf(plan)) if (part) plans.add(part);
  }
  return Math.min(LONGEST_PIECE, Math.ceil(FIELD_BYTES_OF_PIECE / widest));
});

/** Where reading goes on past bad rows, a few bytes can be an error to word, which takes longer still. */
export function stepBytesOf(plan: Plan, { onBadRow }: TextOptions): number {
  return Math.min(pieceBytesOf(plan), onBadRow ? PIECE_OF_BAD_ROWS : Infinity);
}

export function isLongText({ length }: Uint8Array, plan: Plan, options: TextOptions): boolean {
  return length > 1024 && length > stepBytesOf(plan, options) * (options.onBadRow ? 4 : PIECES_OF_LONG_TEXT);
}

/** About how many values are in a value. Counting stops once it is large. */
export function weightOf(value: unknown, plan: Plan | undefined): number {
  return LARGE_WEIGHT - roomAfter(value, plan, LARGE_WEIGHT, DEEPEST);
}

/** Whether a value has too many values in it to be written in one step. */
export function isLargeValue(value: unknown, plan: Plan | undefined): boolean {
  return weightOf(value, plan) > LARGE_WEIGHT;
}

/** Takes a value's weight from `room`, and stops once there is none left. The plan spares it most of the walk. */
function roomAfter(value: unknown, plan: Plan | undefined, room: number, depth: number): number {
  const fixed = plan && fixedWeightOf(plan);
  if (fixed || typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return room - (fixed || 1);
  if (depth < 1) return -1;
  const known = plan?.converted ? undefined : plan;
  room--;
  if (known?.kind === "object" && !known.rest && hasProperties(value)) {
    for (const { key, plan } of known.fields) {
      const weight = fixedWeightOf(plan);
      room = weight ? room - weight : roomAfter(getProperty(value, key), plan, room, depth - 1);
      if (room < 0) break;
    }
    return room;
  }
  const item = known && isList(known) ? known.item : undefined;
  const itemWeight = item && fixedWeightOf(item);
  if (itemWeight && Array.isArray(value)) return room - value.length * itemWeight;
  const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
  for (const part of isCollection ? value.values() : Object.keys(value)) {
    room = roomAfter(isCollection ? part : getProperty(value, part as string), item, room, depth - 1);
    if (room < 0) break;
  }
  return room;
}

const fixedWeights = /* @__PURE__ */ new WeakMap<Plan, number>();

/** The most values that a value of the plan has, or 0 if only the value can tell. */
function fixedWeightOf(plan: Plan): number {
  const known = fixedWeights.get(plan);
  if (known !== undefined) return known;
  // So it stays for a plan that comes round to itself.
  fixedWeights.set(plan, 0);
  const isClosed = isScalar(plan) || plan.kind === "union" || (plan.kind === "object" && !plan.rest);
  const parts = isClosed ? innerPlansOf(plan).flatMap((part) => (part ? fixedWeightOf(part) : [])) : [0];
  const weight = parts.includes(0) ? 0 : parts.reduce((sum, part) => sum + part, 1);
  fixedWeights.set(plan, weight);
  return weight;
}

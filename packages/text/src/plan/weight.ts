// How much work a text or a value is, by which it is cut into steps.
import { cached } from "../core/cache.js";
import type { TextOptions } from "../core/options.js";
import type { Properties } from "../core/properties.js";
import { reachablePlans } from "./inspect.js";
import { isDictionary, isList, isScalar } from "./kinds.js";
import type { Plan } from "./types.js";

const LONGEST_PIECE = 16 * 1024;
const PIECE_OF_BAD_ROWS = 2048;
const FIELD_BYTES_OF_PIECE = 256 * 1024;
/** A text of fewer pieces, or a value of fewer values, takes too little time to be worth cutting. */
const PIECES_OF_LONG_TEXT = 16;
export const LARGE_WEIGHT = 20_000;
const WEIGHT_OF_STEP = 2000;
const PARTS_OF_GROUP = 64;
const DEEPEST = 256;
/** A text weighs one more for each 2 ** 6 characters, and so do bytes. */
const LENGTH_SHIFT = 6;
const ROWS_OF_SAMPLE = 61;

/** How many bytes to read in one step. Two or three can call up all the fields of the widest object. */
const pieceBytesOf = /* @__PURE__ */ cached((root: Plan): number => {
  let widest = 1;
  for (const plan of reachablePlans(root)) if (plan.kind === "object") widest = Math.max(widest, plan.fields.length);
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
  return LARGE_WEIGHT - roomAfter(value, plan && scaleOf(plan), LARGE_WEIGHT, DEEPEST);
}

/** Whether a value has too many values in it to be written in one step. */
export function isLargeValue(value: unknown, plan: Plan | undefined): boolean {
  return weightOf(value, plan) > LARGE_WEIGHT;
}

/** Whether a part of a large value needs steps of its own. It need not be large itself, since there may be many. */
export function exceedsStep(value: unknown, plan?: Plan): boolean {
  return roomAfter(value, plan && scaleOf(plan), WEIGHT_OF_STEP, DEEPEST) < 0;
}

/** Whether such rows are worth weighing, however many there are. */
export function holdsContainers(row: Plan): boolean {
  return !isDictionary(row) && reachablePlans(row).some((plan) => plan !== row && !isScalar(plan));
}

/** Some parts of a collection that follow one another. */
export interface PartGroup<Part = unknown> {
  readonly parts: readonly Part[];
  /** The position of the first. */
  readonly start: number;
  /** Whether it is one part that is large itself. */
  readonly isLarge: boolean;
}

/** As many parts at a time as one step can take. A part that exceeds a step comes alone. */
export function* groupsByWeight<Part>(all: Iterable<Part>, weigh: (part: Part) => number): Generator<PartGroup<Part>> {
  let [start, parts, total] = [0, [] as Part[], 0];
  for (const part of all) {
    const weight = weigh(part);
    if (parts.length >= (total + weight > WEIGHT_OF_STEP ? 1 : PARTS_OF_GROUP)) {
      yield { parts, start, isLarge: false };
      [start, parts, total] = [start + parts.length, [], 0];
    }
    if (weight > LARGE_WEIGHT) yield { parts: [part], start: start++, isLarge: true };
    else {
      parts.push(part);
      total += weight;
    }
  }
  if (parts.length) yield { parts, start, isLarge: false };
}

/** What a plan says of the weight of its values. Every response is weighed, so this spares most of the walk. */
interface Scale {
  /** The weight of the parts that are the same in every value. */
  fixed: number;
  /** The fields that have to be looked at: none in a number. Without these, all parts have to be. */
  fields: { readonly key: string; readonly scale: Scale }[] | undefined;
  item: Scale | undefined;
  /** Whether it is a string or bytes. */
  readonly isText: boolean;
}

const scales = /* @__PURE__ */ new WeakMap<Plan, Scale>();
const isFixed = (scale: Scale): boolean => scale.fields?.length === 0;

function scaleOf(plan: Plan): Scale {
  const known = scales.get(plan);
  if (known) return known;
  const isText = plan.kind === "string" || plan.kind === "bytes";
  const scale: Scale = { fixed: 1, fields: undefined, item: undefined, isText };
  // A plan that comes round to itself finds this one, which is not fixed.
  scales.set(plan, scale);
  if (isText) return scale;
  if (isScalar(plan)) scale.fields = [];
  else if (plan.converted) return scale;
  else if (isList(plan)) scale.item = scaleOf(plan.item);
  else if (plan.kind === "union") {
    const variants = plan.variants.map((variant) => scaleOf(variant.plan));
    if (variants.every(isFixed)) [scale.fixed, scale.fields] = [Math.max(1, ...variants.map(({ fixed }) => fixed)), []];
  } else if (plan.kind === "object" && !plan.rest) {
    const fields = plan.fields.map(({ key, plan }) => ({ key, scale: scaleOf(plan) }));
    for (const field of fields) if (isFixed(field.scale)) scale.fixed += field.scale.fixed;
    scale.fields = fields.filter((field) => !isFixed(field.scale));
  }
  return scale;
}

/** Takes a value's weight from `room`, and stops once there is none left. */
function roomAfter(value: unknown, scale: Scale | undefined, room: number, depth: number): number {
  room -= scale?.fixed ?? 1;
  if (typeof value === "string") return room - (value.length >> LENGTH_SHIFT);
  if (typeof value !== "object" || value === null) return room;
  if (depth < 1) return -1;
  if (scale?.fields) {
    for (const field of scale.fields)
      if (room >= 0) room = roomAfter((value as Properties)[field.key], field.scale, room, depth - 1);
    return room;
  }
  if (ArrayBuffer.isView(value)) return room - (value.byteLength >> LENGTH_SHIFT);
  const item = scale?.item;
  const parts = Array.isArray(value) ? (value as unknown[]) : partsIn(value);
  if (!parts) return -1;
  if (item && isFixed(item)) return room - parts.length * item.fixed;
  // Rows of scalars differ only in the lengths of their texts, which a sample shows well enough.
  const step = item?.fields?.every(({ scale }) => scale.isText) ? Math.ceil(parts.length / ROWS_OF_SAMPLE) : 1;
  for (let at = 0; at < parts.length && room >= 0; at += step)
    room -= step * (room - roomAfter(parts[at], item, room, depth - 1));
  return room;
}

/** Listing their keys takes a step by itself, so it is done once. */
const largeRecords = /* @__PURE__ */ new WeakSet<object>();

/** Returns nothing for a record that its keys alone make large. */
function partsIn(value: object): unknown[] | undefined {
  if (value instanceof Set || value instanceof Map) return [...value.values()];
  if (largeRecords.has(value)) return undefined;
  const keys = Object.keys(value);
  if (keys.length > LARGE_WEIGHT) return void largeRecords.add(value);
  return keys.map((key) => (value as Properties)[key]);
}

// Rough sizes on the heap: of what a body may become, and of what a handler has returned.
import { type Plan, planOf, type Schema } from "@aerogram/text";
import type { FieldValues } from "../types/field-values.js";
import { allPlansIn, childPlansOf } from "./plan-traits.js";

const SLOT_BYTES = 8;
const HEADER_BYTES = 24;
/** An object takes some 90 bytes, and can be spelled in three. */
const BYTES_OF_TEXT_BYTE = 32;
/** A row can be spelled in two. */
const SHORTEST_ROW = 2;
/** How deeply a default is measured. */
const DEFAULT_LEVELS = 4;
/** How deeply `sizeEstimator` measures. */
const ESTIMATED_LEVELS = 64;

/** Of a longer list, only about this many items are measured. */
const MEASURED_ITEMS = 1000;

const growths = new WeakMap<Plan, number>();

/** The most heap that one byte of text is likely to become, with the nulls and defaults that are filled in. */
export function growthOf(root: Plan): number {
  let growth = growths.get(root);
  if (growth !== undefined) return growth;
  const fills = allPlansIn(root).reduce((most, plan) => Math.max(most, filledBytesOf(plan)), 0);
  growths.set(root, (growth = BYTES_OF_TEXT_BYTE + fills / SHORTEST_ROW));
  return growth;
}

/** What the nulls and defaults of one value take, if its text has none of its fields. */
function filledBytesOf(plan: Plan): number {
  if (plan.kind === "record" && plan.key.kind === "enum") return plan.key.members.length * bytesOfFill(plan.value);
  return plan.kind === "object" ? plan.fields.reduce((sum, field) => sum + bytesOfFill(field.plan), 0) : 0;
}

function bytesOfFill(plan: Plan): number {
  if (plan.defaultValue && childPlansOf(plan).length)
    return heapSizeOf(plan.defaultValue(), undefined, Infinity, DEFAULT_LEVELS);
  return plan.nullable || plan.defaultValue ? SLOT_BYTES : 0;
}

/** What a plan says of the size of its values. Every response of a batch is measured, so this spares most of the walk. */
export interface SizeOutline {
  /** The size of the value's header, and of the fields that are always as large. */
  fixed: number;
  /** The other fields that an object declares. Without these or an `item`, all parts have to be looked at. */
  fields: { readonly key: string; readonly outline: SizeOutline }[] | undefined;
  item: SizeOutline | undefined;
}

const FIXED_SIZES: Partial<Record<Plan["kind"], number>> = {
  number: SLOT_BYTES,
  boolean: SLOT_BYTES,
  date: HEADER_BYTES,
  enum: HEADER_BYTES + SLOT_BYTES,
};

const outlines = new WeakMap<Plan, SizeOutline>();

export function sizeOutlineOf(plan: Plan): SizeOutline {
  let outline = outlines.get(plan);
  if (outline) return outline;
  // A plan may come round to itself.
  outlines.set(plan, (outline = { fixed: HEADER_BYTES, fields: undefined, item: undefined }));
  if (plan.kind === "array" || plan.kind === "set") outline.item = sizeOutlineOf(plan.item);
  if (plan.kind === "date") outline.fields = [];
  if (plan.kind !== "object" || plan.rest || plan.converted) return outline;
  outline.fields = [];
  for (const field of plan.fields) {
    const size = field.plan.converted ? undefined : FIXED_SIZES[field.plan.kind];
    if (size) outline.fixed += size;
    else outline.fields.push({ key: field.key, outline: sizeOutlineOf(field.plan) });
  }
  return outline;
}

/** Makes a function that tells about how many bytes of memory a value of the schema takes, as `meterRead` needs to know. */
export function sizeEstimator(schema: Schema): (value: unknown) => number {
  const outline = sizeOutlineOf(planOf(schema));
  return (value) => heapSizeOf(value, outline, Infinity, ESTIMATED_LEVELS);
}

/** Counts the fields that the plan declares, and stops once it has passed `most`. */
export function heapSizeOf(
  value: unknown,
  outline: SizeOutline | undefined,
  most: number,
  depth: number,
  seen?: Set<object>,
): number {
  if (typeof value === "string") return HEADER_BYTES + value.length;
  if (typeof value !== "object" || value === null || depth < 1) return SLOT_BYTES;
  let size = outline?.fixed ?? HEADER_BYTES;
  if (outline?.fields) {
    for (const field of outline.fields) {
      size += heapSizeOf((value as FieldValues)[field.key], field.outline, most - size, depth - 1, seen);
      if (size > most) break;
    }
    return size;
  }
  const item = outline?.item;
  if (!item && ArrayBuffer.isView(value)) return size + value.byteLength;
  // Without a plan, fields that will not be written may lead round in circles.
  if (!item && (seen ??= new Set()).size === seen.add(value).size) return SLOT_BYTES;
  const parts = partsOf(value);
  const step = Math.ceil(parts.length / MEASURED_ITEMS);
  for (let at = 0; at < parts.length && size <= most; at += step)
    size += step * heapSizeOf(parts[at], item, most - size, depth - 1, seen);
  return size;
}

function partsOf(value: object): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Set || value instanceof Map) return [...value.values()];
  // `Object.values` takes several times as long on a large record.
  return Object.keys(value).map((key) => (value as FieldValues)[key]);
}

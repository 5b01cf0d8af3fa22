// Rough sizes on the heap: of what a body may become, and of what a handler has returned.
import type { Plan } from "@aerogram/text";
import type { FieldValues } from "../types/field-values.js";

const SLOT_BYTES = 8;
const HEADER_BYTES = 24;
/** An object takes some 90 bytes, and can be spelled in three. */
const BYTES_OF_TEXT_BYTE = 32;
/** A row can be spelled in two. */
const SHORTEST_ROW = 2;

const growths = new WeakMap<Plan, number>();

/** The most heap that one byte of text is likely to become, with the nulls and defaults that are filled in. */
export function growthOf(root: Plan): number {
  let growth = growths.get(root);
  if (growth !== undefined) return growth;
  const plans = new Set([root]);
  let fills = 0;
  for (const plan of plans) {
    const fields = plan.kind === "object" ? plan.fields : [];
    fills = Math.max(fills, fields.filter(({ plan }) => plan.nullable || plan.defaultValue).length);
    for (const part of innerPlansOf(plan)) if (part) plans.add(part);
  }
  growths.set(root, (growth = BYTES_OF_TEXT_BYTE + (fills * SLOT_BYTES) / SHORTEST_ROW));
  return growth;
}

function innerPlansOf(plan: Plan): readonly (Plan | undefined)[] {
  if ("fields" in plan) return [...plan.fields.map((field) => field.plan), plan.rest];
  if ("variants" in plan) return plan.variants.map((variant) => variant.plan);
  if ("items" in plan) return [...plan.items, plan.rest];
  return "item" in plan ? [plan.item] : "value" in plan ? [plan.value] : [];
}

/** Counts the fields that the plan declares, and stops once it has passed `most`. */
export function heapSizeOf(
  value: unknown,
  plan: Plan | undefined,
  most: number,
  depth: number,
  seen?: Set<object>,
): number {
  if (typeof value === "string") return HEADER_BYTES + value.length;
  if (typeof value !== "object" || value === null || depth < 1) return SLOT_BYTES;
  let size = HEADER_BYTES;
  if (plan?.kind === "object" && !plan.rest && !plan.converted) {
    for (const field of plan.fields) {
      size += heapSizeOf((value as FieldValues)[field.key], field.plan, most - size, depth - 1, seen);
      if (size > most) break;
    }
    return size;
  }
  if (plan?.kind === "date") return size;
  const item = plan?.kind === "array" || plan?.kind === "set" ? plan.item : undefined;
  if (!item && ArrayBuffer.isView(value)) return size + value.byteLength;
  // Without a plan, fields that will not be written may lead round in circles.
  if (!item && (seen ??= new Set()).size === seen.add(value).size) return SLOT_BYTES;
  const parts = partsOf(value);
  for (let at = 0; at < parts.length && size <= most; at++)
    size += heapSizeOf(parts[at], item, most - size, depth - 1, seen);
  return size;
}

function partsOf(value: object): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return value instanceof Set || value instanceof Map ? [...value.values()] : Object.values(value);
}

// How a host's JSON spells names and constants.
import { isDeepStrictEqual } from "node:util";
import { type EnumMember, type Field, type Plan, TextError, type TextOptions, toPlain, wire } from "@aerogram/text";
import * as z from "zod/mini";
import type { EnumChoice } from "./shape.js";

/** The names that are written for some fields. The writer itself is asked, so that the two cannot disagree. */
export function jsonNamesOf(fields: readonly Field[], { textCase }: TextOptions): string[] {
  const names = fields.map(({ name }) => name);
  if (!textCase) return names;
  const probe = z.object(Object.fromEntries(fields.map(({ key, name }) => [key, wire(z.int(), { name })])));
  const positions = Object.fromEntries(fields.map(({ key }, index) => [key, index]));
  for (const [name, index] of Object.entries(toPlain(probe, positions, { textCase }) as object)) names[index] = name;
  return names;
}

export function choiceOf({ name, value }: EnumMember, { enumsAsNumbers }: TextOptions): EnumChoice {
  if (typeof value === "bigint") return { json: String(value), code: `${value}n` };
  return { json: (enumsAsNumbers ? undefined : name) ?? value, code: JSON.stringify(value), name };
}

/** Returns a plan's default, unless it differs from call to call or JSON would change it. */
export function constantDefaultOf(plan: Plan): unknown {
  const value = plan.defaultValue?.();
  if (value === undefined || !isDeepStrictEqual(value, plan.defaultValue?.())) return undefined;
  try {
    return isDeepStrictEqual(value, toPlain(plan.schema, value)) && !readsClock(value) ? value : undefined;
  } catch (error) {
    if (error instanceof TextError) return undefined;
    throw error;
  }
}

/** Whether a value holds a time near now. Such a default may be equal twice, and still not be constant. */
function readsClock(value: unknown): boolean {
  const now = Date.now();
  const isNear = (time: number) => Math.abs(time - now) < 2 * 86_400_000;
  if (typeof value === "number") return isNear(value) || isNear(value * 1000);
  if (typeof value === "string") return /^\d{4}-\d\d-\d\d/.test(value) && isNear(Date.parse(value));
  return typeof value === "object" && value !== null && Object.values(value).some(readsClock);
}

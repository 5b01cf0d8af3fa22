// Names the fields that a file's columns become.
import * as z from "zod";
import { wire } from "../plan/wire.js";
import type { SpreadsheetOptions } from "../table/options.js";

/** The schema of a row whose fields are known only at run time. */
export type InferredSchema = z.ZodObject<Record<string, z.ZodType>>;

/** A column with the name that the reader will know it by. */
export interface NamedColumn {
  readonly heading: string;
  readonly type: z.ZodType;
}

// An object would move such a key to the front, or not hold it.
const UNFIT_KEY = /^(?:0|[1-9]\d*|__proto__|)$/;

export function schemaOfColumns(columns: readonly NamedColumn[], { headers }: SpreadsheetOptions): InferredSchema {
  const taken = new Set(columns.map(({ heading }) => heading));
  const givenKeys = new Map(Object.entries(headers || {}).map(([key, heading]) => [heading, key]));
  const entries = columns.map(({ heading, type }): [string, z.ZodType] => {
    const name = givenKeys.get(heading) ?? (taken.has(heading.trim()) ? heading : heading.trim());
    let key = name;
    while (UNFIT_KEY.test(key) || (key !== heading && taken.has(key))) key = `_${key}`;
    taken.add(key).add(name);
    return [key, key === name ? type : wire(type, { name })];
  });
  return z.object(Object.fromEntries(entries));
}

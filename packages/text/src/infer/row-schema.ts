// Names the fields that a file's columns become.
import * as z from "zod";
import { excerpt, textError } from "../core/errors.js";
import type { CsvOptions } from "../csv/options.js";
import { wire } from "../plan/wire.js";

/** A column with the name that the reader will know it by. */
export interface NamedColumn {
  readonly heading: string;
  readonly type: z.ZodType;
}

// An object would move such a key to the front, or not hold it.
const UNFIT_KEY = /^(?:0|[1-9]\d*|__proto__|)$/;

export function schemaOfColumns(
  members: readonly NamedColumn[],
  { headers }: CsvOptions,
): z.ZodObject<Record<string, z.ZodType>> {
  const taken = new Set(members.map(({ heading }) => heading));
  const givenKeys = new Map(Object.entries(headers || {}).map(([key, heading]) => [heading, key]));
  const entries = members.map(({ heading, type }): [string, z.ZodType] => {
    const name = givenKeys.get(heading) ?? (taken.has(heading.trim()) ? heading : heading.trim());
    let key = name;
    while (UNFIT_KEY.test(key) || (key !== heading && taken.has(key))) key = `_${key}`;
    taken.add(key).add(name);
    return [key, key === name ? type : wire(type, { name })];
  });
  return z.object(Object.fromEntries(entries));
}

/** Refuses headings that cannot tell their columns apart. */
export function assertUniqueHeadings(headings: readonly string[], line: number): void {
  const seen = new Set<string>();
  for (const heading of headings.filter(Boolean)) {
    if (seen.has(heading)) {
      throw headingError(`two columns have the heading ${JSON.stringify(excerpt(heading))}`, line);
    }
    seen.add(heading);
  }
}

export function headingError(cause: string, line: number): Error {
  const remedy = "name all the columns with the option columns, and pass over the lines above the rows with skipLines";
  return textError("Invalid", `${cause}; ${remedy}`, { line });
}

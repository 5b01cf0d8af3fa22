import type { Schema } from "@aerogram/text";
import * as z from "zod";

/** A field that rows may have. */
export interface SourceColumn {
  /** Its key in the rows that were read. */
  readonly key: string;
  readonly name: string;
  readonly schema: Schema;
}

const SCHEMAS: Readonly<Record<string, z.ZodType>> = { string: z.string(), number: z.number(), boolean: z.boolean() };

/** Every field that any row has, in order of appearance. Returns undefined if a row is no object. */
export async function collectColumns(
  rows: AsyncIterable<unknown> | Iterable<unknown>,
): Promise<SourceColumn[] | undefined> {
  const types = new Map<string, Set<string>>();
  for await (const row of rows) {
    if (typeof row !== "object" || row === null || Array.isArray(row)) return undefined;
    for (const [name, value] of Object.entries(row)) {
      if (!types.has(name)) types.set(name, new Set());
      if (value !== null) types.get(name)?.add(typeof value);
    }
  }
  return Array.from(types, ([name, [type = "string", another]]) => {
    const schema = (another ? undefined : SCHEMAS[type]) ?? z.unknown();
    return { key: name, name, schema: schema.nullish() };
  });
}

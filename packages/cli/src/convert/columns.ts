import type { Schema } from "@aerogram/text";
import * as z from "zod";

/** A field that rows may have. */
export interface SourceColumn {
  /** Its key in the rows that were read. */
  readonly key: string;
  readonly name: string;
  readonly schema: Schema;
}

interface FoundField {
  readonly key: string;
  /** The `typeof` of all its values other than null, or `mixed`. Undefined while there have been none. */
  type: string | undefined;
  /** The field that came after it the last time. */
  next: FoundField | undefined;
}

export const Anything = z.unknown();

const SCHEMAS: Readonly<Record<string, z.ZodType>> = { string: z.string(), number: z.number(), boolean: z.boolean() };

/** Collects every field that any row has, in order of appearance. */
export class ColumnCollector {
  #fields: Map<string, FoundField> | undefined = new Map();
  readonly #start: Pick<FoundField, "next"> = { next: undefined };

  /** Undefined if a row is no object. */
  get columns(): SourceColumn[] | undefined {
    const columnOf = ({ key, type }: FoundField) => ({ key, name: key, schema: schemaOfType(type).nullish() });
    return this.#fields && Array.from(this.#fields.values(), columnOf);
  }

  /** Takes rows up to a limit, and returns whether the columns are now final. */
  async addAll(rows: AsyncIterable<unknown> | Iterable<unknown>, limit = Infinity): Promise<boolean> {
    let count = 0;
    for await (const row of rows) {
      this.add(row);
      if (!this.#fields) break;
      if (++count === limit) return false;
    }
    return true;
  }

  /** Returns whether the row has changed the columns. */
  add(row: unknown): boolean {
    if (typeof row !== "object" || row === null || Array.isArray(row)) this.#fields = undefined;
    const fields = this.#fields;
    if (!fields) return true;
    const count = fields.size;
    let hasOtherType = false;
    let before = this.#start;
    for (const key in row as object) {
      if (before.next?.key !== key) before.next = fields.get(key) ?? addField(fields, key);
      const field = before.next;
      const value = (row as Record<string, unknown>)[key];
      if (value !== null && typeof value !== field.type && field.type !== "mixed") {
        const schema = schemaOfType(field.type);
        field.type = field.type === undefined ? typeof value : "mixed";
        hasOtherType ||= schemaOfType(field.type) !== schema;
      }
      before = field;
    }
    return hasOtherType || fields.size > count;
  }
}

function addField(fields: Map<string, FoundField>, key: string): FoundField {
  const field = { key, type: undefined, next: undefined };
  fields.set(key, field);
  return field;
}

function schemaOfType(type = "string"): z.ZodType {
  return SCHEMAS[type] ?? Anything;
}

// The zod schemas that describe columns, each with the source text that makes it.
import { type Schema, wire } from "@aerogram/text";
import * as z from "zod/mini";

export interface FieldType {
  readonly schema: Schema;
  readonly source: string;
}

/** These are made when asked for, so that importing the package costs nothing more. */
export const FIELD_TYPES = {
  text: () => ({ schema: z.string(), source: "z.string()" }),
  // `z.uuid()` would refuse those that follow no RFC, which databases store all the same.
  uuid: () => ({ schema: z.guid(), source: "z.guid()" }),
  day: () => ({ schema: z.iso.date(), source: "z.iso.date()" }),
  time: () => ({ schema: z.iso.time(), source: "z.iso.time()" }),
  decimal: () => ({ schema: wire(z.string(), { as: "decimal" }), source: 'wire(z.string(), { as: "decimal" })' }),
  integer: () => ({ schema: z.int(), source: "z.int()" }),
  bigint: () => ({ schema: z.bigint(), source: "z.bigint()" }),
  real: () => ({ schema: z.number(), source: "z.number()" }),
  boolean: () => ({ schema: z.boolean(), source: "z.boolean()" }),
  date: () => ({ schema: z.date(), source: "z.date()" }),
  bytes: () => ({ schema: z.instanceof(Uint8Array), source: "z.instanceof(Uint8Array)" }),
  json: () => ({ schema: z.unknown(), source: "z.unknown()" }),
} satisfies Record<string, () => FieldType>;

export function textUpTo(length: number): FieldType {
  return { schema: z.string().check(z.maxLength(length)), source: `z.string().max(${length})` };
}

export function enumOf(labels: readonly string[]): FieldType {
  return { schema: z.enum(labels), source: `z.enum([${labels.map((label) => JSON.stringify(label)).join(", ")}])` };
}

export function arrayOf({ schema, source }: FieldType): FieldType {
  return { schema: z.array(schema), source: `z.array(${source})` };
}

export function nullable({ schema, source }: FieldType): FieldType {
  return { schema: z.nullable(schema), source: `${source}.nullable()` };
}

/** A type that a column may have. */
export interface Candidate {
  readonly type: FieldType;
  /** A condition, as SQL, that every cell but NULL must meet. Without one, any cell fits. */
  readonly fits?: string;
}

export function isSafeInteger(cell: string): string {
  return `${cell} between ${Number.MIN_SAFE_INTEGER} and ${Number.MAX_SAFE_INTEGER}`;
}

import type { Schema } from "@aerogram/text";
import { planOf } from "@aerogram/text/core";

/** Whether a response of this schema is the HTTP body itself, as text or bytes, and not a document in some format. */
export function rawBodyOf(schema: Schema): "string" | "bytes" | undefined {
  const { kind } = planOf(schema);
  if (kind === "string" || kind === "bytes") return kind;
  // A new kind of plan fails to compile here, until it is listed on one side or the other.
  kind satisfies DocumentKind;
  return undefined;
}

type DocumentKind =
  | "number"
  | "bigint"
  | "boolean"
  | "date"
  | "enum"
  | "unknown"
  | "object"
  | "array"
  | "set"
  | "tuple"
  | "record"
  | "map"
  | "union";

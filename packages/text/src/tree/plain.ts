// Plain JavaScript data to a tree.
import { textError } from "../core/errors.js";
import { formatBase64 } from "../scalars/base64.js";
import { formatNumber } from "../scalars/number.js";
import { Cell, Datum, Items, Members, type Node, Token, tooDeep } from "./nodes.js";

export function treeOf(data: unknown, depth: number): Node | undefined {
  if (data == null || typeof data === "string") return data as Node | undefined;
  if (typeof data === "number") return new Datum(formatNumber(data), data);
  if (typeof data === "boolean" || typeof data === "bigint") return new Datum(String(data), data);
  if (typeof data !== "object") throw textError("Invalid", `expected plain data, but found a ${typeof data}`);
  if (data instanceof Date) return new Datum(data.toJSON() ?? "Invalid Date", data);
  if (data instanceof Uint8Array) return new Datum(formatBase64(data), data);
  if (data instanceof Token || data instanceof Cell || data instanceof Items || data instanceof Members) return data;
  if (depth < 1) throw tooDeep();

  const part = (value: unknown): Node | undefined => treeOf(value, depth - 1);
  if (Array.isArray(data) || data instanceof Set) return new Items(Array.from(data, part));
  const entries = data instanceof Map ? [...(data as Map<unknown, unknown>)] : Object.entries(data);
  return new Members(
    entries.map(([key]) => part(key) ?? null),
    entries.map(([, value]) => part(value)),
  );
}

// Plain JavaScript data to a tree.
import { textError } from "../core/errors.js";
import { formatBase64, formatNumber } from "../scalars/spell.js";
import { Cell, ListNode, type Node, ObjectNode, Token, tooDeepError, ValueToken } from "./nodes.js";

export function treeOfData(data: unknown, depth: number): Node | undefined {
  if (data == null || typeof data === "string") return data as Node | undefined;
  if (typeof data === "number") return new ValueToken(formatNumber(data), data);
  if (typeof data === "boolean" || typeof data === "bigint") return new ValueToken(String(data), data);
  if (typeof data !== "object") throw textError("Invalid", `expected plain data, but found a ${typeof data}`);
  if (data instanceof Date) return new ValueToken(data.toJSON() ?? "Invalid Date", data);
  if (data instanceof Uint8Array) return new ValueToken(formatBase64(data), data);
  if (data instanceof Token || data instanceof Cell || data instanceof ListNode || data instanceof ObjectNode)
    return data;
  if (depth < 1) throw tooDeepError();

  const part = (value: unknown): Node | undefined => treeOfData(value, depth - 1);
  if (Array.isArray(data) || data instanceof Set) return new ListNode(Array.from(data, part));
  const entries = data instanceof Map ? [...(data as Map<unknown, unknown>)] : Object.entries(data);
  return new ObjectNode(
    entries.map(([key]) => part(key) ?? null),
    entries.map(([, value]) => part(value)),
  );
}

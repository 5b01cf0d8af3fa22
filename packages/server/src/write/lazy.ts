// Lists that a handler returns as iterables, to be produced as they are written.
import { ServiceError } from "@aerogram/contract";
import { planOf, type RowSource, type Schema, TimeSlice } from "@aerogram/text";
import type { Exchange } from "../call/exchange.js";
import { isRowList } from "../registry/plan-traits.js";
import type { Awaitable } from "../types/awaitable.js";
import type { FieldValues } from "../types/field-values.js";

/** The rows of a response that can be streamed. */
export interface LazyRows {
  readonly row: Schema;
  readonly rows: RowSource<unknown>;
  /** The field that holds them, unless they are the response itself. */
  readonly key: string | undefined;
}

export function isLazyList(value: unknown): value is RowSource<unknown> & object {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return Symbol.asyncIterator in value || (Symbol.iterator in value && "next" in value);
}

export function lazyRowsOf(schema: Schema, value: unknown): LazyRows | undefined {
  const plan = planOf(schema);
  const field = plan.kind === "object" && !plan.converted ? plan.rows : undefined;
  const list = field?.plan ?? plan;
  if (!isRowList(list) || list.converted) return undefined;
  const rows = field ? (value as FieldValues)[field.key] : value;
  return isLazyList(rows) ? { row: list.item.schema, rows, key: field?.key } : undefined;
}

/** Reads a value's lazy lists into arrays. If it has none, returns the value itself, with no promise. */
export function gatherRows(schema: Schema, value: unknown, exchange: Exchange): Awaitable<unknown> {
  const keys = listKeysOf(schema);
  if (keys === "itself") return isLazyList(value) ? toArray(value, exchange) : value;
  if (typeof value !== "object" || value === null) return value;
  for (const key of keys) {
    const list = (value as FieldValues)[key];
    if (isLazyList(list))
      return toArray(list, exchange).then((rows) => gatherRows(schema, { ...value, [key]: rows }, exchange));
  }
  return value;
}

/** Whether `gatherRows` has anything to look for. */
export function hasLists(schema: Schema): boolean {
  const keys = listKeysOf(schema);
  return keys === "itself" || keys.length > 0;
}

const listKeys = new WeakMap<Schema, readonly string[] | "itself">();

function listKeysOf(schema: Schema): readonly string[] | "itself" {
  let keys = listKeys.get(schema);
  if (!keys) {
    const plan = planOf(schema);
    const fields = plan.kind === "object" ? plan.fields : [];
    keys = isRowList(plan) ? "itself" : fields.filter((field) => isRowList(field.plan)).map(({ key }) => key);
    listKeys.set(schema, keys);
  }
  return keys;
}

async function toArray(rows: RowSource<unknown>, { host, signal }: Exchange): Promise<unknown[]> {
  const limit = host.limits.gatheredRows;
  const list: unknown[] = [];
  const slice = new TimeSlice();
  for await (const row of rows) {
    if (slice.isOver) await slice.next();
    signal.throwIfAborted();
    if (list.push(row) <= limit) continue;
    const message = `The response has more than the ${limit} rows that limits.gatheredRows allows. Ask for it alone, as CSV or JSON Lines`;
    throw new ServiceError(406, message, { errorCode: "TooManyRows" });
  }
  return list;
}

// Lists that a handler returns as iterables, to be produced as they are written.
import { ServiceError } from "@aerogram/contract";
import { type Plan, planOf, type RowSource, type Schema, TimeSlice } from "@aerogram/text";
import type { Exchange } from "../call/exchange.js";
import { HEAP_PER_BYTE, readTooLarge } from "../call/metered-read.js";
import { sizeEstimator } from "../registry/heap-size.js";
import { SMALL_HEAP_BYTES } from "../registry/memory-budget.js";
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
  const fields = listFieldsOf(schema);
  if (fields === "itself") return isLazyList(value) ? toArray(planOf(schema), value, exchange) : value;
  if (typeof value !== "object" || value === null) return value;
  for (const { key, plan } of fields) {
    const list = (value as FieldValues)[key];
    if (isLazyList(list))
      return toArray(plan, list, exchange).then((rows) => gatherRows(schema, { ...value, [key]: rows }, exchange));
  }
  return value;
}

/** Whether `gatherRows` has anything to look for. */
export function hasLists(schema: Schema): boolean {
  const fields = listFieldsOf(schema);
  return fields === "itself" || fields.length > 0;
}

type ListFields = readonly { readonly key: string; readonly plan: Plan }[] | "itself";

const listFields = new WeakMap<Schema, ListFields>();

function listFieldsOf(schema: Schema): ListFields {
  let fields = listFields.get(schema);
  if (!fields) {
    const plan = planOf(schema);
    const all = plan.kind === "object" ? plan.fields : [];
    fields = isRowList(plan) ? "itself" : all.filter((field) => isRowList(field.plan));
    listFields.set(schema, fields);
  }
  return fields;
}

async function toArray(plan: Plan, rows: RowSource<unknown>, exchange: Exchange): Promise<unknown[]> {
  const { host, signal } = exchange;
  const { gatheredRows: limit, heldBytes } = host.limits;
  const sizeOf = sizeEstimator(isRowList(plan) ? plan.item.schema : plan.schema);
  let [bytes, held] = [0, SMALL_HEAP_BYTES];
  const list: unknown[] = [];
  const slice = new TimeSlice();
  for await (const row of rows) {
    if (slice.isOver) await slice.next();
    signal.throwIfAborted();
    if ((bytes += sizeOf(row) * HEAP_PER_BYTE) > heldBytes) throw readTooLarge(heldBytes);
    if (bytes > held) {
      await host.memory.hold(exchange, bytes + SMALL_HEAP_BYTES - held);
      held = bytes + SMALL_HEAP_BYTES;
    }
    if (list.push(row) <= limit) continue;
    const message = `The response has more than the ${limit} rows that limits.gatheredRows allows. Ask for it alone, as CSV or JSON Lines`;
    throw new ServiceError(406, message, { errorCode: "TooManyRows" });
  }
  return list;
}

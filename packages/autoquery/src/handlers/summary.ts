// Computes aggregates from the few things that every source can do: select, count and sum.
import { ServiceError } from "@aerogram/contract";
import { toPlain } from "@aerogram/text";
import type { Column } from "../messages/columns.js";
import type { Aggregate } from "../query/aggregates.js";
import type { Query, Selection } from "../query/query.js";
import type { Row } from "../sources/source.js";
import type { StoreReader } from "../sources/store.js";

// Sources add fractions in different orders, which shows in the last digits.
const SIGNIFICANT_DIGITS = 14;

/** The `total` and `meta` of a response. Aggregates cover every matching row, whatever the page. */
export async function summarize(
  store: StoreReader,
  query: Query,
  aggregates: readonly Aggregate[],
  cellBytes: number,
): Promise<{ total: number; meta?: Record<string, string> }> {
  const total = aggregates.some(({ column }) => !column) ? await store.count(query) : 0;
  const entries: [string, string][] = [];
  let length = 0;
  for (const aggregate of aggregates) {
    const { label, column } = aggregate;
    if (label === undefined) continue;
    const value = column ? await computeAggregate(store, query, aggregate, column) : String(total);
    if ((length += value.length) > cellBytes) throw aggregatesTooLarge(cellBytes);
    entries.push([label, value]);
  }
  return entries.length ? { total, meta: Object.fromEntries(entries) } : { total };
}

function aggregatesTooLarge(limit: number): ServiceError {
  const message = `The values of the aggregates have more than the ${limit} bytes that limits.cellBytes allows`;
  return new ServiceError(406, message, { errorCode: "ReadTooLarge" });
}

async function computeAggregate(
  store: StoreReader,
  query: Query,
  { name, distinct }: Aggregate,
  column: Column,
): Promise<string> {
  const { where, choices, orderBy } = query;
  const values: Selection = {
    where: [...where, { column, operator: "isNotNull" }],
    ...(choices && { choices }),
    fields: [column],
    distinct,
  };
  const firstValue = async (overrides: Partial<Query>): Promise<string> => {
    const [row] = await store.select({ ...values, distinct: false, orderBy: [], skip: 0, take: 1, ...overrides });
    return formatValue(column, row);
  };
  if (name === "min" || name === "max") return firstValue({ orderBy: [{ column, descending: name === "max" }] });
  if (name === "first" || name === "last") {
    const skip = name === "first" ? 0 : (await store.count({ ...values, where, distinct: false })) - 1;
    return firstValue({ where, orderBy, skip: Math.max(skip, 0) });
  }
  const count = await store.count(values);
  if (name === "count") return String(count);
  if (!count) return "";
  const sum = await store.sum(values);
  if (name === "sum" && typeof sum !== "number") return String(sum);
  return String(Number((Number(sum) / (name === "avg" ? count : 1)).toPrecision(SIGNIFICANT_DIGITS)));
}

function formatValue({ key, plan, type }: Column, row: Row | undefined): string {
  const value = row?.[key];
  if (value == null) return "";
  return String((type === "decimal" ? value : toPlain(plan.schema, value)) as string);
}

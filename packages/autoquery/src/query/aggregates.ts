// Reads `include`, and works out its aggregates from the few things that every source can do.
import { toPlain } from "@aerogram/text";
import type { Column } from "../messages/columns.js";
import type { Row, Source } from "../sources/source.js";
import { badRequest, columnReader, quoted, suggestion } from "./errors.js";
import { checkComparable, itemsOf } from "./fields-and-order.js";
import type { Query, Selection } from "./query.js";

const FUNCTIONS = ["count", "sum", "avg", "min", "max", "first", "last"] as const;
const NUMERIC = ["integer", "bigint", "real", "decimal"];
const MAX_AGGREGATES = 20;
// Sources add fractions in different orders, which shows in the last digits.
const SIGNIFICANT_DIGITS = 14;

export interface Aggregate {
  /** Its key in `meta`. Without one it is `Total`. */
  readonly label: string | undefined;
  readonly name: (typeof FUNCTIONS)[number];
  /** Without one it counts rows. */
  readonly column: Column | undefined;
  readonly distinct: boolean;
}

export const TOTAL: Aggregate = { label: undefined, name: "count", column: undefined, distinct: false };

export function aggregateReader(columns: readonly Column[]): (include: string | undefined) => Aggregate[] {
  const read = columnReader(columns);
  const refuse = (reason: string): never => {
    throw badRequest("ArgumentException", "include", `include: ${reason}`);
  };

  function readAggregate(text: string): Aggregate {
    if (text.toLowerCase() === "total") return TOTAL;
    const [, called = text, argument = "", rest = ""] = /^(\w+) ?\((.*)\)([^()]*)$/s.exec(text) ?? [];
    const name = FUNCTIONS.find((each) => each === called.toLowerCase());
    if (!name) return refuse(`${quoted(called)} is no aggregate.${suggestion(called, ["Total", ...FUNCTIONS])}`);
    const label = rest.trim().replace(/^as\s+/i, "") || text;
    const target = argument.trim().replace(/^distinct\s+/i, "");
    const distinct = target !== argument.trim();
    if (target === "" || target === "*")
      return name === "count" ? { ...TOTAL, label } : refuse(`${called} needs a column.`);
    const column = read(target, "include");
    if (distinct || name !== "count") checkComparable(column, "include");
    if ((name === "sum" || name === "avg") && !NUMERIC.includes(column.type))
      refuse(`${quoted(column.name)} is no number.`);
    return { label, name, column, distinct };
  }

  return (include = "") => {
    const items = itemsOf(include);
    return items.length > MAX_AGGREGATES ? refuse(`at most ${MAX_AGGREGATES} aggregates.`) : items.map(readAggregate);
  };
}

/** The `total` and `meta` of a response. Aggregates cover every matching row, whatever the page. */
export async function summarize(
  source: Source,
  query: Query,
  aggregates: readonly Aggregate[],
): Promise<{ total: number; meta?: Record<string, string> }> {
  const total = aggregates.some(({ column }) => !column) ? await source.count(query) : 0;
  const entries: [string, string][] = [];
  for (const aggregate of aggregates) {
    const { label, column } = aggregate;
    if (label !== undefined)
      entries.push([label, column ? await compute(source, query, aggregate, column) : String(total)]);
  }
  return entries.length ? { total, meta: Object.fromEntries(entries) } : { total };
}

async function compute(source: Source, query: Query, { name, distinct }: Aggregate, column: Column): Promise<string> {
  const values: Selection = { where: [...query.where, { column, operator: "isNotNull" }], fields: [column], distinct };
  const one = async (ask: Partial<Query>): Promise<string> => {
    const [row] = await source.select({ ...values, distinct: false, orderBy: [], skip: 0, take: 1, ...ask });
    return textOf(column, row);
  };
  if (name === "min" || name === "max") return one({ orderBy: [{ column, descending: name === "max" }] });
  if (name === "first" || name === "last") {
    const { where, orderBy } = query;
    const skip = name === "first" ? 0 : (await source.count({ ...values, where, distinct: false })) - 1;
    return one({ where, orderBy, skip: Math.max(skip, 0) });
  }
  const count = await source.count(values);
  if (name === "count") return String(count);
  if (!count) return "";
  const sum = await source.sum(values);
  if (name === "sum" && typeof sum === "bigint") return String(sum);
  return String(Number((Number(sum) / (name === "avg" ? count : 1)).toPrecision(SIGNIFICANT_DIGITS)));
}

function textOf({ key, plan, type }: Column, row: Row | undefined): string {
  const value = row?.[key];
  if (value == null) return "";
  return String((type === "decimal" ? value : toPlain(plan.schema, value)) as string);
}

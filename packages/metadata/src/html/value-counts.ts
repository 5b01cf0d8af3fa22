// The place for counts of the columns that have few values. The page's script fills it in.
import type { MessageInfo } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import type { CountedColumns, OfferedFilter } from "../model/table-controls.js";
import type { Site } from "../site/site.js";
import { queryParameter, urlInFormat } from "./links.js";
import { type HtmlContent, html } from "./markup.js";
import type { JsonRecord } from "./tables.js";

/** The script downloads the counted columns of every matching row. */
const MAX_ROWS = 50_000;
const MAX_COLUMNS = 6;
const MAX_VALUES = 12;

export interface RowsToCount {
  readonly rows: readonly JsonRecord[];
  readonly total: number;
  readonly filters: readonly OfferedFilter[];
}

export function showValueCounts(site: Site, page: RowsToCount, message: MessageInfo, ctx: Context): HtmlContent {
  const { rows, total, filters } = page;
  const format = site.host.contentTypes.get("application/jsonl");
  // The total of distinct rows is not that of the rows which would be counted.
  if (!format || total > MAX_ROWS || /^\s*distinct\b/i.test(queryParameter(ctx, "fields") ?? "")) return undefined;

  const parameterOf = (name: string, test: string) =>
    filters.find((filter) => filter.column === name && filter.test === test)?.parameter;
  const columns = filters
    .filter(({ column, parameter }) => column === parameter && !column.includes(",") && hasFewValues(rows, column))
    .slice(0, MAX_COLUMNS)
    .map(({ column: name }) => ({ name, emptyFilter: parameterOf(name, "is empty") }));
  if (!columns.length) return undefined;

  const fields = columns.map(({ name }) => name).join();
  const unpaged = { fields, skip: undefined, take: undefined, orderBy: undefined, orderByDesc: undefined };
  const url = urlInFormat(format.name, message, ctx, { ...unpaged, include: undefined });
  const counted: CountedColumns = { url, total, maxValues: MAX_VALUES, columns };
  return html`<div class="counts" id="counts" data-counted="${JSON.stringify(counted)}"></div>`;
}

/** Judged by one page: its values repeat, and each survives JSON and a URL unchanged. */
function hasFewValues(rows: readonly JsonRecord[], column: string): boolean {
  const values = new Set(rows.map((row) => (Object.hasOwn(row, column) ? (row[column] ?? null) : null)));
  const isExact = (value: unknown) =>
    value === null || typeof value === "boolean" || typeof value === "string" || Number.isSafeInteger(value);
  return values.size <= Math.min(MAX_VALUES, rows.length / 2) && [...values].every(isExact);
}

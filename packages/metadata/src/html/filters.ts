// The search box and the filters above a page of query results. All that they choose is in the URL.
import type { MessageInfo } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import type { OfferedFilter } from "../model/table-controls.js";
import { isSameName, queryParameter, requestHasField, withParameters } from "./links.js";
import { type HtmlContent, html } from "./markup.js";

/** What each suffix of a column's name tests, in the order of the menu. */
const TESTS = Object.entries({
  Contains: "contains",
  "": "is",
  NotEqualTo: "is not",
  StartsWith: "starts with",
  EndsWith: "ends with",
  GreaterThan: "is above",
  GreaterThanOrEqualTo: "is at least",
  LessThan: "is below",
  LessThanOrEqualTo: "is at most",
  In: "is one of",
  IsNull: "is empty",
  IsNotNull: "is not empty",
});

/** Parameters that choose how rows are shown, and not which. */
const NOT_FILTERS = ["skip", "take", "orderBy", "orderByDesc", "fields", "include", "meta", "format", "jsconfig"];

/** The filters that a request declares for these columns. */
export function offeredFilters(message: MessageInfo, columns: readonly string[]): OfferedFilter[] {
  const names = new Set(columns.map((column) => column.toLowerCase()));
  return columns.flatMap((column) =>
    TESTS.flatMap(([suffix, test]) => {
      const parameter = column + suffix;
      // Beside a column named `ageIn`, that parameter is no filter on `age`.
      const isTaken = suffix !== "" && names.has(parameter.toLowerCase());
      if (isTaken || !isFilter(parameter) || !requestHasField(message, parameter)) return [];
      return { column, test, parameter, takesValue: !suffix.endsWith("Null") };
    }),
  );
}

export function showFilters(filters: readonly OfferedFilter[], message: MessageInfo, ctx: Context): HtmlContent {
  const hasSearch = requestHasField(message, "search") && !filters.some(({ column }) => isSameName(column, "search"));
  const chosen = [...ctx.query].filter(([name]) => isFilter(name) && !(hasSearch && isSameName(name, "search")));
  if (!hasSearch && !filters.length && !chosen.length) return undefined;
  return html`
    <div class="filters">
      ${hasSearch && showSearch(ctx)}
      ${filters.length > 0 && html`<form id="filter" data-filters="${JSON.stringify(filters)}" hidden></form>`}
      ${
        chosen.length > 0 &&
        html`<ul class="chosen" aria-label="Filters">${chosen.map((each) => showChosen(each, filters, ctx))}</ul>`
      }
    </div>`;
}

function showSearch(ctx: Context): HtmlContent {
  const kept = new URLSearchParams(withParameters(ctx, { search: undefined, skip: undefined }));
  return html`
    <form role="search">
      ${[...kept].map(([name, text]) => html`<input type="hidden" name="${name}" value="${text}">`)}
      <input type="search" name="search" value="${queryParameter(ctx, "search")}" aria-label="Search" placeholder="Search">
    </form>`;
}

function showChosen([name, text]: [string, string], filters: readonly OfferedFilter[], ctx: Context): HtmlContent {
  const filter = filters.find(({ parameter }) => isSameName(parameter, name));
  const isPlain = filter && (filter.takesValue ? text !== "" : text === "true");
  const label = isPlain ? `${filter.column} ${filter.test}${filter.takesValue ? ` ${text}` : ""}` : `${name}=${text}`;
  const without = withParameters(ctx, { [name]: undefined, skip: undefined });
  return html`<li>${label}<a href="${without}" aria-label="Remove the filter: ${label}">×</a></li>`;
}

function isFilter(parameter: string): boolean {
  return !NOT_FILTERS.some((name) => isSameName(name, parameter));
}

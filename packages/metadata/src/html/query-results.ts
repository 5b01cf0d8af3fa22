// A page of query results, with all that leads to other rows.
import type { MessageInfo } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import { type Plan, planOf } from "@aerogram/text";
import type { Site } from "../site/site.js";
import { offeredFilters, showFilters } from "./filters.js";
import { queryParameter, withParameters } from "./links.js";
import { type HtmlContent, html } from "./markup.js";
import { isPaged, orderingHeadings, type Paging, showPager } from "./paging.js";
import { rowLinks } from "./row-links.js";
import { isJsonRecord, sheet, showFields, showList } from "./tables.js";
import { showValueCounts } from "./value-counts.js";

export interface QueryResults {
  readonly message: MessageInfo;
  readonly rows: readonly unknown[];
  /** Of the list of rows. */
  readonly plan: Plan;
  readonly paging: Paging;
}

export function showQueryResults(site: Site, { message, rows, plan, paging }: QueryResults, ctx: Context): HtmlContent {
  const pager = showPager(paging, site.host.limits.pageRows, ctx);
  const records = rows.filter(isJsonRecord);
  const [first] = records;
  if (first && rows.length === 1 && queryParameter(ctx, "take") === "1") {
    const list = withParameters(ctx, { skip: undefined, take: undefined });
    const fields = showFields(first, "item" in plan ? plan.item : undefined);
    return [pager, sheet(fields), html`<a class="button" href="${list}">All rows</a>`];
  }

  const filters = offeredFilters(message, declaredColumnsOf(message));
  const headings = { column: orderingHeadings(ctx), row: rowLinks(site, paging.offset, message, ctx) };
  return [
    showFilters(filters, message, ctx),
    showValueCounts(site, { rows: records, total: paging.total, filters }, message, ctx),
    pager,
    sheet(showList(rows, plan, headings)),
  ];
}

/** Those that `fields` leaves out of the response can still be filtered by. */
function declaredColumnsOf({ response }: MessageInfo): string[] {
  const plan = response && planOf(response);
  const list = plan?.kind === "object" ? plan.rows?.plan : undefined;
  const row = list && "item" in list ? list.item : undefined;
  return row?.kind === "object" ? row.fields.map(({ name }) => name) : [];
}

/** Links to the host's other queries, unless its description is private. */
export function showOtherQueries(site: Site, ctx: Context): HtmlContent {
  if (site.options.authorize) return undefined;
  const links = site.host.messages.flatMap((message) => {
    const route = message.routes.find(({ methods, variables }) => methods.includes("GET") && !variables.length);
    if (!route || !site.describes(message) || !isPaged(message)) return [];
    const url = ctx.basePath + route.path.split("/").map(encodeURIComponent).join("/");
    return html`<a href="${url}" aria-current="${message === ctx.message ? "page" : "false"}">${route.path.slice(1) || message.name}</a>`;
  });
  return links.length > 1 && html`<nav class="tabs" aria-label="Tables">${links}</nav>`;
}

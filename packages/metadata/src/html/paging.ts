// The links by which the host sorts query results and turns their pages.
import type { MessageInfo } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import { holdsNumbers, isSortable } from "./columns.js";
import { queryParameter, requestHasField, withParameters } from "./links.js";
import { type HtmlContent, html } from "./markup.js";
import { type ColumnHeading, isJsonRecord } from "./tables.js";

/** The position of a page among all matching rows. */
export interface Paging {
  readonly offset: number;
  readonly count: number;
  readonly total: number;
}

export function isPaged(message: MessageInfo): boolean {
  return requestHasField(message, "skip") && requestHasField(message, "take");
}

/** The parameter without which a query answers with a total of 0 above its rows. */
export function askingForTotal(message: MessageInfo): Record<string, string> {
  return isPaged(message) && requestHasField(message, "include") ? { include: "Total" } : {};
}

/** Any GET with `skip` and `take` that answers with rows, an `offset` and a `total` is paged, as AutoQuery's are. */
export function pagingOf(data: unknown, rows: readonly unknown[], { message, method }: Context): Paging | undefined {
  if (!message || method !== "GET" || !isPaged(message)) return undefined;
  const { offset, total } = isJsonRecord(data) ? data : {};
  return typeof offset === "number" && typeof total === "number" ? { offset, count: rows.length, total } : undefined;
}

export function showPager({ offset, count, total }: Paging, pageRows: number, ctx: Context): HtmlContent {
  const hasMore = count > 0 && offset + count < total;
  const size = hasMore ? count : Math.min(Number(queryParameter(ctx, "take")) || pageRows, pageRows);
  const last = Math.max(0, Math.ceil(total / size) - 1) * size;
  const link = (label: string, skip: number, isEnabled: boolean) =>
    isEnabled
      ? html`<a href="${withParameters(ctx, { skip: skip || undefined })}">${label}</a>`
      : html`<span aria-disabled="true">${label}</span>`;
  const [from, to, all] = [offset + 1, offset + count, total].map((number) => number.toLocaleString("en"));
  return html`
    <div class="pager">
      <p>${count > 1 ? `${from}–${to}` : count ? from : "None"} of ${all}</p>
      ${
        (hasMore || offset > 0) &&
        html`
          <nav class="segments" aria-label="Pages">
            ${link("First", 0, offset > 0)}
            ${link("Previous", Math.min(Math.max(0, offset - size), last), offset > 0)}
            ${link("Next", offset + count, hasMore)}
            ${link("Last", last, hasMore)}
          </nav>`
      }
    </div>`;
}

/** Headings that link to the first page in another order, if the request takes `orderBy`. */
export function orderingHeadings(ctx: Context): ColumnHeading | undefined {
  if (!ctx.message || !requestHasField(ctx.message, "orderBy")) return undefined;
  const ascending = queryParameter(ctx, "orderBy");
  const [, minus, sorted] = /^\s*(-?)([^,]*)/.exec(ascending ?? queryParameter(ctx, "orderByDesc") ?? "") ?? [];
  const direction = Boolean(minus) === (ascending !== undefined) ? "descending" : "ascending";

  return (name, plan) => {
    const kind = holdsNumbers(plan) ? "number" : "text";
    if (!isSortable(plan) || /^-|,/.test(name)) return undefined;
    const order = sorted?.trim().toLowerCase() === name.toLowerCase() ? direction : "none";
    const orderBy = order === "ascending" ? `-${name}` : name;
    const url = withParameters(ctx, { orderBy, orderByDesc: undefined, skip: undefined });
    return html`<th scope="col" class="${kind}" aria-sort="${order}"><a href="${url}">${name}</a></th>`;
  };
}

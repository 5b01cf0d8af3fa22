// The HTML format.
import { STATUS_CODES } from "node:http";
import type { ServiceError } from "@aerogram/contract";
import type { Context, View, ViewModel } from "@aerogram/server";
import { planOf, type Schema, toPlainInSlices } from "@aerogram/text";
import { countWithNoun } from "../browser/plural.js";
import { formatsForSchema } from "../model/inspect.js";
import type { Site } from "../site/site.js";
import { queryParameter, urlInFormat } from "./links.js";
import { type HtmlContent, html, htmlInSlices } from "./markup.js";
import { explorerUrl, renderPage, signInUrl, verbBadge } from "./page.js";
import { askingForTotal, isPaged, pagingOf } from "./paging.js";
import { showOtherQueries, showQueryResults } from "./query-results.js";
import { isJsonRecord, sheet, showFields, showList, showValue } from "./tables.js";

export const HTML_FORMAT = "html";

export function htmlView(site: Site): View {
  return {
    name: HTML_FORMAT,
    mediaType: "text/html",
    async render(model, ctx) {
      const title = ctx.filename ?? ctx.message?.name ?? STATUS_CODES[model.error?.status ?? 200];
      const url = readableUrl(ctx.url.pathname + ctx.url.search);
      const main = html`
        ${ctx.message && isPaged(ctx.message) && showOtherQueries(site, ctx)}
        <div class="heading">
          <div>
            <h1>${title}</h1>
            <p class="request">${verbBadge(ctx.method)} <code>${url}</code></p>
          </div>
          ${showLinks(site, model.schema, ctx)}
        </div>
        ${model.error ? showError(site, model.error, ctx) : await showResponse(site, model, ctx)}`;
      return htmlInSlices(renderPage(site, { title, assets: "view", main }, ctx));
    },
  };
}

function showLinks(site: Site, schema: Schema, ctx: Context): HtmlContent {
  const { message } = ctx;
  if (!message) return undefined;
  // A link can only repeat a GET.
  const formats = ctx.method === "GET" ? formatsForSchema(site.host, schema) : [];
  const total = queryParameter(ctx, "include") ? {} : askingForTotal(message);
  const links = formats.map(
    ({ name, rowsOnly }) => html`<a href="${urlInFormat(name, message, ctx, rowsOnly ? {} : total)}">${name}</a>`,
  );
  return html`
    <div class="actions">
      ${links.length > 0 && html`<nav class="segments" aria-label="Other formats">${links}</nav>`}
      ${site.describes(message) && html`<a class="button" href="${explorerUrl(site, message.name, ctx)}">Explore</a>`}
    </div>`;
}

async function showResponse(site: Site, { schema, value }: ViewModel, ctx: Context): Promise<HtmlContent> {
  const plan = planOf(schema);
  const data = await toPlainInSlices(schema, value, { includeNullValues: true });
  if (Array.isArray(data)) {
    return [html`<div class="pager"><p>${countWithNoun(data.length, "row")}</p></div>`, sheet(showList(data, plan))];
  }
  const field = plan.kind === "object" ? plan.rows : undefined;
  const rows = field && isJsonRecord(data) ? data[field.name] : undefined;
  if (!field || !isJsonRecord(data) || !Array.isArray(rows)) return sheet(showValue(data, plan));

  const paging = pagingOf(data, rows, ctx);
  const shownApart = [field.name, ...(paging ? ["offset", "total"] : [])];
  const others = Object.entries(data).filter(([name, value]) => value !== null && !shownApart.includes(name));
  return [
    others.length > 0 && sheet(showFields(Object.fromEntries(others), plan), "Summary"),
    paging && ctx.message
      ? showQueryResults(site, { message: ctx.message, rows, plan: field.plan, paging }, ctx)
      : [
          html`<div class="pager"><p>${field.name}: ${countWithNoun(rows.length, "row")}</p></div>`,
          sheet(showList(rows, field.plan)),
        ],
  ];
}

function showError(site: Site, error: ServiceError, ctx: Context): HtmlContent {
  const { status, errorCode, message, errors, meta, stackTrace } = error;
  const faults = errors.map(
    ({ fieldName, message, errorCode, meta }) => html`
      <tr>
        <th scope="row">${meta?.column && `line ${meta.line}, `}${fieldName || "request"}</th>
        <td>${message} <span class="note">${errorCode}</span></td>
      </tr>`,
  );
  const signIn = status === 401 && signInUrl(site, ctx);
  return html`
    <div class="problem">
      <p class="status"><span>${status} ${STATUS_CODES[status]}</span> <code>${errorCode}</code></p>
      <p class="reason">${message}</p>
      ${signIn && html`<p><a class="button" href="${signIn}">Sign in</a></p>`}
    </div>
    ${faults.length > 0 && sheet(html`<table class="members">${faults}</table>`, "Fields at fault")}
    ${meta && sheet(showFields(meta, undefined), "Details")}
    ${stackTrace && sheet(html`<pre>${stackTrace}</pre>`, "Stack trace")}`;
}

function readableUrl(url: string): string {
  try {
    return decodeURI(url.replaceAll("%2C", ","));
  } catch {
    return url;
  }
}

import type { Context } from "@aerogram/server";
import { type HtmlContent, html } from "../html/markup.js";
import { explorerUrl, pageResponse } from "../html/page.js";
import { audienceOf, requestFieldsOf, routesOf } from "../model/inspect.js";
import type { ApiOperation } from "../model/shape.js";
import type { Site } from "../site/site.js";
import { formatNames, showRoute } from "./reference.js";
import { groupByTag, showSearchBox } from "./sidebar.js";

const FIELDS_SHOWN = 10;

export function indexPage(site: Site, ctx: Context): Response {
  const sections = groupByTag(site.api.operations).map(
    ([heading, tagged]) => html`
      <section class="group">
        <h2>${heading}</h2>
        <ul class="sheet messages">${tagged.map((operation) => showEntry(site, operation, ctx))}</ul>
      </section>`,
  );
  const main = html`
    <div class="heading">
      <div>
        <h1>${site.title}</h1>
        ${site.options.description && html`<p class="lead">${site.options.description}</p>`}
      </div>
      ${showSearchBox(site, "Search messages, routes and fields")}
    </div>
    ${sections}`;
  return pageResponse(site, { assets: "explorer", main }, ctx);
}

function showEntry(site: Site, operation: ApiOperation, ctx: Context): HtmlContent {
  const { message } = operation;
  const fields = requestFieldsOf(operation).map(({ name }) => name);
  const more = fields.length - FIELDS_SHOWN;
  const errors = Object.entries(message.errors).map(([code, status]) => `${status} ${code}`);
  const fact = (term: string, text: string) => text && html`<div><dt>${term}</dt><dd>${text}</dd></div>`;
  return html`
    <li data-keywords="${[...message.tags, ...fields].join(" ")}">
      <div>
        <h3><a href="${explorerUrl(site, message.name, ctx)}">${message.name}</a></h3>
        ${routesOf(site.host, message).map((route) => showRoute(route, ctx))}
      </div>
      <div>
        ${message.description && html`<p>${message.description}</p>`}
        <dl class="facts">
          ${fact("Fields", fields.slice(0, FIELDS_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : ""))}
          ${fact("Errors", errors.join(", "))}
          ${fact("Formats", formatNames(site, message).join(", "))}
        </dl>
      </div>
      <p class="audience" data-restricted="${String(message.auth !== undefined)}">${audienceOf(message)}</p>
    </li>`;
}

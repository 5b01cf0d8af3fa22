// The list of all messages beside the page of one.
import type { Context } from "@aerogram/server";
import { countWithNoun } from "../browser/plural.js";
import { type HtmlContent, html } from "../html/markup.js";
import { explorerUrl, verbBadge } from "../html/page.js";
import { requestFieldsOf, routesOf } from "../model/inspect.js";
import type { ApiOperation } from "../model/shape.js";
import type { Site } from "../site/site.js";

/** The operations under each heading, by their first tag. */
export function groupByTag(operations: readonly ApiOperation[]): [heading: string, tagged: ApiOperation[]][] {
  const groups = new Map<string, ApiOperation[]>();
  for (const operation of operations) {
    const [tag = ""] = operation.message.tags;
    groups.set(tag, [...(groups.get(tag) ?? []), operation]);
  }
  return [...groups].map(([tag, tagged]) => [tag || (groups.size > 1 ? "Other messages" : "Messages"), tagged]);
}

export function showSearchBox({ api }: Site, placeholder: string): HtmlContent {
  return html`
    <div class="search" role="search">
      <input type="search" id="search" aria-label="Search" placeholder="${placeholder}">
      <p id="found" role="status">${countWithNoun(api.operations.length, "message")}</p>
    </div>`;
}

export function showSidebar(site: Site, current: ApiOperation, ctx: Context): HtmlContent {
  const showEntry = (operation: ApiOperation) => {
    const { message } = operation;
    const paths = routesOf(site.host, message).map(({ path }) => path);
    const keywords = [...message.tags, ...paths, ...requestFieldsOf(operation).map(({ name }) => name)];
    return html`
      <li data-keywords="${keywords.join(" ")}">
        <a href="${explorerUrl(site, message.name, ctx)}" aria-current="${operation === current ? "page" : "false"}">
          <span>${message.name}</span> ${verbBadge(message.method)}
        </a>
      </li>`;
  };
  const groups = groupByTag(site.api.operations).map(
    ([heading, tagged]) => html`
      <div class="group"><p>${heading}</p><ul aria-label="${heading}">${tagged.map(showEntry)}</ul></div>`,
  );
  return html`<nav class="sidebar" aria-label="Messages">${showSearchBox(site, "Search")}${groups}</nav>`;
}

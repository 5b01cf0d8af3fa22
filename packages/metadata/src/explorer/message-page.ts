import type { Context } from "@aerogram/server";
import { html } from "../html/markup.js";
import { pageResponse } from "../html/page.js";
import { audienceOf } from "../model/inspect.js";
import type { Site } from "../site/site.js";
import { showConsole } from "./console.js";
import { showReference } from "./reference.js";
import { showSidebar } from "./sidebar.js";

export function messagePage(site: Site, ctx: Context): Response {
  const { name = "" } = ctx.params;
  const operation = site.api.operations.find(({ message }) => message.name.toLowerCase() === name.toLowerCase());
  const back = html`<a class="back" href="${ctx.basePath}${site.path}">All messages</a>`;
  if (!operation) {
    const main = html`<div class="heading"><div>${back}<h1>There is no message named ${name}</h1></div></div>`;
    return pageResponse(site, { title: "Not found", assets: "explorer", main }, ctx, 404);
  }

  const { message } = operation;
  const content = html`
    <div class="heading">
      <div>
        ${back}
        <h1>${message.name}</h1>
        ${message.description && html`<p class="lead">${message.description}</p>`}
      </div>
      <p class="audience" data-restricted="${String(message.auth !== undefined)}">${audienceOf(message)} may call it</p>
    </div>
    <a class="button jump" href="#try">Try it</a>
    <div class="columns">
      <section class="reference" aria-label="Reference">${showReference(site, operation, ctx)}</section>
      ${showConsole(site, operation, ctx)}
    </div>`;
  const main = html`<div class="with-sidebar">${showSidebar(site, operation, ctx)}<div>${content}</div></div>`;
  return pageResponse(site, { title: message.name, assets: "explorer", main }, ctx);
}

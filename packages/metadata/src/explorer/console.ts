// The form for trying a message. The scripts in browser/ fill it in.
import type { Context } from "@aerogram/server";
import { type HtmlContent, html } from "../html/markup.js";
import { signInUrl } from "../html/page.js";
import { askingForTotal } from "../html/paging.js";
import { HTML_FORMAT } from "../html/view.js";
import type { ExploredMessage } from "../model/explored-message.js";
import { reachableTypes, requestFieldsOf, resolveRef, returnsFile } from "../model/inspect.js";
import type { ApiOperation } from "../model/shape.js";
import type { Site } from "../site/site.js";
import { formatNames } from "./reference.js";

export function showConsole(site: Site, operation: ApiOperation, ctx: Context): HtmlContent {
  const { message } = operation;
  const explored = exploredMessageOf(site, operation, ctx.basePath);
  // Checks are for the host to apply, and JSON cannot hold them all.
  const data = JSON.stringify(explored, (key, value) => (key === "checks" ? undefined : value));
  const isEmpty = operation.request.kind === "object" && !operation.request.fields.length;
  const takesMany = !!operation.outcomes && (explored.takesRows || site.host.hasPredefinedRoutes(message));
  // The script sends the rows under this media type.
  const canImport = !isEmpty && takesMany && site.host.contentTypes.get("text/csv") !== undefined;
  const formats = formatNames(site, message).map((name) => html`<option>${name}</option>`);
  return html`
    <section class="console" id="console" data-message="${data}" aria-labelledby="try">
      <h2 id="try">Try it</h2>
      <form class="sheet" id="call" novalidate autocomplete="off">
        <div class="padded editors">
          <div id="request"><noscript>Trying a message needs JavaScript.</noscript></div>
          ${message.auth && showCredentials(site, ctx)}
        </div>
        <div class="toolbar">
          <button class="button primary">${explored.isLive ? "Subscribe" : "Send"}</button>
          <label${(explored.returnsFile || explored.isLive) && html` hidden`}>Answer in <select id="format">${formats}</select></label>
          <a id="open" hidden>Open as a page</a>
        </div>
      </form>
      <div id="response" aria-live="polite"></div>
      ${showSnippet("curl", "curl")}
      ${showSnippet("typescript", "TypeScript")}
      ${canImport && showDrop(explored)}
    </section>`;
}

function exploredMessageOf(site: Site, operation: ApiOperation, basePath: string): ExploredMessage {
  const { api } = site;
  const { message, name, request } = operation;
  const { method, body } = message;
  const key = body ?? (request.kind === "object" ? request.rows : undefined);
  const list = requestFieldsOf(operation).find((field) => field.key === key)?.shape ?? request;
  const takesRows = method !== "GET" && "item" in resolveRef(api, list);
  return {
    basePath,
    name: message.name,
    identifier: name,
    method,
    routes: message.routes.filter(({ methods }) => methods.includes(method)),
    request,
    types: reachableTypes(api, [request]).map(({ name, shape }) => [name, shape]),
    prefilled: askingForTotal(message),
    body,
    returnsFile: returnsFile(api, operation),
    isLive: operation.isLive,
    takesRows,
    rows: takesRows ? key : undefined,
    fallbackFormat: site.fallbackFormat,
    pageFormat: formatNames(site, message).includes(HTML_FORMAT) ? HTML_FORMAT : undefined,
  };
}

function showCredentials(site: Site, ctx: Context): HtmlContent {
  const signIn = signInUrl(site, ctx);
  return html`
    <div class="field credentials">
      <label for="token">Bearer token</label>
      <div>
        <input id="token" type="password" autocomplete="off">
        <p class="note">Without one, this browser’s cookies are sent.${signIn && html` <a href="${signIn}">Sign in</a>`}</p>
      </div>
    </div>`;
}

function showSnippet(id: string, title: string): HtmlContent {
  return html`
    <div class="sheet snippet">
      <div class="toolbar">
        <h3>${title}</h3>
        <button class="button small" type="button" data-copy="${id}" aria-label="Copy ${title}">Copy</button>
      </div>
      <pre id="${id}" tabindex="0"></pre>
    </div>`;
}

/** An error about a file that has two meanings names the option that settles it. */
function showReadOptions(): HtmlContent {
  return html`
    <div class="field read-options">
      <label for="read-options">Options, as JSON</label>
      <div><input id="read-options" placeholder='{ "skipLines": 1, "dateOrder": "dmy" }' spellcheck="false"></div>
    </div>`;
}

function showDrop({ name, takesRows }: ExploredMessage): HtmlContent {
  const use = takesRows ? `Its rows go in one call of ${name}.` : `Each row is a call of ${name}, sent in batches.`;
  return html`
    <h2>Import a file</h2>
    <label class="drop" id="drop">
      <input type="file" id="file" accept=".csv,.tsv,.txt,.xlsx,text/csv">
      <strong>Drop a CSV file or a workbook here, or choose one</strong>
      <span class="note">${use}</span>
    </label>
    ${!takesRows && showReadOptions()}
    <div id="import" aria-live="polite"></div>`;
}

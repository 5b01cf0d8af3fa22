// The frame that all pages share.
import type { Context } from "@aerogram/server";
import type { Site } from "../site/site.js";
import { type HtmlContent, html, htmlText } from "./markup.js";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "form-action 'self'",
  "base-uri 'none'",
  "frame-ancestors 'self'",
  "require-trusted-types-for 'script'",
].join("; ");

export interface Page {
  /** Absent on the index page, which uses the site's title. */
  readonly title?: string;
  /** The name of the page's own script and style sheet. */
  readonly assets: "view" | "explorer";
  readonly main: HtmlContent;
}

/** Returns a page's HTML, and sets the headers that go with it. */
export function renderPage(site: Site, { title, assets, main }: Page, ctx: Context): HtmlContent {
  const base = ctx.basePath;
  const home = base + site.path;
  if (!ctx.responseHeader("content-security-policy")) ctx.setHeader("content-security-policy", POLICY);
  ctx.setHeader("x-content-type-options", "nosniff");
  return html`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="color-scheme" content="light dark">
        <title>${title && `${title} · `}${site.title}</title>
        <link rel="icon" href="${home}/assets/icon.svg">
        <link rel="stylesheet" href="${home}/assets/base.css">
        <link rel="stylesheet" href="${home}/assets/${assets}.css">
        <script type="module" src="${home}/assets/${assets}.js"></script>
      </head>
      <body>
        <header class="masthead">
          <a class="brand" href="${home}"><img src="${home}/assets/icon.svg" alt="">${site.title}</a>
          <nav aria-label="Descriptions of the API">
            <a href="${base}/openapi.json">OpenAPI</a>
            <a href="${base}/types/typescript">TypeScript</a>
            <a href="${base}/types/zod">zod</a>
          </nav>
        </header>
        <main>${main}</main>
      </body>
    </html>`;
}

export function pageResponse(site: Site, page: Page, ctx: Context, status = 200): Response {
  return new Response(htmlText(renderPage(site, page, ctx)), {
    status,
    headers: { "content-type": "text/html; charset=utf-8" },
  });
}

export function verbBadge(method: string): HtmlContent {
  return html`<span class="verb" data-verb="${method}">${method}</span>`;
}

export function explorerUrl({ path }: Site, name: string, { basePath }: Context): string {
  return `${basePath}${path}/${encodeURIComponent(name)}`;
}

/** The URL of the sign-in page, set to return to this page. */
export function signInUrl({ loginPath }: Site, { basePath, url }: Context): string | undefined {
  return loginPath && `${basePath}${loginPath}?continue=${encodeURIComponent(url.pathname + url.search)}`;
}
